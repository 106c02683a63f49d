package relc.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.backend.Grade;
import relc.internal.chart.Chart;
import relc.internal.engine.Uncertainties;
import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.output.Numbers;
import relc.internal.plan.PlanResult;
import relc.internal.resolve.DrawnModel;
import relc.internal.uncertainty.Spread;
import relc.internal.uncertainty.SpreadChart;
import relc.internal.uncertainty.Study;

/** {@code relc uncertainty}. */
@Command(
    name = "uncertainty",
    description = "Draw the uncertain params and rates: how sure the measures and the plans are.",
    footer = {
      "",
      "-o FILE.svg draws each spread, and which input drives it. The tolerance is 1e-4 by default.",
      "",
      "Example:",
      "  relc uncertainty examples/uncertain.rel -o spread.svg"
    })
final class UncertaintyCommand extends CompilingCommand {

  @Option(
      names = "--samples",
      paramLabel = "N",
      converter = SampleCount.class,
      description = "The draws (default: 10000, or fewer if each is much work).")
  @Nullable Long samples;

  @Option(
      names = "--plan",
      paramLabel = "NAME",
      description = "Try only this plan (default: all, or none with --measure). May be repeated.")
  List<String> planNames = new ArrayList<>();

  @Override
  int run(Invocation call) {
    Model model = call.model();
    List<Plan> plans =
        planNames.isEmpty() && measureNames.isEmpty()
            ? model.plans()
            : planNames.stream().distinct().map(model::plan).toList();
    Uncertainties found =
        Uncertainties.of(
            call.engine(),
            call.source(),
            call.overrides(),
            model,
            call.selectedMeasures(),
            plans,
            samples == null ? OptionalLong.empty() : OptionalLong.of(samples));
    found
        .all()
        .filter(spread -> !best || spread.sorted().isEmpty() || call.job().isStopped())
        .forEach(spread -> spread.stopped().ifPresent(call::stopped));
    if (writes(".svg")) {
      List<Chart> charts = new ArrayList<>(charts(found.spreads(), ""));
      found
          .plans()
          .forEach(
              (result, plan) ->
                  charts.addAll(charts(plan.spreads(), " after " + result.plan().name())));
      call.write(Chart.svg(charts));
      call.print(out -> describe(call, out, found));
    } else {
      call.deliver(out -> describe(call, out, found));
    }
    return found.plans().keySet().stream()
            .anyMatch(plan -> plan.status() == PlanResult.Status.INFEASIBLE)
        ? ExitCode.INFEASIBLE
        : ExitCode.DONE;
  }

  private List<Chart> charts(List<Spread> spreads, String when) {
    return spreads.stream()
        .map(one -> SpreadChart.of(one, file.getFileName() + ": " + one.measure().name() + when))
        .toList();
  }

  private static void describe(Invocation call, Output out, Uncertainties found) {
    out.caption(call.model(), "");
    measures(call, out, "", found.spreads());
    Output.Table plans = found.plans().isEmpty() ? out.table() : out.map("plans");
    found
        .plans()
        .forEach((result, outcome) -> plan(call, plans.add(result.plan().name()), result, outcome));
    out.say("Each +- is the error of the draws, at 95%; more --samples narrow it.");
  }

