package relc.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import relc.internal.backend.Value;
import relc.internal.engine.Engine;
import relc.internal.json.Json;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.radio.Deployment;
import relc.internal.sampling.Interval;
import relc.internal.simulate.Estimate;
import relc.internal.simulate.EstimateText;
import relc.internal.simulate.SampledValues;
import relc.internal.simulate.Sampling;

/** {@code relc simulate}. */
@Command(
    name = "simulate",
    description = "Estimate the measures by Monte Carlo, with 95%% intervals.",
    footer = {
      "",
      "Examples:",
      "  relc simulate examples/wireless/shadowing.rel",
      "  relc simulate examples/bridge.rel --set up=0.99999 --relative-error 1%%"
    })
final class SimulateCommand extends ModelCommand {
  @Mixin SamplingOptions options = new SamplingOptions();
  @Mixin SparkOption spark = new SparkOption();

  @Mixin RowOutput rows = new RowOutput();

  @Override
  int run(Invocation call) {
    rows.check();
    Engine.Samples samples = options.samples(seed, Sampling.Method.AUTO, spark.runner());
    Model model = call.model();
    Engine.Simulated result = call.engine().simulate(model, call.selectedMeasures(), samples, true);
    Map<Measure, Value> values = new LinkedHashMap<>();
    result
        .estimates()
        .forEach((measure, estimate) -> values.put(measure, SampledValues.asValue(estimate)));
    call.deliver(
        () -> json(model, result.estimates(), result.deployment()),
        () ->
            text(model, result.estimates())
                + result.deployment().map(SimulateCommand::text).orElse(""),
        () -> RowOutput.csv(model.network(), values));
    return ExitCode.DONE;
  }

  private Map<String, Object> json(
      Model model, Map<Measure, Estimate> estimates, Optional<Deployment> deployment) {
    Map<String, Object> byName = Json.object();
    estimates.forEach(
        (measure, estimate) -> {
          Map<String, Object> entry = Estimates.json(measure, estimate);
          entry.putAll(
              RowOutput.json(
                  model.network(),
                  measure,
                  estimate.rows(),
                  (row, value) -> Estimates.json(row, SampledValues.estimate(value))));
          byName.put(measure.name(), entry);
        });
    Map<String, Object> json =
        Json.object(
            "network",
            ValueJson.network(model.network()),
            "samples",
            estimates.values().stream().mapToLong(Estimate::samples).max().orElse(0),
            "seed",
            seed,
            "measures",
            byName);
    deployment.ifPresent(found -> json.put("deployment", json(found)));
    return json;
  }

  private static Map<String, Object> json(Deployment deployment) {
    List<Map<String, Object>> degrees = new ArrayList<>();
    for (Deployment.Degree degree : deployment.degrees()) {
      degrees.add(
          Json.object(
              "k",
              degree.k(),
              "formula",
              degree.formula(),
              "least_degree",
              Estimates.json(degree.sampled())));
    }
    Map<String, Object> json =
        Json.object(
            "samples",
            deployment.samples(),
            "connected",
            Estimates.json(deployment.connected()),
            "k_connectivity",
            degrees);
    Interval linkFailure = deployment.linkFailure();
    if (linkFailure != null) {
      json.put("link_failure", Estimates.json(linkFailure));
    }
    return json;
  }

  private String text(Model model, Map<Measure, Estimate> estimates) {
    Table table =
        new Table("measure", "estimate", "95% interval", "1 - estimate", "method", "samples");
    StringBuilder more = new StringBuilder();
    estimates.forEach(
        (measure, estimate) -> {
          Interval complement = estimate.complement();
          table.row(
              Descriptions.equation(model.network(), measure),
              EstimateText.value(estimate),
              EstimateText.range(estimate),
              complement == null ? "" : EstimateText.value(complement),
              estimate.method(),
              Long.toString(estimate.samples()));
          more.append(rows.text(model.network(), measure, estimate.rows()));
          if (estimate.distribution().size() > 1) {
            more.append('\n').append(EvalCommand.distribution(measure, estimate.distribution(), 0));
          }
        });
    return Table.caption(model)
        + (model.wireless().isSampled() ? " and those that the radio draws" : "")
        + "; seed "
        + seed
        + "\n\n"
        + table
        + more;
  }

  private static String text(Deployment deployment) {
    Table table = new Table("the radio alone", "estimate", "95% interval", "formula");
    row(table, "all nodes connected", deployment.connected(), "");
    for (Deployment.Degree degree : deployment.degrees()) {
      row(
          table,
          "each has " + Numbers.count(degree.k(), "neighbour"),
          degree.sampled(),
          Numbers.significant(degree.formula(), 4));
    }
    Interval linkFailure = deployment.linkFailure();
    if (linkFailure != null) {
      row(table, "mean q of a link", linkFailure, "");
    }
    return "\n" + table;
  }

  private static void row(Table table, String label, Interval interval, String formula) {
    table.row(label, EstimateText.value(interval), EstimateText.range(interval), formula);
  }
}
