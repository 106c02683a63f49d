package relc.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import relc.internal.backend.Value;
import relc.internal.json.Json;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.plan.PlanWords;
import relc.internal.rank.Ranking;
import relc.internal.sampling.Runner;
import relc.internal.simulate.Estimate;
import relc.internal.simulate.EstimateText;
import relc.internal.simulate.SampledValues;
import relc.internal.simulate.Sampling;
import relc.internal.source.InputException;
import relc.internal.source.Suggestions;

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

  @Option(names = "--stages", paramLabel = "N", description = "Stop after so many stages.")
  int stages = Integer.MAX_VALUE;

  @Option(
      names = "--singly",
      description = "Build one candidate in each stage, even where several tie.")
  boolean singly;

  @Override
  int run(Invocation call) {
    if (measureNames.size() > 1) {
      throw new InputException(null, "rank goes by one measure", "give --measure once");
    }
    if (stages < 1) {
      throw new InputException(
          null, "--stages must be 1 or more", "leave it out to rank every candidate");
    }
    Model model = call.model();
    Ranking ranking =
        call.engine()
            .rank(
                model,
                call.selectedMeasures().get(0),
                options.samples(seed, Sampling.Method.AUTO, Runner.local()),
                new Ranking.Extent(stages, singly));
    call.deliver(() -> json(ranking), () -> text(model, ranking), () -> csv(ranking));
    return ExitCode.DONE;
  }

  private static String csv(Ranking ranking) {
    Records records =
        new Records("stage", "build", "cost")
            .add(ValueJson.value(ranking.measure(), ranking.before()), 0, "", 0);
    List<Map<String, Object>> stages = stages(ranking);
    IntStream.range(0, stages.size()).forEach(k -> records.add(stages.get(k), k + 1));
    return records.csv();
  }

  private static List<Map<String, Object>> stages(Ranking ranking) {
    List<Map<String, Object>> stages = new ArrayList<>();
    for (Ranking.Stage stage : ranking.stages()) {
      Map<String, Object> json = Json.object("build", stage.build(), "cost", stage.cost());
      json.putAll(ValueJson.value(ranking.measure(), stage.value()));
      stage
          .runnerUp()
          .ifPresent(
              second -> {
                Map<String, Object> other =
                    Json.object(
                        "build",
                        second.names(),
                        "distance",
                        second.distance(),
                        "clear",
                        second.clear());
                other.putAll(ValueJson.value(ranking.measure(), second.value()));
                json.put("runner_up", other);
              });
      stages.add(json);
    }
    return stages;
  }

  private static Map<String, Object> json(Ranking ranking) {
    return Json.object(
        "measure",
        ranking.measure().name(),
        "before",
        ValueJson.value(ranking.measure(), ranking.before()),
        "stages",
        stages(ranking),
        "unranked",
        ranking.unranked());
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
            "downtime a year",
            "runner-up",
            "worse by");
    row(table, "now", "", 0, measure, ranking.before(), Optional.empty());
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
          stage.value(),
          stage.runnerUp());
    }
    return model.source().name()
        + ": "
        + Table.plain(Descriptions.equation(model.network(), measure))
        + "\n\n"
        + table
        + (ranking.unranked().isEmpty()
            ? ""
            : "\nNot ranked: " + Table.plain(String.join(", ", ranking.unranked())) + "\n");
  }

  private static void row(
      Table table,
      String stage,
      String build,
      double cost,
      Measure measure,
      Value value,
      Optional<Ranking.RunnerUp> second) {
    Estimate estimate = value.isSampled() ? SampledValues.estimate(value) : null;
    table.row(
        stage,
        build,
        PlanWords.money(cost),
        estimate == null ? Descriptions.value(measure, value) : EstimateText.value(estimate),
        estimate == null ? "" : EstimateText.range(estimate),
        estimate == null ? Descriptions.nines(value) : "",
        estimate == null ? Descriptions.downtime(measure, value) : "",
        second.map(other -> Suggestions.list(other.names())).orElse(""),
        second.map(RankCommand::distance).orElse(""));
  }

  private static String distance(Ranking.RunnerUp second) {
    return Double.isNaN(second.distance())
        ? "no value"
        : Numbers.significant(second.distance(), 3) + (second.clear() ? "" : " (not clear)");
  }
}
