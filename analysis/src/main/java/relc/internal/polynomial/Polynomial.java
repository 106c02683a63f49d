package relc.internal.polynomial;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The reliability of m components that share one p: the sum of T(i) p^i q^(m - i).
 *
 * @param tieSets T(0) to T(m), the numbers of working states with so many components up
 */
public record Polynomial(List<BigInteger> tieSets) {
  private static final int LATEX_LINE = 70;

  public Polynomial {
    tieSets = List.copyOf(tieSets);
  }

  public int components() {
    return tieSets.size() - 1;
  }

  /** Returns the number of working states. */
  public BigInteger total() {
    return tieSets.stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** Returns the numbers of failed states with 0 to m components down. */
  public List<BigInteger> cutSets() {
    int m = components();
    List<BigInteger> cuts = new ArrayList<>();
    BigInteger states = BigInteger.ONE;
    for (int down = 0; down <= m; down++) {
      cuts.add(states.subtract(tieSets.get(m - down)));
      states = states.multiply(BigInteger.valueOf(m - down)).divide(BigInteger.valueOf(down + 1));
    }
    return List.copyOf(cuts);
  }

  /** Returns the fewest components whose loss parts the terminals, if any loss does. */
  public OptionalInt cohesion() {
    List<BigInteger> cuts = cutSets();
    return IntStream.range(0, cuts.size()).filter(down -> cuts.get(down).signum() > 0).findFirst();
  }

  /**
   * Returns the coefficients of p^0 to p^m. They alternate and cancel, so evaluate the tie sets
   * instead.
   */
  public List<BigInteger> coefficients() {
    BigInteger[] sum = new BigInteger[tieSets.size()];
    for (int i = 0; i < sum.length; i++) {
      // Horner's rule in q: multiply by 1 - p, and add the next term.
      sum[i] = tieSets.get(i);
      for (int k = i; k > 0; k--) {
        sum[k] = sum[k].subtract(sum[k - 1]);
      }
    }
    return List.of(sum);
  }

  /** Returns the polynomial in p, such as {@code 2*p^2 - p^4}. */
  public String text() {
    return String.join(" ", terms("*", power -> "p^" + power));
  }

  /** Returns an equation for LaTeX with amsmath, broken into lines. */
  public String latex() {
    StringBuilder text = new StringBuilder("\\begin{align*}\nR(p) ={}&");
    int length = 0;
    for (String term : terms("", power -> "p^{" + power + "}")) {
      if (length > 0 && length + term.length() > LATEX_LINE) {
        text.append(" \\\\\n&");
        length = 0;
      }
      text.append(' ').append(term);
      length += term.length();
    }
    return text.append("\n\\end{align*}").toString();
  }

  private List<String> terms(String times, IntFunction<String> raised) {
    List<BigInteger> coefficients = coefficients();
    List<String> terms = new ArrayList<>();
    for (int power = 0; power < coefficients.size(); power++) {
      BigInteger size = coefficients.get(power).abs();
      if (size.signum() != 0) {
        String sign = coefficients.get(power).signum() < 0 ? "- " : terms.isEmpty() ? "" : "+ ";
        String factor = size.equals(BigInteger.ONE) ? "" : size + times;
        terms.add(
            sign
                + (power == 0
                    ? size.toString()
                    : factor + (power == 1 ? "p" : raised.apply(power))));
      }
    }
    return terms.isEmpty() ? List.of("0") : terms;
  }
}
