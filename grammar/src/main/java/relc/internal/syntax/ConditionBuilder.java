package relc.internal.syntax;

import java.util.List;
import org.antlr.v4.runtime.Token;
import relc.internal.generated.RelLexer;
import relc.internal.generated.RelParser;

/** Turns the parse tree of a condition into syntax records. */
record ConditionBuilder(TreeBuilder trees) {
  Condition condition(RelParser.ConditionContext condition) {
    return junction(
        false,
        condition.conjunction().stream()
            .map(all -> junction(true, all.comparison().stream().map(this::comparison).toList()))
            .toList());
  }

  private static Condition junction(boolean all, List<Condition> parts) {
    return parts.size() == 1 ? parts.get(0) : new Condition.Junction(all, parts);
  }

  private Condition comparison(RelParser.ComparisonContext comparison) {
    if (comparison.condition() != null) {
      return condition(comparison.condition());
    }
    if (comparison.IS() != null) {
      Token text = comparison.name(1).getStart();
      return new Condition.Text(
          trees.name(comparison.name(0)),
          comparison.negated != null,
          text.getType() == RelLexer.NUMBER
              ? text.getText()
              : trees.name(comparison.name(1)).text());
    }
    String relation =
        comparison
            .relation
            .getText()
            .replace("\u2264", "<=")
            .replace("\u2265", ">=")
            .replace("\u2260", "!=");
    return new Condition.Comparison(
        trees.sum(comparison.sum(0)), relation, trees.sum(comparison.sum(1)));
  }
}
