package relc.internal.emit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.arithmetic.ArithmeticText;
import relc.internal.arithmetic.Derivative;
import relc.internal.backend.Derivation;
import relc.internal.backend.Total;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;

/**
 * What the code of a total holds beside its table: its parts, their weights, and the arithmetic on
 * them.
 */
record TotalCode(Subject subject, Total total, Language language) {

  /**
   * Returns for each part its first output, its rows, its first weight, 1 if it counts hops, the
   * most hops, 1 for the worst row, and which way it moves the total.
   */
  List<Integer> parts() {
    List<Integer> numbers = new ArrayList<>();
    int weights = 0;
    for (int place = 0; place < total.parts().size(); place++) {
      Total.Part part = total.parts().get(place);
      boolean byMean = isReadByMean(part);
      numbers.addAll(
          List.of(
              byMean ? part.valueOutput().orElseThrow() : part.first(),
              byMean ? 1 : part.rows(),
              byMean ? weights().size() - 1 : weights,
              part.isHopCount() ? 1 : 0,
              part.longest(),
              part.measure().isWorst() ? 1 : 0,
              direction(place)));
      weights += part.rows();
    }
    listedApart()
        .ifPresent(part -> numbers.addAll(List.of(part.first(), part.rows(), 0, 0, 0, 0, 0)));
    return numbers;
  }

  /**
   * Rows leave out different amounts, so the mean of their values is not quite the value of their
   * mean, which has outputs of its own.
   */
  private boolean isReadByMean(Total.Part part) {
    return !total.isExact() && part.rows() > 1 && part.valueOutput().isPresent();
  }

  /** Returns the part whose rows are listed, if they then need a last part of their own. */
  private Optional<Total.Part> listedApart() {
    return subject.listedPart().stream()
        .mapToObj(total.parts()::get)
        .filter(this::isReadByMean)
        .findFirst();
  }

  private int direction(int part) {
    int direction = total.derivation().direction(part);
    if (direction == 0 && !total.isExact()) {
      throw new InputException(
          subject.measure().origin(),
          "the code for '"
              + subject.measure().name()
              + "' could not give its bounds, since it both rises and falls with '"
              + total.parts().get(part).measure().name()
              + "'",
          "emit that measure instead, or ask for an exact expression with "
              + Setting.TOLERANCE.with("0"));
    }
    return direction;
  }

  List<Double> weights() {
    Stream<Double> ofRows =
        total.parts().stream()
            .flatMap(
                part -> IntStream.range(0, part.rows()).mapToObj(part.measure().scope()::weight));
    return Stream.concat(ofRows, total.isExact() ? Stream.empty() : Stream.of(1.0)).toList();
  }

  Template fill(Template template) {
    Derivation derivation = total.derivation();
    Code code = new Code();
    return template
        .flag("total", true)
        .flag("rows", !subject.rowKeys().isEmpty())
        .flag("probability", subject.measure().isProbability())
        .with(
            "listed",
            listedApart().isPresent() ? total.parts().size() : subject.listedPart().orElse(0))
        .with("combined", code.of(derivation.scope().term()))
        .flag("normal", code.normal)
        .with(
            "slopes",
            IntStream.range(0, total.parts().size())
                .mapToObj(part -> code.of(derivation.derivative(part)))
                .collect(Collectors.joining(", ", "", listedApart().isPresent() ? ", 0.0" : "")));
  }

  /** Arithmetic on the arrays v and c, which hold each part's value and complement. */
  private final class Code extends ArithmeticText {
    /** Whether the code so far needs the normal distribution, which Java lacks. */
    boolean normal;

    String element(String array, int part) {
      return language == Language.MATLAB
          ? array + "(" + (part + 1) + ")"
          : array + "[" + part + "]";
    }

    private int part(Name name) {
      return total.derivation().scope().operand(name);
    }

    @Override
    protected Optional<String> special(Arithmetic term) {
      return term instanceof Arithmetic.Binary binary
              && binary.operator() == '-'
              && binary.left() instanceof Arithmetic.Literal one
              && one.value().compareTo(BigDecimal.ONE) == 0
              && binary.right() instanceof Arithmetic.Variable variable
              && total.parts().get(part(variable.name())).measure().isProbability()
          ? Optional.of(element("c", part(variable.name())))
          : Optional.empty();
    }

    @Override
    protected String number(Arithmetic.Literal literal) {
      return Double.toString(literal.value().doubleValue());
    }

    @Override
    protected String name(Name name) {
      return element("v", part(name));
    }

    @Override
    protected String call(String function, List<String> arguments) {
      if (function.equals("normal_cdf")) {
        normal = true;
        return language == Language.JAVA
            ? "normalCdf(" + arguments.get(0) + ")"
            : "("
                + call("erfc", List.of("(" + arguments.get(0) + ") / " + -Math.sqrt(2)))
                + " / 2)";
      }
      boolean many = function.equals("min") || function.equals("max");
      String name =
          (language == Language.JAVA
                  ? "Math."
                  : language == Language.PYTHON && !many && !function.equals("abs") ? "math." : "")
              + function;
      return many
          ? arguments.stream().reduce((a, b) -> name + "(" + a + ", " + b + ")").orElseThrow()
          : name + "(" + arguments.get(0) + ")";
    }

    @Override
    protected String operation(String left, char operator, String right) {
      if (operator == Derivative.AT_MOST) {
        return left + " <= " + right + (language == Language.JAVA ? " ? 1.0 : 0.0" : "");
      }
      return operator == '^' && language != Language.MATLAB
          ? (language == Language.JAVA ? "Math" : "math") + ".pow(" + left + ", " + right + ")"
          : super.operation(left, operator, right);
    }
  }
}
