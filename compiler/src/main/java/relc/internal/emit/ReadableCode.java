package relc.internal.emit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import relc.internal.backend.Formula;
import relc.internal.expr.Expression;
import relc.internal.job.Job;

/** The statements of a short measure, in variables that are named after its components. */
final class ReadableCode implements Notation {
  /** Keeps a Java method under the 8,000 bytes beyond which HotSpot does not compile it. */
  private static final int HEAVIEST = 600;

  private static final int WIDTH = 80;

  /**
   * The look of statements in one language.
   *
   * @param assignment a format of a name and its value
   * @param result a format of the value that a function gives
   * @param element a format of an array and an index
   * @param firstIndex the index of an array's first element
   * @param longSum a format of a sum that takes several lines
   * @param lineBreak what stands between those lines
   */
  record Syntax(
      String assignment,
      String result,
      String element,
      int firstIndex,
      String longSum,
      String lineBreak) {}

  private final Subject subject;
  private final Syntax syntax;
  private final List<String> suffixes;
  private final BitSet usedP = new BitSet();
  private final BitSet usedQ = new BitSet();

  private ReadableCode(Subject subject, Syntax syntax) {
    this.subject = subject;
    this.syntax = syntax;
    this.suffixes = Names.suffixes(subject.names());
  }

  /**
   * Fills in the bodies of value(p) and unreliability(q), and says whether they are short enough.
   */
  static boolean fill(Template template, Subject subject, Syntax syntax, Job job) {
    Optional<String> value = new ReadableCode(subject, syntax).body(true, job);
    Optional<String> unreliability =
        subject.isHopCount() ? Optional.of("") : new ReadableCode(subject, syntax).body(false, job);
    boolean fits = value.isPresent() && unreliability.isPresent();
    template
        .flag("formula", fits)
        .with("value", value.orElse(""))
        .with("unreliability", unreliability.orElse(""));
    return fits;
  }

  @Override
  public String input(int component, boolean up) {
    int position = subject.position(component);
    (up ? usedP : usedQ).set(position);
    return (up ? "p" : "q") + suffixes.get(position);
  }

  private Optional<String> body(boolean fromP, Job job) {
    Expression expression = subject.expression();
    if (expression.size() > 4 * HEAVIEST || !subject.formula().isExact()) {
      return Optional.empty();
    }
    List<Integer> lengths =
        subject.formula() instanceof Formula.HopCount hops ? hops.lengths() : List.of();
    IntStream outputs =
        !subject.isHopCount()
            ? IntStream.of(fromP ? Formula.Probability.VALUE : Formula.Probability.COMPLEMENT)
            : lengths.isEmpty()
                ? IntStream.of(Formula.HopCount.WEIGHTED, Formula.HopCount.TOTAL)
                : IntStream.range(Formula.HopCount.FIRST_LENGTH, expression.outputs());
    int[] roots = outputs.map(expression::output).toArray();
    Steps steps = new Steps(expression, roots, fromP, Steps.Style.TO_READ, job);
    if (steps.weight() + 2L * expression.support().cardinality() > HEAVIEST) {
      return Optional.empty();
    }
    List<Step> sums = new ArrayList<>(steps.write(this));
    String result =
        subject.isHopCount()
            ? hopCount(steps, roots, lengths, sums)
            : sum(new Step("", steps.terms(roots[0], this)));
    List<String> lines = inputs(fromP);
    sums.forEach(step -> lines.add(syntax.assignment().formatted(step.name(), sum(step))));
    lines.add(syntax.result().formatted(result));
    return Optional.of(String.join("\n", lines));
  }

  /** Adds the sums of a hop count, and returns the call that divides them. */
  private String hopCount(Steps steps, int[] roots, List<Integer> lengths, List<Step> sums) {
    for (int i = 0; i < lengths.size(); i++) {
      sums.add(new Step("P" + lengths.get(i), steps.terms(roots[i], this)));
    }
    if (lengths.isEmpty()) {
      sums.add(new Step("weighted", steps.terms(roots[0], this)));
      sums.add(new Step("total", steps.terms(roots[1], this)));
    } else {
      sums.add(new Step("weighted", lengths.stream().map(l -> l + "*P" + l).toList()));
      sums.add(new Step("total", lengths.stream().map(l -> "P" + l).toList()));
    }
    return "quotient(weighted, total, p)";
  }

  private String sum(Step step) {
    String sum = step.sum(WIDTH, syntax.lineBreak());
    return sum.contains("\n") ? syntax.longSum().formatted(sum) : sum;
  }

  private List<String> inputs(boolean fromP) {
    List<String> lines = new ArrayList<>();
    String array = fromP ? "p" : "q";
    for (int i = 0; i < suffixes.size(); i++) {
      String suffix = suffixes.get(i);
      if (usedP.get(i) || usedQ.get(i)) {
        String element = syntax.element().formatted(array, i + syntax.firstIndex());
        lines.add(syntax.assignment().formatted(array + suffix, element));
      }
      if (!fromP && usedP.get(i)) {
        lines.add(syntax.assignment().formatted("p" + suffix, "1 - q" + suffix));
      }
    }
    return lines;
  }
}
