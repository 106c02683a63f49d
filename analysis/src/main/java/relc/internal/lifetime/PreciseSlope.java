package relc.internal.lifetime;

import relc.internal.expr.Expression;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;

/**
 * The derivative of an expression along a direction, in double-double arithmetic (Dekker, 1971). A
 * component that flaps fast and hardly matters adds a large rate times a tiny difference of two
 * probabilities, which needs the 32 digits. It takes time linear in the nodes.
 */
final class PreciseSlope {
  /** Values, and then their derivatives; each number is high + low. */
  private final double[] high;

  private final double[] low;

  private PreciseSlope(int numbers) {
    high = new double[numbers];
    low = new double[numbers];
  }

  /** Returns the derivative of an output along a direction in p. */
  static double of(
      Expression expression, int output, Probabilities point, double[] direction, Job job) {
    job.reserve(80L * expression.slots());
    int literals = 2 * expression.slots();
    PreciseSlope numbers = new PreciseSlope(2 * literals);
    double[] derivatives = new double[2 * expression.firstNodeSlot()];
    Curvature.seed(expression, point, direction, numbers.high, derivatives);
    System.arraycopy(derivatives, 0, numbers.high, literals, derivatives.length);
    for (int id = 0; id < point.size(); id++) {
      // p and q must add up to 1 in all the digits.
      int larger = Expression.input(id) + (point.p(id) >= point.q(id) ? 0 : 1);
      numbers.low[larger] = (1 - numbers.high[larger]) - numbers.high[larger ^ 1];
    }
    for (int at = 2 * expression.firstNodeSlot(); at < literals; at++) {
      int node = expression.node(at);
      numbers.addTerm(at, expression.condition(node), expression.high(node) ^ (at & 1), literals);
      numbers.addTerm(
          at, expression.condition(node) ^ 1, expression.low(node) ^ (at & 1), literals);
    }
    return numbers.high[literals + expression.output(output)];
  }

  private void addTerm(int at, int a, int b, int derivative) {
    addProduct(at, a, b);
    addProduct(derivative + at, derivative + a, b);
    addProduct(derivative + at, a, derivative + b);
  }

  private void addProduct(int at, int a, int b) {
    double product = high[a] * high[b];
    double error = Math.fma(high[a], high[b], -product) + high[a] * low[b] + low[a] * high[b];
    double sum = high[at] + product;
    double part = sum - high[at];
    error += (high[at] - (sum - part)) + (product - part) + low[at];
    high[at] = sum + error;
    low[at] = error - (high[at] - sum);
  }
}
