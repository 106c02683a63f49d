package relc.internal.emit;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.source.Span;

/** Writes a plan of continuous upgrades as a program for a general nonlinear solver. */
final class PlanScript {
  private PlanScript() {}

  static String write(
      Script script,
      Model model,
      Plan plan,
      Function<Measure, Optional<Subject>> closedForms,
      Job job) {
    requireContinuous(model.network(), plan);
    List<Measure> used = plan.measures();
    if (used.isEmpty()) {
      throw refusal(
          plan,
          plan.origin(),
          "it minimizes the cost and requires nothing, so there is nothing to solve");
    }
    List<Subject> subjects =
        used.stream()
            .map(
                measure ->
                    closedForms
                        .apply(measure)
                        .filter(subject -> measure.time().isEmpty() && subject.isPlain())
                        .orElseThrow(
                            () ->
                                refusal(
                                    plan,
                                    measure.origin(),
                                    "its measure '"
                                        + measure.name()
                                        + "' is not one probability, mean of probabilities or hop count in the long run")))
            .toList();
    if (!subjects.stream().allMatch(subject -> subject.formula().isExact())) {
      throw refusal(
          plan,
          plan.origin(),
          "its network is too wide for an exact expression, and a script cannot compile again where bounds grow wide");
    }
    Subject first = subjects.get(0);
    StringBuilder tables = new StringBuilder();
    for (Subject subject : subjects) {
      tables.append(
          script
              .addTable(script.template("plan-measure"), subject, job)
              .flag("hops", subject.isHopCount())
              .with("title", Names.comment(subject.title()))
              .with("name", script.quoted(subject.measure().name()))
              .fill());
    }
    Measure goal = plan.goal().measure();
    return script
        .template("plan")
        .flag("cheapest", goal == null)
        .flag("maximize", plan.goal().maximize())
        .flag("budgeted", plan.budget().isPresent())
        .with("title", Names.comment("The plan " + plan.name() + " in " + Subject.fileName(model)))
        .with("names", script.names(first.names()))
        .with("failures", script.list(first.components().stream().map(first.point()::q).toList()))
        .with("budget", plan.budget().orElse(0))
        .with("upgrades", upgrades(script, plan, first))
        .with("requirements", requirements(script, plan, used))
        .with("measures", tables.toString().stripTrailing())
        .fill();
  }

  private static void requireContinuous(Network network, Plan plan) {
    String reason = ", and a script has continuous variables only";
    if (network.hasDevices()) {
      throw refusal(
          plan,
          network.devices().get(0).origin(),
          "its devices make zones, and a script's variables are components");
    }
    if (!plan.options().isEmpty()) {
      throw refusal(plan, plan.options().get(0).origin(), "it chooses among options" + reason);
    }
    for (int id = 0; id < network.size(); id++) {
      Component component = network.component(id);
      if (component.isCandidate()) {
        throw refusal(
            plan,
            component.origin(),
            "it may build the candidate " + component.describe() + reason);
      }
    }
    if (plan.limit().orElse(Integer.MAX_VALUE) < plan.upgrades().size()) {
      throw refusal(
          plan, plan.origin(), "its limit makes it choose which components change" + reason);
    }
    if (!plan.ties().isEmpty()) {
      throw refusal(
          plan,
          plan.ties().get(0).origin(),
          "its ties make it choose which components change" + reason);
    }
    if (plan.goal().withCost() != null) {
      throw refusal(plan, plan.origin(), "its goal has both the cost and a measure");
    }
    if (plan.upgrades().isEmpty()) {
      throw refusal(plan, plan.origin(), "it has nothing to upgrade");
    }
  }

  private static InputException refusal(Plan plan, Span place, String reason) {
    return new InputException(
        place,
        "the plan '" + plan.name() + "' cannot be a script: " + reason,
        "'relc optimize' solves it; 'relc emit' without "
            + Setting.PLAN
            + " writes a measure for a solver of your own");
  }

  private static String upgrades(Script script, Plan plan, Subject subject) {
    return rows(
        script,
        plan.upgrades().stream()
            .map(
                upgrade ->
                    List.of(
                        subject.position(upgrade.component()),
                        upgrade.cost(),
                        upgrade.perNine() ? 1 : 0,
                        upgrade.max().q())));
  }

  private static String requirements(Script script, Plan plan, List<Measure> used) {
    return rows(
        script,
        plan.requirements().stream()
            .map(
                line ->
                    List.of(
                        used.indexOf(line.measure()),
                        line.atLeast() ? 1 : -1,
                        line.bound(),
                        line.complement())));
  }

  private static String rows(Script script, Stream<List<? extends Number>> rows) {
    return rows.map(
            row ->
                (script == Script.PYTHON ? "\n    (%s)," : "\n    %s").formatted(script.list(row)))
        .collect(Collectors.joining());
  }
}
