package relc.internal.sdp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.job.Job;

/**
 * The event that no path works, so that unreliability is a sum of positive terms too. Its disjoint
 * products are far more than those of reliability, so they stay factored: independent families
 * multiply, and a family that comes again is shared.
 */
final class AllPathsFail {
  private final Variables variables;
  private final ExpressionBuilder builder;
  private final Job job;
  private final Map<Key, Integer> known = new HashMap<>();

  /** A family, whatever the order of its sets. */
  private static final class Key {
    private final VariableSets family;
    private final long[] digests;

    Key(VariableSets family) {
      this.family = family;
      digests = new long[family.size()];
      for (int i = 0; i < digests.length * family.words; i++) {
        digests[i / family.words] =
            (Long.rotateLeft(digests[i / family.words], 29) ^ family.bits[i]) * 0x9E3779B97F4A7C15L;
      }
      Arrays.sort(digests);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(digests);
    }

    @Override
    public boolean equals(Object other) {
      // The digest of one word is one to one; those of several words could collide.
      return other instanceof Key key
          && Arrays.equals(digests, key.digests)
          && (family.words == 1 || sets().equals(key.sets()));
    }

    private Set<BitSet> sets() {
      return IntStream.range(0, family.size())
          .mapToObj(i -> BitSet.valueOf(family.get(i)))
          .collect(Collectors.toSet());
    }
  }

  private AllPathsFail(Variables variables, ExpressionBuilder builder, Job job) {
    this.variables = variables;
    this.builder = builder;
    this.job = job;
  }

  /** Takes paths of which none holds another. */
  static int of(VariableSets paths, Variables variables, ExpressionBuilder builder, Job job) {
    return new AllPathsFail(variables, builder, job).fails(paths);
  }

  private int fails(VariableSets family) {
    if (family.size() <= 1) {
      return family.size() == 0
          ? Expression.ONE
          : ExpressionBuilder.not(variables.allUp(family.bits, 0, builder));
    }
    Key key = new Key(family);
    Integer event = known.get(key);
    if (event == null) {
      job.progress("summing the failures", Double.NaN);
      job.reserve(64L * family.bits.length + (1 << 20));
      event = decompose(family);
      known.put(key, event);
    }
    return event;
  }

  private int decompose(VariableSets family) {
    long[] reach = family.get(0);
    for (long[] before = new long[0]; !Arrays.equals(before, reach); ) {
      before = reach.clone();
      for (int i = 0; i < family.size(); i++) {
        if (family.meets(i, reach)) {
          family.unite(i, reach);
        }
      }
    }
    VariableSets tied = new VariableSets(family.words, family.size());
    VariableSets apart = new VariableSets(family.words, 1);
    for (int i = 0; i < family.size(); i++) {
      (family.meets(i, reach) ? tied : apart).add(family, i);
    }
    if (apart.size() > 0) {
      return builder.and(fails(tied), fails(apart));
    }
    int variable = BitSet.valueOf(reach).nextSetBit(0);
    long[] group = new long[family.words];
    group[variable >> 6] = 1L << variable;
    return builder.choose(
        variables.input(variable), fails(family.givenUp(group)), fails(family.givenDown(variable)));
  }
}
