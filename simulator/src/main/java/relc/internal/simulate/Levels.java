package relc.internal.simulate;

import java.io.Serializable;
import java.util.Arrays;
import org.hipparchus.util.FastMath;
import relc.internal.job.Job;
import relc.internal.sampling.Draws;

/**
 * The moments at which splitting looks at the network. All components start down at time 0, and
 * each is still down at time t with probability q^t, so time 1 is the model itself. The first
 * moment is when the network is about as likely to work as not. From each to the next, the
 * likeliest cut stays down two times in five. A pilot run counts how many failed states do, and so
 * sets their numbers of futures.
 */
final class Levels implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double STAYING = 0.4;

  /** The counts start as if so many states had been tried. */
  private static final double PRIOR = 10;

  /** Over all levels the states multiply so many times, so that a line seldom dies out. */
  private static final double GROWTH = 3;

  private static final double MOST_COPIES = 3;
  private static final int HALVINGS = 7;
  private static final int TRIES = 8;
  private static final double EARLIEST = 1e-4;

  /** From 0 up to 1. */
  final double[] times;

  /** By level: the futures that the pilot drew, and those that still failed. */
  private final int[] tried;

  private final int[] failed;
  private final double growth;

  /** Takes the time of the first level, and -log of the chance of the likeliest cut. */
  Levels(double first, double cutWeight) {
    int steps = (int) Math.ceil((1 - first) * cutWeight / -FastMath.log(STAYING));
    times = new double[steps + 2];
    Arrays.setAll(
        times,
        level -> level == 0 ? 0 : level > steps ? 1 : first + (1 - first) * (level - 1) / steps);
    tried = new int[times.length];
    failed = new int[times.length];
    growth = FastMath.pow(GROWTH, 1.0 / Math.max(steps, 8));
  }

  /** Hears of a future in the pilot run, after which this never changes. */
  void learn(int level, boolean fails) {
    tried[level]++;
    failed[level] += fails ? 1 : 0;
  }

  /** Returns the time of the first level, by bisection on a logarithmic scale. */
  static double firstTime(SampleState state, Draws draws, Job job) {
    double early = EARLIEST;
    double late = 1;
    for (int i = 0; i < HALVINGS; i++) {
      job.progress("choosing the levels", Double.NaN);
      double time = Math.sqrt(early * late);
      double[] stay = staying(state.variables, time);
      int failures = 0;
      for (int k = 0; k < TRIES; k++) {
        draw(state, stay, draws);
        failures += state.fails() ? 1 : 0;
      }
      early = 2 * failures >= TRIES ? time : early;
      late = 2 * failures >= TRIES ? late : time;
    }
    return early;
  }

  /** Leaves each variable down with the chance given for it. */
  static void draw(SampleState state, double[] chances, Draws draws) {
    state.keepDown(0);
    for (int v = 0; v < chances.length; v++) {
      if (draws.nextUniform() < chances[v]) {
        state.takeDown(v);
      }
    }
    state.work += 4L * chances.length;
  }

  int last() {
    return times.length - 1;
  }

  /** Returns the mean number of futures of a failed state. More of the first are more samples. */
  double copies(int level) {
    double staying = (failed[level] + PRIOR * STAYING) / (tried[level] + PRIOR);
    return level == 0 ? 1 : Math.min(MOST_COPIES, growth / staying);
  }

  /** Returns the most that a cut of some chance can weigh in a sample. */
  double weight(double chance) {
    double most = 0;
    double weight = 1;
    for (int level = 1; level < times.length; level++) {
      weight /= copies(level - 1);
      most = Math.max(most, weight * FastMath.pow(chance, 1 - times[level]));
    }
    return most;
  }

  /** Returns the chance that each variable stays down for a while longer. */
  static double[] staying(Variables variables, double duration) {
    double[] q = variables.q;
    double[] stay = new double[variables.count];
    for (int v = 0; v < stay.length; v++) {
      stay[v] = v > 0 && q[v] == q[v - 1] ? stay[v - 1] : FastMath.pow(q[v], duration);
    }
    return stay;
  }
}
