package relc.internal.importance;

import java.util.stream.IntStream;
import relc.internal.expr.PreciseGradient;
import relc.internal.expr.Probabilities;

/**
 * The outputs of an expression with one component down or up, for all components at the cost of one
 * gradient an output. An output y is linear in each p, so they are y - p y' and y + q y'.
 *
 * @param slopes by output and component id
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Cofactors(Probabilities point, double[] outputs, double[][] slopes) {
  /** Takes the gradients of some outputs in double-double arithmetic. */
  static Cofactors of(PreciseGradient gradient, Probabilities point, int first, int count) {
    return new Cofactors(
        point,
        IntStream.range(first, first + count).mapToDouble(gradient::output).toArray(),
        IntStream.range(first, first + count).mapToObj(gradient::of).toArray(double[][]::new));
  }

  /** Returns an output given a component's state. The sum may cancel, and even fall below 0. */
  double given(int output, int id, boolean up) {
    return outputs[output] + (up ? point.q(id) : -point.p(id)) * slopes[output][id];
  }

  /** As {@link #given}, but {@code otherwise} if less than some share of the output is left. */
  double given(int output, int id, boolean up, double leastShare, double otherwise) {
    double given = given(output, id, up);
    return given >= leastShare * outputs[output] ? given : otherwise;
  }

  /** Returns a copy of a point with one component surely up or surely down. */
  static Probabilities fixing(Probabilities point, int id, boolean up) {
    Probabilities changed = point.copy();
    changed.set(id, up ? 1 : 0, up ? 0 : 1);
    return changed;
  }
}
