package relc.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.engine.Engine;
import relc.internal.export.RelWriter;
import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.plan.ParetoFront;
import relc.internal.plan.PlanResult;
import relc.internal.source.InputException;

/** {@code relc optimize}. */
@Command(
    name = "optimize",
    description = "Solve the plans: what to buy, and what it brings.",
    footer = {
      "",
      "-o writes the upgraded model, or to a .csv file the shopping lists. With --timeout, the best plan so far is given.",
      "",
      "Examples:",
      "  relc optimize examples/abilene.rel",
      "  relc optimize examples/abilene.rel --plan harden --frontier"
    })
final class OptimizeCommand extends CompilingCommand {

  @Option(
      names = "--plan",
      paramLabel = "NAME",
      description = "Solve only this plan. May be repeated.")
  List<String> planNames = new ArrayList<>();

  @Option(
      names = "--frontier",
      description = "Also give the best result for each budget, and reliability against hop count.")
  boolean frontier;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "The steps of a frontier (default: " + ParetoFront.USUAL_STEPS + ").")
  @Nullable Integer steps;

  @Override
  int run(Invocation call) {
    int steps = steps();
    Model model = call.model();
    Engine.Planned planned =
        call.engine()
            .optimize(
                model,
                plans(model),
                call.selectedMeasures(),
                frontier ? OptionalInt.of(steps) : OptionalInt.empty());
    List<PlanResult> results = planned.results();
    Consumer<Output> result = out -> PlanOutput.describe(out, model, planned);
    boolean infeasible =
        results.stream().anyMatch(plan -> plan.status() == PlanResult.Status.INFEASIBLE);
    try {
      if (writes(".csv")) {
        call.write(Output.of(Output.Format.CSV, result));
      } else if (output != null && infeasible) {
        call.note(
            "the plan is infeasible, so "
                + (outputFile() == null ? "its model" : output)
                + " was not written");
      } else if (output != null) {
        model.uncertain().lossInWriting().ifPresent(call::note);
        call.write(RelWriter.write(results.get(0).upgraded()));
      }
    } finally {
      // A file that cannot be written must not cost a long search its result.
      call.print(result);
    }
    return infeasible ? ExitCode.INFEASIBLE : ExitCode.DONE;
  }

  private int steps() {
    if (steps != null && !frontier) {
      throw new InputException(null, "--steps has no meaning without --frontier", "add --frontier");
    }
    if (steps != null && (steps < 1 || steps > Engine.MOST_STEPS)) {
      throw new InputException(
          null,
          "--steps must be between 1 and " + Engine.MOST_STEPS,
          "leave it out for " + ParetoFront.USUAL_STEPS);
    }
    return Objects.requireNonNullElse(steps, ParetoFront.USUAL_STEPS);
  }

  private List<Plan> plans(Model model) {
    if (model.plans().isEmpty()) {
      throw new InputException(
          null,
          model.source().name() + " has no plan",
          "add one to a .rel model, which 'relc convert' can make of a graph file:\nplan better {\n  maximize R\n  upgrade links [cost = 1, per = nine]\n  budget 10\n}");
    }
    List<Plan> plans =
        planNames.isEmpty()
            ? model.plans()
            : planNames.stream().distinct().map(model::plan).toList();
    if (output != null && !writes(".csv") && plans.size() > 1) {
      throw new InputException(
          null,
          "-o writes the model of one plan, and there are " + plans.size(),
          "choose one, as in --plan " + plans.get(0).name());
    }
    return plans;
  }
}
