package relc.internal.simulate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import relc.internal.job.Job;
import relc.internal.sampling.Draws;

/**
 * The moments at which splitting looks at the network. All components start down at time 0, and
 * each is still down at time t with probability q^t, so time 1 is the model itself. A pilot run
 * spaces the moments so that about two failed networks in five are still failed at the next.
 */
final class Levels implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int PARTICLES = 256;
  private static final double LEAST_SHARE = 0.25;
  private static final double MOST_SHARE = 0.55;
  private static final int MOST_TRIES = 60;
  private static final double LEAST_CHANCE = 1e-290;
  private static final long PILOT = Draws.key("levels");

  /** For a network that cannot fail. */
  static final Levels NONE = new Levels(List.of(0.0, 1.0), List.of(1.0), 1);

  /** From 0 up to 1. */
  final double[] times;

  /** By level: the mean number of futures that a failed state gets. */
  final double[] copies;

  /** The pilot's own guess at the chance of failure. */
  final double guess;

  private Levels(List<Double> times, List<Double> shares, double guess) {
    this.times = times.stream().mapToDouble(time -> time).toArray();
    this.copies = shares.stream().mapToDouble(share -> 1 / Math.max(share, LEAST_SHARE)).toArray();
    this.guess = guess;
    // More copies of the first state would only be more samples.
    copies[0] = 1;
  }

  /** Takes a problem that fails with every variable down. */
  static Levels fit(SampledProblem problem, long seed, Job job) {
    job.reserve(4L * PARTICLES * problem.variables.count + problem.sceneBytes());
    Pilot pilot = new Pilot(problem, seed, job);
    List<Double> times = new ArrayList<>(List.of(0.0));
    List<Double> shares = new ArrayList<>();
    double guess = 1;
    for (double time = 0; time < 1; times.add(time)) {
      double left = 1 - time;
      double share = pilot.advance(left);
      guess *= Math.max(share, 1.0 / PARTICLES);
      shares.add(share);
      time = pilot.step >= left || share == 0 || guess < LEAST_CHANCE ? 1 : time + pilot.step;
    }
    return new Levels(times, shares, guess);
  }

  /** A population of failed states, each a list of the variables that are still down. */
  private static final class Pilot {
    private final SampleState scene;
    private final Draws draws = new Draws();
    private final Job job;
    private List<int[]> population;
    private double step = 1.0 / 16;

    Pilot(SampledProblem problem, long seed, Job job) {
      this.job = job;
      scene = new SampleState(problem);
      population = List.of(IntStream.range(0, scene.variables.count).toArray());
      draws.start(Draws.stream(seed, -1), PILOT);
    }

    /**
     * Moves on by a step of at most {@code left}, found by bisection, and returns the share that is
     * still failed.
     */
    double advance(double left) {
      double tooShort = 0;
      double tooLong = Double.POSITIVE_INFINITY;
      for (int tries = 1; ; tries++) {
        step = Math.min(step, left);
        List<int[]> survivors = survivors();
        double share = (double) survivors.size() / PARTICLES;
        if (tries == MOST_TRIES
            || (share >= LEAST_SHARE && (share <= MOST_SHARE || step == left))) {
          population = survivors;
          return share;
        }
        tooShort = share < LEAST_SHARE ? tooShort : step;
        tooLong = share < LEAST_SHARE ? step : tooLong;
        step = Math.min(2 * step, (tooShort + tooLong) / 2);
      }
    }

    private List<int[]> survivors() {
      double[] stay = staying(scene.variables, step);
      List<int[]> survivors = new ArrayList<>();
      int[] down = new int[stay.length + 1];
      for (int i = 0; i < PARTICLES; i++) {
        job.progress("choosing the levels", Double.NaN);
        int[] state = population.get(i % population.size());
        int count = thin(state, state.length, stay, draws, down);
        scene.change(down, 0, count, 1);
        if (!scene.works()) {
          survivors.add(Arrays.copyOf(down, count));
        }
        scene.change(down, 0, count, -1);
      }
      return survivors;
    }
  }

  /** Returns the chance that each variable stays down for a while longer. */
  static double[] staying(Variables variables, double duration) {
    double[] stay = new double[variables.count];
    Arrays.setAll(stay, v -> FastMath.pow(variables.q[v], duration));
    return stay;
  }

  /**
   * Copies the variables that stay down into {@code kept}, which has room for one more, and counts
   * them.
   */
  static int thin(int[] down, int count, double[] stay, Draws draws, int[] kept) {
    int size = 0;
    for (int i = 0; i < count; i++) {
      kept[size] = down[i];
      size += (int) (Double.doubleToRawLongBits(draws.nextUniform() - stay[down[i]]) >>> 63);
    }
    return size;
  }
}
