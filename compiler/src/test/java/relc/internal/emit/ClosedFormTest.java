package relc.internal.emit;

import static org.assertj.core.api.Assertions.assertThat;
import static relc.internal.expr.Expression.input;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.job.Job;
import relc.internal.model.Model;
import relc.internal.resolve.Texts;

class ClosedFormTest {
  private static final Model ROUTES =
      Texts.model(
          "node a, b, c, d, t [p = 0.5]",
          "link s -- a -- b -- t",
          "link s -- c -- d -- t",
          "measure R = reliability(s, t)",
          "measure H = ehc(s, t)");

  @Test
  void disjointProductsKeepTheirGroups() {
    ExpressionBuilder builder = new ExpressionBuilder(ROUTES.network().size(), Job.unlimited());
    int first = builder.and(input(0), input(1));
    int second = builder.and(ExpressionBuilder.not(first), builder.and(input(2), input(3)));
    Effort effort = Effort.nodes("sdp", 0);
    Formula sum =
        new Formula.Probability(
            builder.build(builder.times(builder.plus(first, second), input(4)), Expression.ZERO),
            effort);
    assertThat(text(sum, "R")).endsWith("\nR = pa*pb*pt + (1 - pa*pb)*pc*pd*pt\n");
    Expression hops =
        Formula.HopCount.build(builder, input(4), new TreeMap<>(Map.of(3, first, 4, second)));
    assertThat(text(new Formula.HopCount(hops, List.of(4), List.of(3, 4), effort), "H"))
        .endsWith(
            """
            P(3) = pt*pa*pb
            P(4) = pt*(1 - pa*pb)*pc*pd
            R = P(3) + P(4)
            H = (3*P(3) + 4*P(4)) / R
            """);
  }

  private static String text(Formula formula, String measure) {
    return Samples.emit(Language.TEXT, Samples.of(ROUTES, measure, formula), "M");
  }

  @Test
  void aLargeDiagramIsStepsOfLinearLength() {
    Subject subject = Samples.majority(60, "R");
    String text = Samples.emit(Language.TEXT, subject, "M");
    assertThat(text).contains("\nt100 = ").hasSizeLessThan(80 * subject.expression().size());
  }

  @Test
  void namesStayText() {
    Subject subject = Samples.subject(Samples.hostile(), "R");
    assertThat(Samples.emit(Language.TEXT, subject, "M").lines())
        .allMatch(line -> line.matches("(# |R = | +\\+ )\\P{Cc}*"));
    String latex = Samples.emit(Language.LATEX, subject, "M").replaceFirst("(%.*\n){2}", "");
    assertThat(latex)
        .contains("\\textbackslash{}u000a", "\\$\\{nodes\\}")
        .doesNotContainPattern("[^\\\\][%$]")
        .doesNotContain("\\u000a");
  }
}
