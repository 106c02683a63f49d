package relc.internal.simulate;

import java.io.Serializable;
import java.util.Arrays;
import relc.internal.measure.Definition;
import relc.internal.measure.Points;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;

/** What can fail, in flat arrays that grow by the radio links of each sample. */
final class Variables implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The chance of being down for the measure at hand, and the rates, which are 0 where there are
   * none.
   */
  record Law(double q, double lambda, double mu) implements Serializable {
    static final Law PERFECT = new Law(0, 0, 0);

    static Law of(Component component, Measure measure) {
      Failure failure = component.failure();
      return new Law(
          Points.chance(component, measure).q(),
          Definition.of(measure).standing() == Definition.Standing.UNDERLYING
              ? failure.lambda()
              : 0,
          failure instanceof Failure.Repairable repairable ? repairable.mu() : 0);
    }

    boolean canFail() {
      return q > 0 || lambda > 0;
    }
  }

  int count;
  long[] keys = new long[0];
  double[] q = new double[0];
  double[] lambda = new double[0];
  double[] mu = new double[0];

  /**
   * A variable takes down the elements from {@code firstMember[v]} up to {@code firstMember[v +
   * 1]}.
   */
  int[] firstMember = {0};

  int[] members = new int[0];

  Variables copy() {
    Variables copy = new Variables();
    copy.count = count;
    copy.keys = keys.clone();
    copy.q = q.clone();
    copy.lambda = lambda.clone();
    copy.mu = mu.clone();
    copy.firstMember = firstMember.clone();
    copy.members = members.clone();
    return copy;
  }

  /** Adds a variable that has no members yet. */
  void add(long key, Law law) {
    if (count == keys.length) {
      keys = Arrays.copyOf(keys, 2 * count + 4);
      q = Arrays.copyOf(q, keys.length);
      lambda = Arrays.copyOf(lambda, keys.length);
      mu = Arrays.copyOf(mu, keys.length);
      firstMember = Arrays.copyOf(firstMember, keys.length + 1);
    }
    keys[count] = key;
    q[count] = law.q();
    lambda[count] = law.lambda();
    mu[count] = law.mu();
    firstMember[count + 1] = firstMember[count];
    count++;
  }

  int[] members(int variable) {
    return Arrays.copyOfRange(members, firstMember[variable], firstMember[variable + 1]);
  }

  /** Adds a member to the last variable. */
  void addMember(int element) {
    if (firstMember[count] == members.length) {
      members = Arrays.copyOf(members, 2 * members.length + 4);
    }
    members[firstMember[count]++] = element;
  }
}
