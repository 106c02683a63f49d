package relc.internal.expr;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import relc.internal.job.Job;

class ExpressionTest {
  @Test
  void factorsAreFoundThroughProductsButNotThroughAlternativesOrComplements() {
    ExpressionBuilder builder = new ExpressionBuilder(6, Job.unlimited());
    int either = builder.or(Expression.input(1), Expression.input(2));
    int notBoth = ExpressionBuilder.not(builder.and(Expression.input(3), Expression.input(4)));
    Expression expression =
        builder.build(
            builder.times(
                builder.and(Expression.input(0), either),
                builder.and(notBoth, Expression.input(5))));
    assertThat(expression.factors(0).stream()).containsExactly(0, 5);
  }
}
