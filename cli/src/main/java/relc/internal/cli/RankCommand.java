package relc.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import relc.internal.backend.Value;
import relc.internal.json.Json;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.plan.PlanWords;
import relc.internal.rank.Ranking;
import relc.internal.sampling.Runner;
import relc.internal.simulate.Estimate;
import relc.internal.simulate.EstimateText;
import relc.internal.simulate.SampledValues;
import relc.internal.simulate.Sampling;
import relc.internal.source.InputException;

/** {@code relc rank}. */
@Command(
    name = "rank",
    description = "Put the candidates in the order in which they help most.",
    footer = {
      "",
      "It ranks by the first measure, or by that of --measure.",
      "It samples if the model has no closed form, or a sampling option is given.",
      "",
      "Example:",
      "  relc rank examples/spare-nodes-a.rel"
    })
final class RankCommand extends CompilingCommand {
  @Mixin SamplingOptions options = new SamplingOptions();

  @Override
  int run(Invocation call) {
    if (measureNames.size() > 1) {
      throw new InputException(null, "rank goes by one measure", "give --measure once");
    }
    Model model = call.model();
    Ranking ranking =
        call.engine()
            .rank(
                model,
                call.selectedMeasures().get(0),
                options.samples(seed, Sampling.Method.PLAIN, Runner.local()));
    call.deliver(() -> json(ranking), () -> text(model, ranking));
    return ExitCode.DONE;
  }

  private static Map<String, Object> json(Ranking ranking) {
    List<Map<String, Object>> stages = new ArrayList<>();
    for (Ranking.Stage stage : ranking.stages()) {
      Map<String, Object> json = Json.object("build", stage.build(), "cost", stage.cost());
      json.putAll(ValueJson.value(ranking.measure(), stage.value()));
      stages.add(json);
    }
    return Json.object(
        "measure",
        ranking.measure().name(),
        "before",
        ValueJson.value(ranking.measure(), ranking.before()),
        "stages",
        stages);
  }

  private static String text(Model model, Ranking ranking) {
    Measure measure = ranking.measure();
    Table table =
        new Table(
            "stage",
            "build",
            "cost so far",
            measure.name(),
            "95% interval",
            "nines",
            "downtime a year");
    row(table, "now", "", 0, measure, ranking.before());
    double cost = 0;
    for (int i = 0; i < ranking.stages().size(); i++) {
      Ranking.Stage stage = ranking.stages().get(i);
      cost += stage.cost();
      row(
          table,
          Integer.toString(i + 1),
          String.join(", ", stage.build()),
          cost,
          measure,
          stage.value());
    }
    return model.source().name()
        + ": "
        + Table.plain(Descriptions.equation(model.network(), measure))
        + "\n\n"
        + table;
  }

  private static void row(
      Table table, String stage, String build, double cost, Measure measure, Value value) {
    Estimate estimate = value.isSampled() ? SampledValues.estimate(value) : null;
    table.row(
        stage,
        build,
        PlanWords.money(cost),
        estimate == null ? Descriptions.value(measure, value) : EstimateText.value(estimate),
        estimate == null ? "" : EstimateText.range(estimate),
        estimate == null ? Descriptions.nines(value) : "",
        estimate == null ? Descriptions.downtime(measure, value) : "");
  }
}
