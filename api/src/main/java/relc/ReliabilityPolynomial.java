package relc;

import java.math.BigInteger;
import java.util.List;
import java.util.OptionalInt;
import relc.internal.polynomial.Polynomial;

/**
 * A measure as a polynomial in one p that all m components share: with q = 1 - p, the sum of T(i)
 * p^i q^(m - i). It is immutable.
 */
public final class ReliabilityPolynomial extends Result {
  private final Polynomial polynomial;

  ReliabilityPolynomial(Polynomial polynomial) {
    this.polynomial = polynomial;
  }

  /** Returns T(0) to T(m), the numbers of working states with so many components up. */
  public List<BigInteger> tieSets() {
    return polynomial.tieSets();
  }

  /** Returns the numbers of failed states with 0 to m components down. */
  public List<BigInteger> cutSets() {
    return polynomial.cutSets();
  }

  /**
   * Returns the coefficients of p^0 to p^m. They cancel in doubles, so evaluate {@link #tieSets}
   * instead.
   */
  public List<BigInteger> coefficients() {
    return polynomial.coefficients();
  }

  /** Returns the fewest components whose loss fails the measure, if any loss does. */
  public OptionalInt cohesion() {
    return polynomial.cohesion();
  }

  /** Returns {@link Grade#EXACT}: every state is counted. */
  public Grade grade() {
    return Grade.EXACT;
  }

  @Override
  List<?> content() {
    return List.of(tieSets());
  }

  @Override
  public String toString() {
    return polynomial.text();
  }
}
