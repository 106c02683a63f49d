package relc.internal.emit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import relc.internal.arithmetic.ArithmeticText;
import relc.internal.backend.Derivation;
import relc.internal.backend.Formula;
import relc.internal.backend.Total;
import relc.internal.expr.Expression;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Scope;
import relc.internal.output.Numbers;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;

/**
 * The equations of a total: each row, the mean or the worst of them, and the arithmetic on those.
 */
record TotalEquations(Subject subject, Total total, Steps steps, ClosedForm.Typesetting notation) {
  /** Returns the outputs that the equations show. */
  static IntStream outputs(Total total) {
    return total.parts().stream()
        .flatMapToInt(
            part ->
                IntStream.range(0, Total.STRIDE * part.rows())
                    .filter(k -> k % Total.STRIDE != 1 || part.isHopCount())
                    .filter(k -> k % Total.STRIDE != Formula.HopCount.COMMON)
                    .map(k -> part.first() + k))
        .filter(output -> total.expression().output(output) != Expression.ZERO)
        .distinct();
  }

  List<Step> write() {
    Set<Step> equations = new LinkedHashSet<>();
    for (Total.Part part : total.parts()) {
      Map<Integer, String> rows = new LinkedHashMap<>();
      for (int row = 0; row < part.rows(); row++) {
        addRow(part, row, rows, equations);
      }
      if (part.measure().scope() instanceof Family family) {
        equations.add(
            new Step(
                name(part), List.of(family.isWorst() ? worst(part, rows) : mean(family, rows))));
      }
    }
    Derivation derivation = total.derivation();
    if (!derivation.isIdentity()) {
      equations.add(
          new Step(
              symbol(subject.measure()),
              List.of(new Written(derivation.scope()).of(derivation.scope().term()))));
    }
    return List.copyOf(equations);
  }

  /** A hop count between terminals that never connect has no row. */
  private void addRow(Total.Part part, int row, Map<Integer, String> rows, Set<Step> equations) {
    int at = part.first() + Total.STRIDE * row;
    String member =
        part.measure().scope() instanceof Family family
            ? "("
                + node(family.first(row))
                + (family.heading().kind() == Family.Kind.NODES
                    ? ""
                    : ", " + node(family.second(row)))
                + ")"
            : "";
    if (part.isHopCount() && terms(at).isEmpty()) {
      return;
    }
    rows.put(row, symbol(part.measure()) + member);
    equations.add(
        new Step(
            symbol(part.measure()) + member,
            part.isHopCount()
                ? List.of(notation.quotient(sum(terms(at + 1)), "(" + sum(terms(at)) + ")"))
                : terms(at)));
    if (!terms(at + Formula.LEFT_OUT).isEmpty()) {
      equations.add(
          new Step(
              notation.symbol(part.measure().name() + "_left_out") + member,
              terms(at + Formula.LEFT_OUT)));
    }
  }

  private String mean(Family family, Map<Integer, String> rows) {
    List<String> terms = new ArrayList<>();
    rows.forEach(
        (row, name) -> {
          double weight = family.weight(row);
          terms.add(weight == 1 ? name : Numbers.exact(weight) + notation.times() + name);
        });
    double weights = rows.keySet().stream().mapToDouble(family::weight).sum();
    return notation.quotient(sum(terms), Numbers.exact(weights));
  }

  private String worst(Total.Part part, Map<Integer, String> rows) {
    return notation.symbol(part.measure().quantity().higherIsBetter() ? "min" : "max")
        + "("
        + String.join(", ", rows.values())
        + ")";
  }

  private String name(Total.Part part) {
    return part.measure().isWorst()
        ? notation.symbol("worst") + "(" + symbol(part.measure()) + ")"
        : symbol(part.measure());
  }

  private String symbol(Measure measure) {
    return notation.symbol(measure.name() + (total.isExact() ? "" : "_estimate"));
  }

  private String node(int id) {
    return notation.symbol(subject.name(id));
  }

  private List<String> terms(int output) {
    return steps.terms(total.expression().output(output), notation);
  }

  private static String sum(List<String> terms) {
    return terms.isEmpty() ? "0" : String.join(" + ", terms);
  }

  private final class Written extends ArithmeticText {
    private final Scope.Derived derived;

    Written(Scope.Derived derived) {
      this.derived = derived;
    }

    @Override
    protected String number(Arithmetic.Literal literal) {
      return Numbers.exact(literal.value().doubleValue());
    }

    @Override
    protected String name(Name name) {
      return TotalEquations.this.name(total.parts().get(derived.operand(name)));
    }

    @Override
    protected String call(String function, List<String> arguments) {
      return super.call(notation.symbol(function), arguments);
    }

    @Override
    protected String operation(String left, char operator, String right) {
      return operator == '*'
          ? left + notation.times() + right
          : operator == '^' ? notation.power(left, right) : super.operation(left, operator, right);
    }
  }
}
