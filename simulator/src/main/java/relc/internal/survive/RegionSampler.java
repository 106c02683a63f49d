package relc.internal.survive;

import relc.internal.sampling.Draws;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Sampler;
import relc.internal.sampling.Tally;
import relc.internal.source.InputException;

/**
 * Samples the percentage of the traffic that a region failure leaves. The samples are shared evenly
 * among the demand sets.
 */
final class RegionSampler implements Sampler {
  private static final long serialVersionUID = 1;

  /** The cells are a count for each whole percentage, and then a sum and a count for each set. */
  static final int PERCENTAGES = 101;

  /** So that 30% of unit flows, summed in doubles, still counts as 30. */
  private static final double ROUNDING = 1e-9;

  private final Terrain terrain;
  private final CapacityGraph graph;
  private final Traffic traffic;
  private final double radius;
  private final long samples;
  private final int sets;
  private final long seed;

  /** Takes NaN for a radius that is drawn anew for each sample. */
  RegionSampler(
      Terrain terrain,
      CapacityGraph graph,
      Traffic traffic,
      double radius,
      long samples,
      int sets,
      long seed) {
    this.terrain = terrain;
    this.graph = graph;
    this.traffic = traffic;
    this.radius = radius;
    this.samples = samples;
    this.sets = (int) Math.min(sets, samples);
    this.seed = seed;
  }

  @Override
  public int cells() {
    return PERCENTAGES + 2 * sets;
  }

  private boolean isAmple() {
    return graph.isAmple(traffic.volume());
  }

  @Override
  public Worker newWorker() {
    return new Disasters();
  }

  private final class Disasters implements Worker {
    private final Carrier carrier =
        isAmple() ? new AmpleCarrier(graph, traffic) : new RoutingCarrier(graph, traffic);
    private final double[] centre = new double[3];
    private final int[] failed = new int[graph.nodes];
    private int loaded = -1;
    private double base;

    @Override
    public void sample(long index, Tally tally) {
      int set = (int) Math.min(sets - 1, (double) index * sets / (double) samples);
      if (set != loaded) {
        load(set);
      }
      long stream = Draws.stream(seed, index);
      int count =
          terrain.strike(
              stream, Double.isNaN(radius) ? terrain.radius(stream) : radius, centre, failed);
      double percentage =
          count == 0 ? 100 : Math.max(0, 100 * (1 - carrier.lost(failed, count) / base));
      tally.observe(percentage);
      tally.add((int) (percentage + ROUNDING), 1);
      tally.add(PERCENTAGES + 2 * set, percentage);
      tally.add(PERCENTAGES + 2 * set + 1, 1);
    }

    private void load(int set) {
      base = carrier.load(seed, set);
      loaded = set;
      if (!(base > 0)) {
        throw new InputException(
            null,
            "the whole network carries none of "
                + (sets > 1 ? "demand set " + (set + 1) : "the demands")
                + ", so there is no percentage to keep",
            "check that links with some capacity join the ends of a demand");
      }
    }
  }

  /**
   * Returns the mean percentage. Regions of one demand set are alike, so with several sets it is
   * their means that vary.
   */
  Interval mean(Tally tally) {
    Interval pooled = Interval.ofMean(tally, 0, 100);
    if (sets == 1) {
      return pooled;
    }
    double squares = 0;
    for (int set = 0; set < sets; set++) {
      double gap =
          tally.cell(PERCENTAGES + 2 * set) / tally.cell(PERCENTAGES + 2 * set + 1)
              - pooled.value();
      squares += gap * gap;
    }
    double half = Interval.student(sets - 1) * Math.sqrt(squares / (sets - 1) / sets);
    return new Interval(
        pooled.value(),
        Math.max(0, Math.min(pooled.low(), pooled.value() - half)),
        Math.min(100, Math.max(pooled.high(), pooled.value() + half)));
  }

  @Override
  public long steps() {
    long size = (long) graph.nodes + graph.tail.length;
    return isAmple()
        ? 3 * size + traffic.others().size()
        : 2 * size * Math.min(graph.nodes, traffic.size()) + 10 * traffic.size();
  }

  @Override
  public long workerBytes() {
    // A path in a network that lies flat has about the root of its nodes.
    long flow = 48 + 12 * (long) Math.sqrt(graph.nodes);
    return 100L * (graph.nodes + graph.tail.length)
        + (isAmple()
            ? 48 * traffic.others().size()
            : flow * traffic.size() + ShortestPaths.bytes(graph));
  }
}
