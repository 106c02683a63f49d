package relc.internal.total;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import relc.internal.backend.Formula;
import relc.internal.backend.Total;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.job.Job;

/** The probability that a row of a family holds, when the row is drawn by some weights. */
public final class Mixture {
  private Mixture() {}

  /** Takes weights that are not all 0. It costs one copy of the family's expression. */
  public static Formula.Probability of(Total family, double[] weights, Job job) {
    ExpressionBuilder builder = new ExpressionBuilder(family.expression().inputs(), job);
    int[] literals = builder.include(family.expression());
    double sum = Arrays.stream(weights).sum();
    int[] means =
        means(
            builder,
            literals,
            family.parts().get(0).first(),
            weights.length,
            row -> weights[row] / sum);
    return new Formula.Probability(builder.build(means), family.effort());
  }

  /** Returns the literals of the three outputs of a probability, given those of the rows. */
  static int[] means(
      ExpressionBuilder builder, int[] literals, int first, int rows, IntToDoubleFunction share) {
    int[] sums = {Expression.ZERO, Expression.ZERO, Expression.ZERO};
    for (int k = 0; k < sums.length; k++) {
      for (int row = 0; row < rows; row++) {
        int factor = builder.number(share.applyAsDouble(row));
        sums[k] =
            builder.plus(sums[k], builder.times(factor, literals[first + Total.STRIDE * row + k]));
      }
    }
    return sums;
  }
}
