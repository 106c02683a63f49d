package relc.internal.cli;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import relc.internal.json.Json;
import relc.internal.model.Model;
import relc.internal.output.Numbers;
import relc.internal.sampling.Runner;
import relc.internal.simulate.EstimateText;
import relc.internal.simulate.Sampling;
import relc.internal.source.Diagnostic;
import relc.internal.survive.Regions;
import relc.internal.survive.Survivability;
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
    try (Runner runner = spark.runner()) {
      deliver(call, model, Survivability.of(model, regions, runner, call.job()));
    }
    return ExitCode.DONE;
  }

  /** Here it is the regions that make nodes fail. */
  @Override
  boolean heeds(Diagnostic remark) {
    return !remark.message().startsWith("nothing can fail");
  }

  private void deliver(Invocation call, Model model, Survival survival) {
    survival.notes().forEach(call::note);

    if (output != null && (writes(".csv") || writes(".svg"))) {
      call.write(
          output, writes(".csv") ? SurvivalCurves.csv(survival) : SurvivalCurves.svg(survival));
      call.print(() -> json(model, survival), () -> text(model, survival));
    } else {
      call.deliver(
          () -> json(model, survival),
          () -> text(model, survival),
          () -> SurvivalCurves.csv(survival));
    }
  }

  private Map<String, Object> json(Model model, Survival survival) {
    List<Map<String, Object>> epfd =
        survival.epfd().stream()
            .map(
                at ->
                    Json.object(
                        "radius",
                        at.radius(),
                        "mean",
                        at.mean().value(),
                        "low",
                        at.mean().low(),
                        "high",
                        at.mean().high()))
            .toList();
    return Json.object(
        "network",
        ValueJson.network(model.network()),
        "samples",
        survival.samples(),
        "seed",
        seed,
        "sets",
        survival.sets(),
        "demands",
        survival.demands(),
        "mean",
        survival.mean().value(),
        "low",
        survival.mean().low(),
        "high",
        survival.mean().high(),
        "rfs",
        survival.rfs(),
        "pfrs",
        survival.pfrs(),
        "epfd",
        epfd);
  }

  private String text(Model model, Survival survival) {
    String unit = survival.geographic() ? " km" : "";
    Table rfs = new Table("carried at least", "chance (RFS)");
    SHOWN_PERCENTAGES.forEach(w -> rfs.row(w + "%", Numbers.significant(survival.rfs().get(w), 4)));
    Table pfrs = new Table("chance", "carried at most (PFRS)");
    SHOWN_FRACTILES.forEach(p -> pfrs.row(Numbers.exact(p / 100.0), survival.pfrs().get(p) + "%"));
    Table epfd = new Table("radius", "mean carried (EPFD)", "95% interval");
    survival
        .epfd()
        .forEach(
            at ->
                epfd.row(
                    Numbers.significant(at.radius(), 4) + unit,
                    EstimateText.value(at.mean()) + "%",
                    EstimateText.range(at.mean())));
    return Table.caption(model)
        + ", "
        + Numbers.count(survival.demands(), "demand")
        + (survival.sets() > 1 ? " in each of " + Numbers.count(survival.sets(), "set") : "")
        + "\n"
        + Numbers.count(survival.samples(), "region")
        + " of radius "
        + (radius == null ? "up to " : "")
        + Numbers.significant(survival.largestRadius(), 4)
        + unit
        + "; seed "
        + seed
        + "\n\n"
        + "mean carried: "
        + EstimateText.value(survival.mean())
        + "% (95% interval "
        + EstimateText.range(survival.mean())
        + ")\n\n"
        + rfs
        + "\n"
        + pfrs
        + (radius == null ? "\n" + epfd : "");
  }
}
