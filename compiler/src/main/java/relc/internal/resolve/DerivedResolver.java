package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import relc.internal.arithmetic.Calculator;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Quantity;
import relc.internal.model.Scope;
import relc.internal.output.Numbers;
import relc.internal.source.Span;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;

/**
 * Resolves one measure that is arithmetic on others. The arithmetic of those is put in their place.
 */
final class DerivedResolver {
  private static final int MOST_PARTS = 1000;

  private final Context context;
  private final MeasureResolver measures;
  private final List<Measure> operands = new ArrayList<>();
  private final Set<Measure> named = new LinkedHashSet<>();
  private final Map<String, Measure> inline = new HashMap<>();

  DerivedResolver(Context context, MeasureResolver measures) {
    this.context = context;
    this.measures = measures;
  }

  Measure resolve(Name name, Arithmetic value) {
    return resolveWritten(name, value.replacing(this::orParam));
  }

  private Measure resolveWritten(Name name, Arithmetic written) {
    Arithmetic term = written.replacing(this::operand);
    if (size(term) > MOST_PARTS) {
      throw name.error(
          "with the measures that it uses, this arithmetic has more than " + MOST_PARTS + " parts",
          "use each of them fewer times");
    }
    if (operands.isEmpty()) {
      Calculator.evaluate(term, context.params);
    }
    return new Measure(
        name.text(),
        Event.none(),
        term instanceof Arithmetic.Variable ? operands.get(0).quantity() : Quantity.ARITHMETIC,
        operands.stream().flatMapToDouble(operand -> operand.time().stream()).max(),
        new Scope.Derived(
            term, List.copyOf(operands), written, List.copyOf(named), Map.copyOf(inline)),
        name.span());
  }

  private static int size(Arithmetic term) {
    return 1 + term.operands().stream().mapToInt(DerivedResolver::size).sum();
  }

  private static boolean isTotal(Arithmetic part) {
    return part instanceof Arithmetic.Call call
        && (call.function().is("worst") || call.function().is("weight"));
  }

  private @Nullable Arithmetic orParam(Arithmetic part) {
    if (!(part instanceof Arithmetic.Variable variable)) {
      // In worst(F), no param can be meant.
      return isTotal(part) && part.operands().get(0) instanceof Arithmetic.Variable ? part : null;
    }
    Name name = variable.name();
    if (measures.isMeasure(name) && context.params.has(name)) {
      throw name.error(
          "'" + name.text() + "' is both a measure and a param", "give one of them another name");
    }
    return context.params.inlined(variable);
  }

  private @Nullable Arithmetic operand(Arithmetic part) {
    if (part instanceof Arithmetic.Variable variable) {
      Measure measure = use(variable.name());
      return opened(measure, null, part.span());
    }
    if (!(part instanceof Arithmetic.Call call)) {
      return null;
    }
    if (!isTotal(call)) {
      return Calculator.function(call).jumps() ? constant(call) : null;
    }
    // Arithmetic on one family has its weight, and its worst is that of the family's worst row.
    DerivedResolver inner = new DerivedResolver(context, measures);
    Measure argument = inner.resolveWritten(call.function(), call.arguments().get(0));
    named.addAll(inner.named);
    inline.putAll(inner.inline);
    List<Measure> families =
        argument.operands().stream().filter(own -> own.isTotal() && !own.isWorst()).toList();
    if (call.arguments().size() != 1 || families.size() != 1) {
      throw call.error(
          call.function().key() + " takes one family",
          "a family is a measure with 'for', as in served(n, gateways) for n in nodes; min and max compare measures");
    }
    double weight = families.get(0).scope().totalWeight();
    return call.function().is("worst")
        ? opened(argument, families.get(0), call.span())
        : new Arithmetic.Literal(BigDecimal.valueOf(weight), Numbers.exact(weight), call.span());
  }

  /** Returns a measure as a term in the operands of this one, with one family at its worst row. */
  private Arithmetic opened(Measure measure, @Nullable Measure worst, Span place) {
    if (!(measure.scope() instanceof Scope.Derived other)) {
      return variable(measure.equals(worst) ? measure.withWorst(true) : measure, place);
    }
    return other
        .term()
        .replacing(
            part ->
                part instanceof Arithmetic.Variable theirs
                    ? opened(other.operands().get(other.operand(theirs.name())), worst, place)
                    : null);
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
              throw call.error(
                  call.function().key()
                      + " of a measure has steps, so it would have neither bounds nor slopes",
                  "use it on numbers and params only");
            });
    return new Arithmetic.Literal(value, value.toPlainString(), call.span());
  }

  private Measure use(Name name) {
    Measure measure = measures.named(name);
    if (measures.isInline(name)) {
      inline.put(name.text(), measure);
    } else {
      named.add(measure);
    }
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
