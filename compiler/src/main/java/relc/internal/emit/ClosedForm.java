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
    int[] roots = shownOutputs().map(subject.expression()::output).toArray();
    steps = new Steps(subject.expression(), roots, true, Steps.Style.TO_READ, job);
  }

  private IntStream shownOutputs() {
    if (subject.formula() instanceof Total total) {
      return TotalEquations.outputs(total);
    }
    if (subject.isHopCount()) {
      int first = lengths().isEmpty() ? 0 : Formula.HopCount.COMMON;
      return IntStream.range(first, subject.expression().outputs());
    }
    return subject.formula().isExact()
        ? IntStream.of(Formula.Probability.VALUE)
        : IntStream.of(Formula.Probability.VALUE, Formula.LEFT_OUT);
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
      equations.add(new Step(notation.symbol("left_out"), terms(Formula.LEFT_OUT, notation)));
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
      equations.add(new Step(mass, terms(Formula.HopCount.FIRST_LENGTH + i, notation)));
      masses.add(mass);
      weighted.add(lengths().get(i) + notation.times() + mass);
    }
    if (masses.isEmpty()) {
      String sum = notation.symbol(subject.measure().name().equals("W") ? "V" : "W");
      equations.add(new Step(sum, terms(Formula.HopCount.WEIGHTED, notation)));
      weighted.add(sum);
    }
    equations.add(
        new Step(total, masses.isEmpty() ? terms(Formula.HopCount.TOTAL, notation) : masses));
    equations.add(new Step(name, List.of(notation.quotient(String.join(" + ", weighted), total))));
    return equations;
  }

  /** Returns the terms of an output; those of a hop count are times the factor that all share. */
  private List<String> terms(int output, Notation notation) {
    Expression expression = subject.expression();
    int common = subject.isHopCount() ? expression.output(Formula.HopCount.COMMON) : Expression.ONE;
    return common == Expression.ONE
        ? steps.terms(expression.output(output), notation)
        : steps.product(new int[] {common, expression.output(output)}, notation);
  }
}
