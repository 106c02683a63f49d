package relc.internal.simulate;

import java.io.Serializable;
import java.util.Arrays;
import org.hipparchus.util.FastMath;
import relc.internal.definition.Definition;
import relc.internal.definition.Laws;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Regime;
import relc.internal.sampling.Draws;

/** What can fail, in flat arrays that grow by the radio links of each sample. */
final class Variables implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The chance of being down for the measure at hand, and the rates, which are 0 where there are
   * none.
   *
   * @param renewedUntil if above 0, the time up to which lives and repairs must be drawn to tell
   *     whether it is down
   */
  record Law(double q, double lambda, double mu, double scale, double shape, double renewedUntil)
      implements Serializable {
    static final Law PERFECT = new Law(0, 0, 0, 0, 1, 0);

    /** After so many lives, a component has forgotten that it was new. */
    private static final double MOST_LIVES = 1e5;

    static Law of(Component component, Measure measure) {
      Failure failure = component.failure();
      if (isRenewed(failure, measure)) {
        double time = measure.time().orElseThrow();
        boolean forgotten = time > MOST_LIVES * (1 / failure.lambda() + 1 / failure.mu());
        double q = forgotten ? failure.steadyState().orElseThrow().q() : 0;
        return new Law(q, 0, failure.mu(), failure.scale(), failure.shape(), forgotten ? 0 : time);
      }
      Definition definition = Definition.of(measure);
      // A history with repairs tends to the steady state.
      double q =
          definition.experiment() == Definition.Experiment.HISTORY && failure.mu() > 0
              ? failure.steadyState().orElseThrow().q()
              : Laws.chance(component, measure).q();
      double lambda = definition.form() == Definition.Form.WITH_RATES ? failure.lambda() : 0;
      return new Law(q, lambda, failure.mu(), failure.scale(), failure.shape(), 0);
    }

    static boolean isRenewed(Failure failure, Measure measure) {
      return failure instanceof Failure.Weibull
          && failure.mu() > 0
          && Definition.of(measure).regime(measure) == Regime.WITH_REPAIR;
    }

    boolean canFail() {
      return q > 0 || lambda > 0 || renewedUntil > 0;
    }

    /** Returns a life, given an exponential deviate of mean 1. */
    double life(double deviate) {
      return shape == 1 && lambda > 0 ? deviate / lambda : scale * FastMath.pow(deviate, 1 / shape);
    }

    /** Returns roughly how many elementary steps it takes to draw the lives up to the end. */
    double renewalSteps() {
      return 100 * (1 + renewedUntil / (scale + 1 / mu));
    }

    boolean isDownInTheEnd(Draws draws) {
      boolean down = false;
      for (double time = life(draws.nextExponential());
          time < renewedUntil;
          time += down ? draws.nextExponential() / mu : life(draws.nextExponential())) {
        down = !down;
      }
      return down;
    }
  }

  int count;
  boolean renewed;
  long[] keys = new long[0];
  double[] q = new double[0];

  Law[] laws = new Law[0];

  /**
   * A variable takes down the elements from {@code firstMember[v]} up to {@code firstMember[v +
   * 1]}.
   */
  int[] firstMember = {0};

  int[] members = new int[0];

  Variables copy() {
    Variables copy = new Variables();
    copy.count = count;
    copy.renewed = renewed;
    copy.keys = keys.clone();
    copy.q = q.clone();

    copy.laws = laws.clone();
    copy.firstMember = firstMember.clone();
    copy.members = members.clone();
    return copy;
  }

  /** Adds a variable that has no members yet. */
  void add(long key, Law law) {
    if (count == keys.length) {
      keys = Arrays.copyOf(keys, 2 * count + 4);
      q = Arrays.copyOf(q, keys.length);

      laws = Arrays.copyOf(laws, keys.length);
      firstMember = Arrays.copyOf(firstMember, keys.length + 1);
    }
    keys[count] = key;
    q[count] = law.q();

    laws[count] = law;
    renewed |= law.renewedUntil() > 0;
    firstMember[count + 1] = firstMember[count];
    count++;
  }

  /** Returns whether a variable is a shared risk. */
  boolean isShared(int variable) {
    return firstMember[variable + 1] - firstMember[variable] > 1;
  }

  /** Returns the element that a variable is itself. */
  int component(int variable) {
    return members[firstMember[variable + 1] - 1];
  }

  /** Adds a member to the last variable. */
  void addMember(int element) {
    if (firstMember[count] == members.length) {
      members = Arrays.copyOf(members, 2 * members.length + 4);
    }
    members[firstMember[count]++] = element;
  }
}
