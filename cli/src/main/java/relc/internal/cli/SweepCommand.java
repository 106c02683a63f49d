package relc.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import relc.internal.backend.Value;
import relc.internal.engine.Engine;
import relc.internal.engine.Studies;
import relc.internal.model.Measure;
import relc.internal.simulate.Sampling;
import relc.internal.source.InputException;
import relc.internal.sweep.Sweep;
import relc.internal.sweep.SweepChart;
import relc.internal.sweep.Variation;
import relc.internal.syntax.Arithmetic;

/** {@code relc sweep}. */
@Command(
    name = "sweep",
    description = "Tabulate the measures over params or over time, as CSV or as a chart.",
    footer = {
      "",
      "It samples if the model has no closed form, or a sampling option is given.",
      "",
      "Examples:",
      "  relc sweep examples/bridge.rel --vary up=0.5:0.9:0.1",
      "  relc sweep examples/mesh-lifetime.rel --vary time=0:1:0.02 -o life.svg"
    })
final class SweepCommand extends CompilingCommand {
  @Option(
      names = "--vary",
      required = true,
      paramLabel = "NAME=FROM:TO:STEP",
      description =
          "A param, or 'time', and its values. A STEP of x10 multiplies; NAME=A,B,C lists them. May be repeated, for every combination.")
  List<String> vary = new ArrayList<>();

  @Option(
      names = "--complement",
      description = "Give 1 - value for each probability, to full precision.")
  boolean complement;

  @Option(names = "--log-x", description = "With -o FILE.svg: a logarithmic x axis.")
  boolean logX;

  @Option(names = "--log-y", description = "With -o FILE.svg: a logarithmic y axis.")
  boolean logY;

  @Mixin SamplingOptions options = new SamplingOptions();
  @Mixin SparkOption spark = new SparkOption();

  @Override
  int run(Invocation call) {
    if (!writes(".svg") && (logX || logY)) {
      throw new InputException(null, "--log-x and --log-y are for a chart", "add -o FILE.svg");
    }
    Engine.Samples samples = options.samples(seed, Sampling.Method.PLAIN, spark.runner());
    List<Variation> variations = vary.stream().map(Variation::parse).toList();
    List<String> names = call.selectedMeasures().stream().map(Measure::name).toList();
    Sweep sweep =
        new Studies(call.engine(), samples)
            .sweep(call.source(), call.overrides(), call.model(), variations, names);
    sweep.stopped().ifPresent(call::stopped);
    if (spark.master != null && values(sweep).noneMatch(Value::isSampled)) {
      call.note("the values are exact, so Spark had no samples to take; --samples N gives it some");
    }
    if (writes(".svg")) {
      draw(call, sweep);
      call.print(out -> describe(out, sweep));
    } else {
      call.deliver(out -> describe(out, sweep));
    }
    return ExitCode.DONE;
  }

  private static Stream<Value> values(Sweep sweep) {
    return sweep.rows().stream().flatMap(row -> row.values().stream());
  }

  /** Each measure's bounds and grade follow the measures, unless the CSV is all exact. */
  private void describe(Output out, Sweep sweep) {
    boolean exact = !json && values(sweep).allMatch(Value::isExact);
    List<String> keys =
        sweep.measures().stream()
            .map(measure -> Sweep.label(measure, complement && !json))
            .toList();
    Output.Table table = out.list("rows");
    for (Sweep.Row point : sweep.rows()) {
      Output row = table.add().line();
      for (int i = 0; i < point.settings().size(); i++) {
        row.put(sweep.variations().get(i).name(), point.settings().get(i));
      }
      for (int i = 0; i < keys.size(); i++) {
        Values.number(row, keys.get(i), point.values().get(i), complement);
      }
      for (int i = 0; !exact && i < keys.size(); i++) {
        Values.bounds(row, keys.get(i) + "_", point.values().get(i), complement);
      }
      for (int i = 0; !exact && i < keys.size(); i++) {
        row.put(sweep.measures().get(i).name() + "_grade", point.values().get(i).grade().word());
      }
    }
  }

  @Override
  Output.Format usualFormat() {
    return Output.Format.CSV;
  }

  @Override
  Map<String, Arithmetic> variedParams() {
    Map<String, Arithmetic> first = new LinkedHashMap<>();
    vary.stream()
        .map(Variation::parse)
        .forEach(
            variation -> first.put(variation.name(), variation.literal(variation.values().get(0))));
    return first;
  }

  private void draw(Invocation call, Sweep sweep) {
    call.write(
        new SweepChart(complement, logX, logY).of(sweep, String.valueOf(file.getFileName())).svg());
    List<String> others =
        sweep.measures().stream()
            .filter(Predicate.not(SweepChart.drawn(sweep)::contains))
            .map(Measure::name)
            .toList();
    if (!others.isEmpty()) {
      call.note(
          "the chart leaves out what has another unit, which --measure can choose: "
              + String.join(", ", others));
    }
  }
}