  private static void measures(Invocation call, Output out, String plan, List<Spread> spreads) {
    Output.Table table = out.map("measures");
    Output.Table inputs = out.table();
    for (Spread spread : spreads) {
      Output row = table.add(spread.measure().name()).line();
      if (!plan.isEmpty()) {
        row.csv("plan", plan);
      }
      row.csv("measure", spread.measure().name())
          .cell("measure", spread.label())
          .field(
              "value",
              spread.own().value(),
              "model's value",
              spread.own().isUnknown()
                  ? "not reached"
                  : Numbers.significant(spread.ownNumber(), 4));
      keys(row, spread, Spread.Figure::value);
      row.put("samples", spread.sorted().size()).put("grade", Grade.ESTIMATE.word());
      keys(row.object("error"), spread, Spread.Figure::error);
      Map<String, Spread.Figure> shown = new LinkedHashMap<>(Map.of("mean", spread.mean()));
      shown.put("sd", spread.sd());
      spread.percentiles().forEach((percent, figure) -> shown.put(percent + "%", figure));
      Output errors = out.is(Output.Format.TEXT) ? table.add().cell("measure", "  +-") : row;
      shown.forEach(
          (heading, figure) -> {
            row.cell(heading, spread.sorted().isEmpty() ? "" : rounded(figure));
            errors.cell(
                heading,
                Double.isNaN(figure.error()) ? "" : Numbers.significant(figure.error(), 2));
          });
      row.cell("draws", Integer.toString(spread.sorted().size()));
      call.mark(row, spread.stopped());
      for (Map.Entry<DrawnModel.Input, Spread.Figure> share : spread.drivers()) {
        DrawnModel.Input input = share.getKey();
        inputs
            .add()
            .cell("measure", spread.measure().name())
            .cell("input", (input.isParam() ? "" : "error factor of ") + input.name())
            .cell("share of the variance", percent(share.getValue()));
      }
    }
  }

  /** Adds each figure's value, or else its error. */
  private static void keys(Output out, Spread spread, ToDoubleFunction<Spread.Figure> part) {
    for (String prefix :
        spread.measure().isProbability() ? List.of("", "complement_") : List.of("")) {
      out.put(prefix + "mean", part.applyAsDouble(spread.mean(!prefix.isEmpty())));
      for (int percent : spread.percentiles().keySet()) {
        out.put(
            prefix + (percent < 10 ? "p0" : "p") + percent,
            part.applyAsDouble(spread.percentile(percent, !prefix.isEmpty())));
      }
    }
    out.put("sd", part.applyAsDouble(spread.sd()))
        .put("params", spread.shares(true, part))
        .json("components", spread.shares(false, part));
  }

  private static void plan(Invocation call, Output out, PlanResult result, Study.Outcome outcome) {
    String name = result.plan().name();
    out.json("status", result.status().keyword()).json("cost", result.cost());
    out.say(
        "after the plan "
            + name
            + " ("
            + result.status().keyword()
            + "): "
            + Numbers.count(result.changes().size(), "purchase")
            + " for "
            + Numbers.significant(result.cost(), 7));
    measures(call, out, name, outcome.spreads());
    Output.Table table = out.list("requirements");
    outcome.met().forEach((requirement, met) -> requirement(table.add(), name, requirement, met));
    if (!outcome.met().isEmpty()) {
      out.json("met", outcome.allMet().value()).json("met_error", outcome.allMet().error());
    }
    if (outcome.met().size() > 1 && out.is(Output.Format.TEXT)) {
      table
          .add()
          .cell("requirement", "all of them")
          .cell("draws that meet it", percent(outcome.allMet()));
    }
  }

  private static void requirement(
      Output row, String plan, Plan.Requirement requirement, Spread.Figure met) {
    String measure = requirement.measure().name();
    String words =
        measure + (requirement.atLeast() ? " >= " : " <= ") + Numbers.exact(requirement.bound());
    row.line()
        .csv("plan", plan)
        .put("measure", measure)
        .field("requirement", words, "requirement", words)
        .field("met", met.value(), "draws that meet it", percent(met))
        .put("met_error", met.error());
  }

  /** Returns a figure down to the second digit of its error. */
  private static String rounded(Spread.Figure figure) {
    double digits =
        2
            + Math.floor(Math.log10(Math.abs(figure.value())))
            - Math.floor(Math.log10(figure.error()));
    return Numbers.significant(
        figure.value(), Double.isNaN(digits) ? 3 : (int) Math.max(2, Math.min(7, digits)));
  }

  private static String percent(Spread.Figure share) {
    return Double.isNaN(share.value() + share.error())
        ? "not reached"
        : String.format(
            Locale.ROOT,
            "%5.1f%% +- %.1f",
            100 * share.value(),
            Math.ceil(1000 * share.error()) / 10);
  }
}
