package relc.internal.bdd.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import relc.internal.bdd.frontier.Frontier;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.order.GrowthMonitor;
import relc.internal.bdd.tuning.Sizes;
import relc.internal.job.Job;

/**
 * Carries probability down a frontier's levels without keeping a diagram, in time linear in the
 * states and memory for two levels.
 *
 * <p>A wide level is cut by hash into shards that fit the cache. A shard merges its states, expands
 * them, and sorts the children by the shard they go to, so memory is only ever read and written in
 * runs. The shards depend on the level's size alone, and sums are taken in their order, so the
 * number of threads cannot change a digit.
 */
public final class Streamer {

  private final Events.Numeric events;
  private final Job job;
  private final Worker[] workers;
  private List<Output> arrived = new ArrayList<>();
  private List<Output> leaving = new ArrayList<>();
  private int producers = 1;
  private int shards = 1;
  private int words;
  private long states;

  /** The children that one shard made, each followed by its probability, sorted by their shard. */
  private static final class Output {
    long[] records = new long[0];
    int[] starts = new int[2];
    double accepted;
    double rejected;
    int expanded;
  }

  public Streamer(Events.Numeric events, Job job) {
    this.events = events;
    this.job = job;
    workers = new Worker[job.threads()];
  }

  /** Returns the states that all runs so far have expanded. */
  public long states() {
    return states;
  }

  /** Returns the event that a frontier accepts. */
  public int run(Frontier frontier, GrowthMonitor monitor) {
    start(frontier.root());
    double accepted = 0;
    double rejected = 0;
    long children = 1;
    for (int level = 0; level < frontier.levels() && children > 0; level++) {
      Frontier.Transition transition = frontier.next();
      monitor.reached(level, children, 16L * (transition.words() + 1), job);
      double fitting = (double) children / Sizes.CHILDREN_A_SHARD;
      double streaming = Math.sqrt((double) children / Sizes.SHORTEST_RUN);
      int nextShards = (int) Math.min(fitting, streaming);
      advance(transition, nextShards > 1 ? nextShards + nextShards % 2 : 1);
      children = 0;
      for (int i = 0; i < producers; i++) {
        Output output = arrived.get(i);
        accepted += output.accepted;
        rejected += output.rejected;
        states += output.expanded;
        children += output.starts[shards];
      }
    }
    return events.of(accepted, rejected);
  }

  private void start(long[] root) {
    Output first = new Output();
    first.records = Arrays.copyOf(root, root.length + 1);
    first.records[root.length] = Double.doubleToRawLongBits(1);
    first.starts[1] = 1;
    arrived = new ArrayList<>(List.of(first));
    words = root.length;
    producers = 1;
    shards = 1;
  }

  private void advance(Frontier.Transition transition, int nextShards) {
    while (leaving.size() < shards) {
      leaving.add(new Output());
    }
    job.parallel(shards, (shard, worker) -> worker(worker).process(shard, transition, nextShards));
    List<Output> spare = arrived;
    arrived = leaving;
    leaving = spare;
    producers = shards;
    shards = nextShards;
    words = transition.words();
  }

  private Worker worker(int index) {
    if (workers[index] == null) {
      workers[index] = new Worker();
    }
    return workers[index];
  }

  /** The scratch space of one thread. */
  private final class Worker {
    private final StateTable table = new StateTable(job);
    private final int[] outcomes = new int[2 * Sizes.STREAMED_BATCH];

    /** The probability of each outcome, by its code. */
    private final double[] ended = new double[4];

    private long[] children = new long[0];
    private double[] weights = new double[0];
    private long[] records = new long[0];
    private int[] shardOf = new int[0];

    void process(int shard, Frontier.Transition transition, int nextShards) {
      merge(shard);
      int count = table.size();
      int childWords = transition.words();
      Output output = leaving.get(shard);
      children = fit(children, 2L * Sizes.STREAMED_BATCH * childWords);
      long[] target =
          fit(nextShards == 1 ? output.records : records, (2L * count + 1) * (childWords + 1));
      Arrays.fill(ended, 0);
      int kept = 0;
      for (int first = 0; first < count; first += Sizes.STREAMED_BATCH) {
        int size = Math.min(Sizes.STREAMED_BATCH, count - first);
        transition.expander().expand(table.states(), first, size, children, outcomes);
        double p = events.p(transition.event());
        double q = events.q(transition.event());
        kept =
            childWords == 1
                ? collect(first, size, p, q, target, kept)
                : collectWide(first, size, p, q, childWords, target, kept);
      }
      output.expanded = count;
      output.accepted = ended[Frontier.ACCEPTED];
      output.rejected = ended[Frontier.REJECTED];
      if (output.starts.length < nextShards + 2) {
        output.starts = new int[nextShards + nextShards / 2 + 2];
      }
      if (nextShards == 1) {
        output.records = target;
        output.starts[0] = 0;
        output.starts[1] = kept;
      } else {
        records = target;
        sort(kept, childWords, nextShards, output);
      }
    }

