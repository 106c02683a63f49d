package relc.internal.radio;

import java.util.Arrays;
import java.util.stream.IntStream;
import relc.internal.job.Job;
import relc.internal.model.Network;
import relc.internal.model.Position;
import relc.internal.model.Radio;
import relc.internal.sampling.Draws;

/** Correlated shadowing among nodes that stand still, where each pair's threshold is known. */
final class FixedRadioLinks implements RadioLinks {
  private static final long serialVersionUID = 1;

  private static final int PAIR_BYTES = 48;

  private final Sites sites;
  private final Field field;

  /**
   * By site: the earlier sites within reach, their distances, and the most that f(A) + f(B) may be.
   */
  private final int[][] partners;

  private final double[][] distances;
  private final double[][] thresholds;
  private final long pairs;

  FixedRadioLinks(
      Network network, Sites sites, Radio.Shadowing radio, LinkedPairs joined, Job job) {
    this.sites = sites;
    Position[] positions =
        Arrays.stream(sites.ids)
            .mapToObj(id -> network.nodes().get(id).position())
            .toArray(Position[]::new);
    NodeField.Metric metric = (a, b) -> positions[a].distanceTo(positions[b]).orElseThrow();
    field =
        radio.resolution() > 0
            ? new MapField(sites, radio, job)
            : new NodeField(sites, radio, metric, job);
    partners = new int[sites.count][];
    distances = new double[sites.count][];
    thresholds = new double[sites.count][];
    double reach = radio.reach();
    for (int site = 0; site < sites.count; site++) {
      int a = site;
      job.check();
      job.reserve((long) PAIR_BYTES * a);
      partners[a] =
          IntStream.range(0, a)
              .filter(b -> metric.between(a, b) <= reach && !joined.has(sites.ids[a], sites.ids[b]))
              .toArray();
      distances[a] = Arrays.stream(partners[a]).mapToDouble(b -> metric.between(a, b)).toArray();
      thresholds[a] = Arrays.stream(distances[a]).map(radio::threshold).toArray();
    }
    pairs = Arrays.stream(partners).mapToLong(row -> row.length).sum();
  }

  @Override
  public Receiver newReceiver() {
    Field.Reader reader = field.newReader();
    int[] heard = new int[sites.count];
    return (seed, sample, sink) -> {
      double[] f = reader.read(seed, sample, sites.x, sites.y);
      for (int a = 0; a < f.length; a++) {
        int[] others = partners[a];
        double[] limits = thresholds[a];
        int count = 0;
        // Collecting first keeps a branch that cannot be predicted out of the loop over all pairs.
        for (int i = 0; i < others.length; i++) {
          heard[count] = i;
          count += (int) (~Double.doubleToRawLongBits(limits[i] - (f[a] + f[others[i]])) >>> 63);
        }
        for (int i = 0; i < count; i++) {
          int b = others[heard[i]];
          long key = Draws.pair(sites.keys[a], sites.keys[b]);
          sink.link(sites.ids[a], sites.ids[b], key, distances[a][heard[i]]);
        }
      }
    };
  }

  @Override
  public long steps() {
    return field.steps() + 2 * pairs;
  }

  @Override
  public long receiverBytes() {
    return field.readerBytes();
  }

  @Override
  public long links() {
    // About as many links fail within the range as work beyond it.
    return Arrays.stream(thresholds)
        .flatMapToDouble(Arrays::stream)
        .filter(limit -> limit >= 0)
        .count();
  }
}
