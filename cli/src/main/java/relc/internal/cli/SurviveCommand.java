package relc.internal.cli;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import relc.internal.model.Model;
import relc.internal.output.Numbers;
import relc.internal.sampling.Interval;
import relc.internal.simulate.EstimateText;
import relc.internal.simulate.Sampling;
import relc.internal.source.Diagnostic;
import relc.internal.survive.Regions;
import relc.internal.survive.Survival;
import relc.internal.survive.SurvivalCurves;

/** {@code relc survive}. */
@Command(
    name = "survive",
    description = "Sample how much traffic survives when the nodes of a region fail.",
    footer = {
      "",
      "With -o FILE.csv or -o FILE.svg, the three curves go to that file.",
      "",
      "Examples:",
      "  relc survive examples/wireless/regions.rel --samples 10000",
      "  relc survive examples/wireless/regions.rel --samples 10000 -o curves.svg"
    })
final class SurviveCommand extends ModelCommand {
  private static final List<Integer> SHOWN_PERCENTAGES = List.of(100, 90, 75, 50, 25);
  private static final List<Integer> SHOWN_FRACTILES = List.of(1, 5, 10, 25, 50);

  @Option(
      names = "--samples",
      paramLabel = "N",
      converter = SampleCount.class,
      description = "Regions in all, shared among the demand sets (default: 100000).")
  long samples = Sampling.USUAL_SAMPLES;

  @Option(
      names = "--radius",
      paramLabel = "R",
      description =
          "Give every region this radius: in the unit of x and y, or in km for lat and lon.")
  @Nullable Double radius;

  @Option(
      names = "--sets",
      paramLabel = "K",
      description = "Demand sets to draw for 'demand all [share = ...]' (default: 100).")
  int sets = Regions.USUAL_SETS;

  @Mixin SparkOption spark = new SparkOption();

  @Override
  int run(Invocation call) {
    Regions regions =
        new Regions(
            samples,
            sets,
            radius == null ? OptionalDouble.empty() : OptionalDouble.of(radius),
            seed);
    Model model = call.model();
    Survival survival = call.engine().survive(model, regions, spark.runner());
    if (writes(".csv") || writes(".svg")) {
      call.write(writes(".csv") ? SurvivalCurves.csv(survival) : SurvivalCurves.svg(survival));
      call.print(out -> describe(out, model, survival));
    } else {
      call.deliver(out -> describe(out, model, survival));
    }
    return ExitCode.DONE;
  }

  /** Here it is the regions that make nodes fail. */
  @Override
  boolean heeds(Diagnostic remark) {
    return remark.kind() != Diagnostic.Kind.NOTHING_FAILS;
  }

  private void describe(Output out, Model model, Survival survival) {
    String unit = survival.geographic() ? " km" : "";
    String sets = survival.sets() > 1 ? " in each of " + Numbers.count(survival.sets(), "set") : "";
    String reach =
        (radius == null ? "up to " : "") + Numbers.significant(survival.largestRadius(), 4) + unit;
    out.caption(model, ", " + Numbers.count(survival.demands(), "demand") + sets)
        .append(
            Numbers.count(survival.samples(), "region") + " of radius " + reach + "; seed " + seed);
    out.put("samples", survival.samples())
        .put("seed", seed)
        .put("sets", survival.sets())
        .put("demands", survival.demands());

    Interval mean = survival.mean();
    Values.interval(out.put("mean", mean.value()), mean)
        .say(
            "mean carried: "
                + EstimateText.value(mean)
                + "% (95% interval "
                + EstimateText.range(mean)
                + ")");

    Output.Table rfs = out.put("rfs", survival.rfs()).table();
    for (int percent : SHOWN_PERCENTAGES) {
      rfs.add()
          .cell("carried at least", percent + "%")
          .cell("chance (RFS)", Numbers.significant(survival.rfs().get(percent), 4));
    }
    Output.Table pfrs = out.put("pfrs", survival.pfrs()).table();
    for (int percent : SHOWN_FRACTILES) {
      pfrs.add()
          .cell("chance", Numbers.exact(percent / 100.0))
          .cell("carried at most (PFRS)", survival.pfrs().get(percent) + "%");
    }
    if (radius == null || !out.is(Output.Format.TEXT)) {
      Output.Table epfd = out.list("epfd");
      for (Survival.AtRadius at : survival.epfd()) {
        Output row =
            epfd.add()
                .field("radius", at.radius(), "radius", Numbers.significant(at.radius(), 4) + unit)
                .field(
                    "mean",
                    at.mean().value(),
                    "mean carried (EPFD)",
                    EstimateText.value(at.mean()) + "%");
        Values.interval(row, at.mean());
      }
    }
  }
}
