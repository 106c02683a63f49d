package relc.internal.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import relc.internal.backend.Value;
import relc.internal.engine.Engine;
import relc.internal.engine.Studies;
import relc.internal.measure.Answer;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Numbers;
import relc.internal.radio.Deployment;
import relc.internal.sampling.Interval;
import relc.internal.simulate.EstimateText;
import relc.internal.simulate.Estimates;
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

  @Mixin MeasureOutput measures = new MeasureOutput();

  @Override
  int run(Invocation call) {
    measures.check();
    Engine.Samples samples = options.samples(seed, Sampling.Method.AUTO, spark.runner());
    Model model = call.model();
    Studies.Simulated result =
        new Studies(call.engine(), samples).simulate(model, call.selectedMeasures(), true);
    result.estimates().values().forEach(answer -> answer.stopped().ifPresent(call::stopped));
    call.deliver(out -> describe(out, call, model, result));
    return ExitCode.DONE;
  }

  private void describe(Output out, Invocation call, Model model, Studies.Simulated result) {
    out.caption(
        model,
        (model.wireless().isSampled() ? " and those that the radio draws" : "") + "; seed " + seed);
    Map<Measure, Value> values = new LinkedHashMap<>();
    result.estimates().forEach((measure, answer) -> values.put(measure, answer.value()));
    out.put("samples", values.values().stream().mapToLong(Estimates::samples).max().orElse(0))
        .put("seed", seed);
    measures.expect(model.network(), values);
    Output.Table table = out.map("measures");
    for (Map.Entry<Measure, Answer> estimate : result.estimates().entrySet()) {
      Answer answer = estimate.getValue();
      Output row =
          measures.describe(
              table, model.network(), estimate.getKey(), answer.value(), Values.SAMPLED);
      call.mark(row, answer.stopped());
    }
    result.deployment().ifPresent(deployment -> describe(out, deployment));
  }

  private static void describe(Output out, Deployment deployment) {
    Output radio = out.object("deployment").put("samples", deployment.samples());
    Output.Table table = out.table();
    row(radio.object("connected", table), "all nodes connected", deployment.connected());
    Output.Table degrees = radio.list("k_connectivity");
    for (Deployment.Degree degree : deployment.degrees()) {
      Output part = degrees.add().put("k", degree.k()).put("formula", degree.formula());
      row(
              part.object("least_degree", table),
              "each has " + Numbers.count(degree.k(), "neighbour"),
              degree.sampled())
          .cell("formula", Numbers.significant(degree.formula(), 4));
    }
    Interval linkFailure = deployment.linkFailure();
    if (linkFailure != null) {
      row(radio.object("link_failure", table), "mean q of a link", linkFailure);
    }
  }

  private static Output row(Output row, String label, Interval interval) {
    row.cell("the radio alone", label)
        .field("value", interval.value(), "estimate", EstimateText.value(interval));
    return Values.interval(row, interval);
  }
}
