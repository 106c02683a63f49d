package relc.internal.survive;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Demand;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Round;
import relc.internal.sampling.Runner;
import relc.internal.sampling.Tally;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/** Samples region failures. One seed gives one result under every runner and number of threads. */
public final class Survivability {
  /** EPFD is sampled at so many radii above 0. */
  private static final int RADII = 10;

  /** Each of those radii gets one sample for every so many of the main run. */
  private static final int THINNING = 20;

  private static final long LEAST_AT_RADIUS = 1000;

  private final Regions regions;
  private final Runner runner;
  private final Job job;
  private final Terrain terrain;
  private final CapacityGraph graph;
  private final Traffic traffic;
  private final int sets;

  private Survivability(Model model, Regions regions, Runner runner, Job job) {
    this.regions = regions;
    this.runner = runner;
    this.job = job;
    Network network = model.network();
    int[] built =
        IntStream.range(0, network.nodes().size())
            .filter(id -> !network.component(id).isCandidate())
            .toArray();
    if (built.length < 2) {
      throw new InputException(
          null,
          model.source().name() + " has no two nodes to carry traffic between",
          "declare nodes with 'link', 'node' or 'import'");
    }
    terrain = new Terrain(network, built, job);
    graph = new CapacityGraph(network, built);
    // Demands of candidates are left out, as those whose ends nothing joins are.
    List<Demand> demands =
        model.demands().stream().filter(demand -> hasBuiltEnds(demand, network)).toList();
    traffic =
        new Traffic(model.demands().isEmpty() ? List.of(new Demand.All(1, 1)) : demands, built);
    sets = traffic.isDrawn() ? (int) Math.min(regions.sets(), regions.samples()) : 1;
  }

  private static boolean hasBuiltEnds(Demand demand, Network network) {
    return !(demand instanceof Demand.Pair pair)
        || !(network.component(pair.from()).isCandidate()
            || network.component(pair.to()).isCandidate());
  }

  /** Returns the survival of a model's demands, or of one unit between all pairs if it has none. */
  public static Survival of(Model model, Regions regions, Runner runner, Job job) {
    if (model.wireless().isSampled()) {
      throw new InputException(
          model.wireless().origin(),
          "region failures need nodes and links that stay the same from sample to sample",
          "place the nodes, and join them with 'link' or 'radio disk'");
    }
    try {
      return new Survivability(model, regions, runner, job).sample(model);
    } catch (TooLargeException e) {
      throw e.about(
          "the region failures",
          (e.isTimeout()
                  ? "take fewer " + Setting.SAMPLES + ", or "
                  : "take fewer demands with [share = ...], or ")
              + e.hint());
    }
  }

  private Survival sample(Model model) {
    RegionSampler sampler = sampler(regions.radius().orElse(Double.NaN), regions.samples());
    Tally tally = Round.tally(sampler, regions.samples(), runner, "sampling regions", job);
    Interval mean = sampler.mean(tally);
    double largest = regions.radius().orElse(terrain.largestRadius);
    return new Survival(
        mean,
        rfs(tally),
        pfrs(tally),
        regions.radius().isPresent() ? List.of(new Survival.AtRadius(largest, mean)) : epfd(),
        largest,
        terrain.globe,
        regions.samples(),
        sets,
        traffic.size(),
        notes(model));
  }

  private RegionSampler sampler(double radius, long samples) {
    return new RegionSampler(terrain, graph, traffic, radius, samples, sets, regions.seed());
  }

  private static List<Double> rfs(Tally tally) {
    List<Double> rfs = new ArrayList<>();
    double atLeast = (double) tally.samples();
    for (int w = 0; w < RegionSampler.PERCENTAGES; w++) {
      rfs.add(atLeast / (double) tally.samples());
      atLeast -= tally.cell(w);
    }
    return List.copyOf(rfs);
  }

  private static List<Integer> pfrs(Tally tally) {
    List<Integer> pfrs = new ArrayList<>();
    int w = 0;
    long atMost = (long) tally.cell(0);
    for (int percent = 0; percent <= 100; percent++) {
      while (100 * atMost < percent * tally.samples()) {
        atMost += (long) tally.cell(++w);
      }
      pfrs.add(w);
    }
    return List.copyOf(pfrs);
  }

  /** Every radius sees the same epicentres, which keeps the curve smooth. */
  private List<Survival.AtRadius> epfd() {
    long samples =
        Math.max(regions.samples() / THINNING, Math.min(regions.samples(), LEAST_AT_RADIUS));
    List<Survival.AtRadius> curve =
        new ArrayList<>(List.of(new Survival.AtRadius(0, Interval.of(100))));
    for (int step = 1; step <= RADII; step++) {
      double radius = terrain.largestRadius * step / RADII;
      RegionSampler sampler = sampler(radius, samples);
      String stage = "sampling radius " + step + " of " + RADII;
      Tally tally = Round.tally(sampler, samples, runner, stage, job);
      curve.add(new Survival.AtRadius(radius, sampler.mean(tally)));
    }
    return List.copyOf(curve);
  }

  private List<String> notes(Model model) {
    List<String> notes = new ArrayList<>();
    if (model.demands().isEmpty()) {
      notes.add("the model has no demand, so every ordered pair of nodes has one unit");
    }
    if (IntStream.range(0, model.network().size())
        .anyMatch(id -> model.network().component(id).canFail())) {
      notes.add(
          "only the region makes nodes fail here; the model's own probabilities and rates play no part");
    }
    return List.copyOf(notes);
  }
}
