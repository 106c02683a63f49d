package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import relc.internal.arithmetic.ArithmeticText;
import relc.internal.arithmetic.Calculator;
import relc.internal.model.Event;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Quantity;
import relc.internal.model.Scope;
import relc.internal.output.Numbers;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/**
 * Resolves one measure that is arithmetic on others. The arithmetic of those is put in their place.
 */
final class DerivedResolver {
  private static final int MOST_PARTS = 1000;

  private final Context context;
  private final MeasureResolver measures;
  private final List<Measure> operands = new ArrayList<>();
  private final Set<Measure> named = new LinkedHashSet<>();

  DerivedResolver(Context context, MeasureResolver measures) {
    this.context = context;
    this.measures = measures;
  }

  Measure resolve(Statement.DerivedLine line) {
    Arithmetic written =
        line.value()
            .replacing(
                part ->
                    isTotal(part)
                        ? part
                        : part instanceof Arithmetic.Variable variable ? orParam(variable) : null);
    Arithmetic term = written.replacing(this::operand);
    if (size(term) > MOST_PARTS) {
      throw new InputException(
          line.name().span(),
          "with the measures that it uses, this arithmetic has more than " + MOST_PARTS + " parts",
          "use each of them fewer times");
    }
    if (operands.isEmpty()) {
      Calculator.evaluate(term, context.params());
    }
    return new Measure(
        line.name().text(),
        Event.none(),
        term instanceof Arithmetic.Variable ? operands.get(0).quantity() : Quantity.ARITHMETIC,
        operands.stream().flatMapToDouble(operand -> operand.time().stream()).max(),
        new Scope.Derived(
            term, List.copyOf(operands), new ArithmeticText().of(written), List.copyOf(named)),
        line.name().span());
  }

  private static int size(Arithmetic term) {
    return 1 + term.operands().stream().mapToInt(DerivedResolver::size).sum();
  }

  private static boolean isTotal(Arithmetic part) {
    return part instanceof Arithmetic.Call call
        && (call.function().is("worst") || call.function().is("weight"));
  }

  private Arithmetic orParam(Arithmetic.Variable variable) {
    Name name = variable.name();
    if (measures.isMeasure(name) && context.params().names().contains(name.text())) {
      throw new InputException(
          name.span(),
          "'" + name.text() + "' is both a measure and a param",
          "give one of them another name");
    }
    return context.params().inlined(variable);
  }

  private @Nullable Arithmetic operand(Arithmetic part) {
    if (part instanceof Arithmetic.Variable variable) {
      Measure measure = use(variable.name());
      return measure.scope() instanceof Scope.Derived other
          ? other
              .term()
              .replacing(
                  inner ->
                      inner instanceof Arithmetic.Variable theirs
                          ? variable(
                              other.operands().get(other.operand(theirs.name())), part.span())
                          : null)
          : variable(measure, part.span());
    }
    if (!(part instanceof Arithmetic.Call call)) {
      return null;
    }
    if (measures.isFunction(call.function())) {
      throw new InputException(
          call.span(),
          "arithmetic takes the names of measures, not their definitions",
          "give this a line of its own: measure R = " + call.function().key() + "(...)");
    }
    if (!isTotal(call)) {
      return Calculator.function(call).jumps() ? constant(call) : null;
    }
    if (call.arguments().size() != 1
        || !(call.arguments().get(0) instanceof Arithmetic.Variable variable)
        || !(use(variable.name()).scope() instanceof Family family)) {
      throw new InputException(
          call.span(),
          call.function().key() + " takes the name of a family",
          "a family is a measure with 'for', as in served(n, gateways) for n in nodes");
    }
    return call.function().is("worst")
        ? variable(use(variable.name()).withWorst(true), call.span())
        : new Arithmetic.Literal(
            BigDecimal.valueOf(family.totalWeight()),
            Numbers.exact(family.totalWeight()),
            call.span());
  }

  private Arithmetic constant(Arithmetic.Call call) {
    Arithmetic term =
        new Arithmetic.Call(
            call.function(),
            call.arguments().stream().map(argument -> argument.replacing(this::operand)).toList(),
            call.span());
    BigDecimal value =
        Calculator.evaluate(
            term,
            name -> {
              throw new InputException(
                  call.span(),
                  call.function().key()
                      + " of a measure has steps, so it would have neither bounds nor slopes",
                  "use it on numbers and params only");
            });
    return new Arithmetic.Literal(value, value.toPlainString(), call.span());
  }

  private Measure use(Name name) {
    Measure measure = measures.named(name);
    named.add(measure);
    return measure;
  }

  private Arithmetic variable(Measure operand, Span place) {
    if (!operands.contains(operand)) {
      operands.add(operand);
    }
    return new Arithmetic.Variable(
        new Name(Integer.toString(operands.indexOf(operand)), true, place));
  }
}
