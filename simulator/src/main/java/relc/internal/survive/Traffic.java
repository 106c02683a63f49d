package relc.internal.survive;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import relc.internal.model.Demand;
import relc.internal.sampling.Draws;

/** The demands of a model, from which each demand set is drawn. */
final class Traffic implements Serializable {
  private static final long serialVersionUID = 1;

  private static final long DEMANDS = Draws.key("demands");

  /** Takes the demands of a set, in order. */
  interface Sink {
    void demand(int from, int to, double volume);
  }

  private final int[] built;
  private final Demand[] demands;

  Traffic(List<Demand> demands, int[] built) {
    this.built = built;
    this.demands = demands.toArray(Demand[]::new);
  }

  /** Returns whether the demand sets differ from each other. */
  boolean isDrawn() {
    return Arrays.stream(demands)
        .anyMatch(demand -> demand instanceof Demand.All all && all.share() > 0 && all.share() < 1);
  }

  private long pairs() {
    return (long) built.length * (built.length - 1);
  }

  private long size(Demand demand) {
    return demand instanceof Demand.All all
        ? Math.max(
            all.share() > 0 ? Math.min(1, pairs()) : 0, Math.round(all.share() * (double) pairs()))
        : 1;
  }

  /** Returns the number of demands in a set. */
  long size() {
    return Arrays.stream(demands).mapToLong(this::size).sum();
  }

  double volume() {
    return Arrays.stream(demands)
        .mapToDouble(demand -> (double) size(demand) * demand.volume())
        .sum();
  }

  /** Returns the volume that every ordered pair has through {@code demand all} without a share. */
  double volumeOfEveryPair() {
    return Arrays.stream(demands).filter(Traffic::isEveryPair).mapToDouble(Demand::volume).sum();
  }

  private static boolean isEveryPair(Demand demand) {
    return demand instanceof Demand.All all && all.share() == 1;
  }

  /** Returns the demands that {@link #volumeOfEveryPair} leaves out. */
  Traffic others() {
    return new Traffic(
        Arrays.stream(demands).filter(demand -> !isEveryPair(demand)).toList(), built);
  }

  /**
   * Gives the demands of one set. A share is drawn by selection sampling, so its pairs stay in
   * order.
   */
  void draw(long seed, int set, Draws draws, Sink sink) {
    draws.start(Draws.stream(seed, set), DEMANDS);
    for (Demand demand : demands) {
      if (demand instanceof Demand.Pair pair) {
        sink.demand(pair.from(), pair.to(), pair.volume());
        continue;
      }
      long wanted = size(demand);
      long left = pairs();
      for (int from : built) {
        for (int to : built) {
          if (from != to
              && (wanted == left--
                  || draws.nextUniform() * (double) (left + 1) < (double) wanted)) {
            wanted--;
            sink.demand(from, to, demand.volume());
          }
        }
      }
    }
  }
}