    private void merge(int shard) {
      int total = 0;
      for (int i = 0; i < producers; i++) {
        total += arrived.get(i).starts[shard + 1] - arrived.get(i).starts[shard];
      }
      table.reset(words, total + 1L);
      if (weights.length < total) {
        weights = new double[total + total / 4];
      } else {
        Arrays.fill(weights, 0, total, 0);
      }
      for (int i = 0; i < producers; i++) {
        add(arrived.get(i).records, arrived.get(i).starts[shard], arrived.get(i).starts[shard + 1]);
      }
    }

    private void add(long[] source, int from, int to) {
      int stride = words + 1;
      for (int at = from * stride; at < to * stride; at += stride) {
        weights[table.add(source, at)] += Double.longBitsToDouble(source[at + stride - 1]);
      }
    }

    /**
     * Appends the open children. Where both are one state, the low one takes all the probability.
     */
    private int collect(int first, int size, double p, double q, long[] target, int kept) {
      int at = 2 * kept;
      double accepted = 0;
      double rejected = 0;
      for (int i = 0; i < size; i++) {
        long low = children[i];
        long high = children[size + i];
        int lowOutcome = outcomes[i];
        int highOutcome = outcomes[size + i];
        long difference = (low ^ high) | lowOutcome | highOutcome;
        long distinct = (difference | -difference) >> 63;
        long all = Double.doubleToRawLongBits(weights[first + i]);
        long lowWeight = Double.doubleToRawLongBits(weights[first + i] * q);
        long highWeight = Double.doubleToRawLongBits(weights[first + i] * p);
        target[at] = low;
        target[at + 1] = all ^ ((all ^ lowWeight) & distinct);
        at += 2 & (lowOutcome - 1) >> 31;
        target[at] = high;
        target[at + 1] = highWeight;
        at += 2 & (highOutcome - 1) >> 31 & (int) distinct;
        rejected +=
            Double.longBitsToDouble(lowWeight & -(lowOutcome & 1))
                + Double.longBitsToDouble(highWeight & -(highOutcome & 1));
        accepted +=
            Double.longBitsToDouble(lowWeight & -(lowOutcome >> 1))
                + Double.longBitsToDouble(highWeight & -(highOutcome >> 1));
      }
      ended[Frontier.ACCEPTED] += accepted;
      ended[Frontier.REJECTED] += rejected;
      return at / 2;
    }

    private int collectWide(
        int first, int size, double p, double q, int childWords, long[] target, int kept) {
      int count = kept;
      for (int i = 0; i < size; i++) {
        long difference = outcomes[i] | outcomes[size + i];
        for (int k = 0; k < childWords; k++) {
          difference |= children[i * childWords + k] ^ children[(size + i) * childWords + k];
        }
        double weight = weights[first + i];
        if (difference == 0) {
          count = append(i, weight, childWords, target, count);
        } else {
          count = append(i, weight * q, childWords, target, count);
          count = append(size + i, weight * p, childWords, target, count);
        }
      }
      return count;
    }

    private int append(int child, double weight, int childWords, long[] target, int count) {
      int at = count * (childWords + 1);
      for (int k = 0; k < childWords; k++) {
        target[at + k] = children[child * childWords + k];
      }
      target[at + childWords] = Double.doubleToRawLongBits(weight);
      ended[outcomes[child]] += weight;
      return count - ((outcomes[child] - 1) >> 31);
    }

    private void sort(int count, int childWords, int nextShards, Output output) {
      int stride = childWords + 1;
      shardOf = shardOf.length < count ? new int[count + count / 4] : shardOf;
      output.records = fit(output.records, (long) count * stride);
      int[] starts = output.starts;
      Arrays.fill(starts, 0);
      countByShard(count, childWords, nextShards, starts);
      for (int shard = 2; shard <= nextShards; shard++) {
        starts[shard] += starts[shard - 1];
      }
      scatter(count, stride, starts, output.records);
    }

    private void countByShard(int count, int childWords, int nextShards, int[] starts) {
      for (int i = 0; i < count; i++) {
        // The table takes a hash's top bits, so the shard takes others.
        long hash = StateTable.hash(records, i * (childWords + 1), childWords) >>> 8 & 0xFFFFFF;
        int shard = (int) ((hash * nextShards) >>> 24);
        shardOf[i] = shard;
        starts[shard + 2]++;
      }
    }

    private void scatter(int count, int stride, int[] starts, long[] sorted) {
      for (int i = 0; i < count; i++) {
        int at = starts[shardOf[i] + 1]++ * stride;
        sorted[at] = records[i * stride];
        sorted[at + 1] = records[i * stride + 1];
        for (int k = 2; k < stride; k++) {
          sorted[at + k] = records[i * stride + k];
        }
      }
    }

    private long[] fit(long[] array, long length) {
      if (array.length >= length) {
        return array;
      }
      job.reserve(10 * length);
      return new long[Math.toIntExact(length + length / 4)];
    }
  }
}
