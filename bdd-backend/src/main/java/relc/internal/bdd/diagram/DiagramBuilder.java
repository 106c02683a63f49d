package relc.internal.bdd.diagram;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.frontier.Frontier;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.order.GrowthMonitor;
import relc.internal.bdd.race.CutoffExceeded;
import relc.internal.bdd.tuning.Sizes;
import relc.internal.job.Job;

/** Expands a frontier into a {@link Diagram}, in time and memory linear in its states. */
public final class DiagramBuilder {

  private final Job job;
  private final long mostStates;
  private final @Nullable Events probabilities;
  private final double threshold;
  private final long[][] children = new long[Sizes.BATCHES_AT_ONCE][0];
  private final int[][] outcomes = new int[Sizes.BATCHES_AT_ONCE][0];

  private DiagramBuilder(
      long mostStates, @Nullable Events probabilities, double threshold, Job job) {
    this.job = job;
    this.mostStates = mostStates;
    this.probabilities = probabilities;
    this.threshold = threshold;
  }

  /** Builds the whole diagram, and throws {@link CutoffExceeded} beyond so many states. */
  public static Diagram exact(Frontier frontier, GrowthMonitor monitor, long mostStates, Job job) {
    return new DiagramBuilder(mostStates, null, 0, job).build(frontier, monitor);
  }

  /** The same but for the states whose share of their level's probability is below a bound. */
  public static Diagram truncated(
      Frontier frontier,
      GrowthMonitor monitor,
      long mostStates,
      Events probabilities,
      double threshold,
      Job job) {
    return new DiagramBuilder(mostStates, probabilities, threshold, job).build(frontier, monitor);
  }

  private Diagram build(Frontier frontier, GrowthMonitor monitor) {
    Diagram diagram = new Diagram();
    long[] root = frontier.root();
    StateTable current = new StateTable(job);
    StateTable next = new StateTable(job);
    current.reset(root.length, 2);
    current.add(root, 0);
    int count = 1;
    long total = 0;
    double[] weights = {1};
    for (int depth = 0; depth < frontier.levels() && count > 0; depth++) {
      Frontier.Transition transition = frontier.next();
      monitor.reached(
          depth, probabilities == null ? count : 0, 32L * (transition.words() + 2), job);
      total += count;
      if (total > mostStates) {
        throw new CutoffExceeded();
      }
      job.reserve(16L * count);
      Diagram.Level level = new Diagram.Level(transition.event(), count);
      diagram.levels.add(level);
      next.reset(transition.words(), 2L * count + 1);
      expand(transition, current.states(), level, next);
      count = next.size();
      if (probabilities != null) {
        weights = dropUnlikely(level, weights, probabilities, next, transition.words());
        count = weights.length;
      }
      StateTable spare = current;
      current = next;
      next = spare;
    }
    return diagram;
  }

  /** Works out children on all threads, and numbers them on one, so that the numbers never vary. */
  private void expand(
      Frontier.Transition transition, long[] states, Diagram.Level level, StateTable next) {
    int words = transition.words();
    for (int done = 0; done < level.nodes(); done += Sizes.KEPT_BATCH * Sizes.BATCHES_AT_ONCE) {
      int start = done;
      int batches =
          Math.min(Sizes.BATCHES_AT_ONCE, 1 + (level.nodes() - done - 1) / Sizes.KEPT_BATCH);
      Job.Task task =
          (batch, worker) -> {
            int first = start + batch * Sizes.KEPT_BATCH;
            int size = Math.min(Sizes.KEPT_BATCH, level.nodes() - first);
            int room = 2 * Math.min(Sizes.KEPT_BATCH, 2 * size);
            if (children[batch].length < 2 * size * words || outcomes[batch].length < 2 * size) {
              children[batch] = new long[room * words];
              outcomes[batch] = new int[room];
            }
            transition.expander().expand(states, first, size, children[batch], outcomes[batch]);
          };
      if (words > 1 && batches > 1) {
        job.parallel(batches, task);
      } else {
        // States of one word expand faster than a thread starts.
        for (int batch = 0; batch < batches; batch++) {
          task.run(batch, 0);
        }
      }
      for (int batch = 0; batch < batches; batch++) {
        number(batch, start + batch * Sizes.KEPT_BATCH, words, level, next);
      }
      job.check();
    }
  }

  private void number(int batch, int first, int words, Diagram.Level level, StateTable next) {
    int size = Math.min(Sizes.KEPT_BATCH, level.nodes() - first);
    for (int branch = 0; branch < 2 * size; branch++) {
      int child = branch / 2 + branch % 2 * size;
      int outcome = outcomes[batch][child];
      int end = outcome & (Frontier.REJECTED | Frontier.ACCEPTED);
      level.children[2 * first + branch] =
          end == Frontier.OPEN
              ? next.add(children[batch], child * words)
              : end == Frontier.ACCEPTED ? Diagram.ACCEPTED : Diagram.REJECTED;
      if (outcome != end) {
        level.setHops(2 * first + branch, outcome >> Frontier.HOP_SHIFT);
      }
    }
  }

  /** Moves the likely states to the front of the table, and returns their shares of the level. */
  private double[] dropUnlikely(
      Diagram.Level level, double[] weights, Events events, StateTable next, int words) {
    job.reserve(20L * next.size());
    double[] arriving = new double[next.size()];
    double total = Double.MIN_NORMAL;
    for (int branch = 0; branch < level.children.length; branch++) {
      if (level.children[branch] >= 0) {
        double weight =
            weights[branch / 2] * (branch % 2 == 1 ? events.p(level.event) : events.q(level.event));
        arriving[level.children[branch]] += weight;
        total += weight;
      }
    }
    int[] moved = new int[arriving.length];
    int kept = 0;
    for (int state = 0; state < moved.length; state++) {
      moved[state] = arriving[state] < threshold * total ? Diagram.DROPPED : kept;
      if (moved[state] >= 0) {
        System.arraycopy(next.states(), state * words, next.states(), kept * words, words);
        arriving[kept++] = arriving[state] / total;
      }
    }
    for (int branch = 0; branch < level.children.length; branch++) {
      if (level.children[branch] >= 0) {
        level.children[branch] = moved[level.children[branch]];
      }
    }
    return Arrays.copyOf(arriving, kept);
  }
}
