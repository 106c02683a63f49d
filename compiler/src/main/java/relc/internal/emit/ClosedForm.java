package relc.internal.emit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import relc.internal.backend.Formula;
import relc.internal.backend.Total;
import relc.internal.expr.Expression;
import relc.internal.job.Job;

/** A measure as equations for a person to read: any named steps, and then the measure itself. */
public final class ClosedForm {
  /** A notation that can also write the left sides and the quotient of a hop count. */
  public interface Typesetting extends Notation {
    /** Returns a name from the model, such as the measure's, as a symbol. */
    String symbol(String name);

    default String power(String base, String exponent) {
      return base + "^" + exponent;
    }

    default String quotient(String numerator, String denominator) {
      return "(" + numerator + ") / " + denominator;
    }
  }

  private final Subject subject;
  private final Steps steps;

  public ClosedForm(Subject subject, Job job) {
    this.subject = subject;
    Expression expression = subject.expression();
    IntStream outputs =
        subject.isHopCount()
            ? IntStream.range(
                lengths().isEmpty() ? 0 : Formula.HopCount.COMMON, expression.outputs())
            : IntStream.of(Formula.Probability.VALUE);
    int[] roots =
        (subject.formula() instanceof Total total
                ? TotalEquations.outputs(total)
                : subject.isHopCount() || subject.formula().isExact()
                    ? outputs
                    : IntStream.of(Formula.Probability.VALUE, Formula.LEFT_OUT))
            .map(expression::output)
            .toArray();
    steps = new Steps(expression, roots, true, Steps.Style.TO_READ, job);
  }

  /** Returns the number of factors that the equations hold. */
  public long length() {
    return steps.weight();
  }

  private List<Integer> lengths() {
    return subject.formula() instanceof Formula.HopCount hops ? hops.lengths() : List.of();
  }

  public List<Step> equations(Typesetting notation) {
    List<Step> equations = new ArrayList<>(steps.write(notation));
    if (subject.formula() instanceof Total total) {
      equations.addAll(new TotalEquations(subject, total, steps, notation).write());
      return equations;
    }
    boolean exact = subject.formula().isExact();
    String name =
        notation.symbol(
            subject.measure().name() + (exact ? "" : subject.isHopCount() ? "_estimate" : "_low"));
    if (!exact) {
      equations.add(
          new Step(
              notation.symbol("left_out"),
              subject.isHopCount()
                  ? withCommonFactor(Formula.LEFT_OUT, notation)
                  : terms(Formula.LEFT_OUT, notation)));
    }
    if (!subject.isHopCount()) {
      equations.add(new Step(name, terms(Formula.Probability.VALUE, notation)));
      if (!exact) {
        equations.add(
            new Step(
                notation.symbol(subject.measure().name() + "_high"),
                List.of(name, notation.symbol("left_out"))));
      }
      return equations;
    }
    String total = notation.symbol(subject.measure().name().equals("R") ? "S" : "R");
    List<String> masses = new ArrayList<>();
    List<String> weighted = new ArrayList<>();
    for (int i = 0; i < lengths().size(); i++) {
      String mass = "P(" + lengths().get(i) + ")";
      equations.add(new Step(mass, withCommonFactor(Formula.HopCount.FIRST_LENGTH + i, notation)));
      masses.add(mass);
      weighted.add(lengths().get(i) + notation.times() + mass);
    }
    if (masses.isEmpty()) {
      String sum = notation.symbol(subject.measure().name().equals("W") ? "V" : "W");
      equations.add(new Step(sum, withCommonFactor(Formula.HopCount.WEIGHTED, notation)));
      weighted.add(sum);
    }
    equations.add(
        new Step(
            total, masses.isEmpty() ? withCommonFactor(Formula.HopCount.TOTAL, notation) : masses));
    equations.add(new Step(name, List.of(notation.quotient(String.join(" + ", weighted), total))));
    return equations;
  }

  private List<String> terms(int output, Notation notation) {
    return steps.terms(subject.expression().output(output), notation);
  }

  private List<String> withCommonFactor(int output, Notation notation) {
    Expression expression = subject.expression();
    int common = expression.output(Formula.HopCount.COMMON);
    return common == Expression.ONE
        ? terms(output, notation)
        : steps.product(new int[] {common, expression.output(output)}, notation);
  }
}
