package relc.internal.bdd.kernel;

import java.util.SortedMap;
import java.util.TreeMap;
import relc.internal.expr.Expression;

/**
 * In a {@link Semiring}: the probability that the farthest target is at each length, that a target
 * is not reached, and of the states that were left out.
 */
public record LengthSums(SortedMap<Double, Double> byLength, double fails, double leftOut) {
  public static LengthSums unknown(Semiring semiring) {
    return new LengthSums(new TreeMap<>(), semiring.zero(), semiring.one());
  }

  public ReliabilityBounds bounds(Semiring semiring) {
    double works = semiring.zero();
    // The longest paths are the least likely, and small terms go first.
    for (double term : new TreeMap<>(byLength).descendingMap().values()) {
      works = semiring.plus(term, works);
    }
    return new ReliabilityBounds(works, fails, leftOut);
  }

  /** Takes the sums as literals, and returns those that are not zero. */
  public SortedMap<Double, Integer> literals() {
    SortedMap<Double, Integer> literals = new TreeMap<>();
    byLength.forEach((length, sum) -> literals.put(length, sum.intValue()));
    literals.values().removeIf(literal -> literal == Expression.ZERO);
    return literals;
  }
}
