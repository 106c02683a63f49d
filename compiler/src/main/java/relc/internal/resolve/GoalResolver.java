package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import relc.internal.arithmetic.ArithmeticText;
import relc.internal.arithmetic.Calculator;
import relc.internal.arithmetic.Derivative;
import relc.internal.model.Measure;
import relc.internal.model.Plan;
import relc.internal.model.Scope;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;

/**
 * Resolves a goal of arithmetic, as one measure and what the goal makes of that and of the cost.
 */
final class GoalResolver {
  private final Context context;
  private final MeasureResolver measures;

  GoalResolver(Context context, MeasureResolver measures) {
    this.context = context;
    this.measures = measures;
  }

  Plan.Goal resolve(Arithmetic written, boolean maximize) {
    Span place = written.span();
    Arithmetic inlined = context.params().inlined(written);
    String text = new ArithmeticText().of(inlined);
    // This reports what is wrong with any name or function.
    Measure whole =
        measure(withCost(written, new Arithmetic.Literal(BigDecimal.ONE, "1", place)), text);
    if (whole.operands().isEmpty()) {
      throw new InputException(
          place, "this goal uses no measure", "write 'minimize cost', or name a measure in it");
    }
    List<Measure> named = ((Scope.Derived) whole.scope()).named();
    if (!hasCost(written)) {
      return new Plan.Goal(whole, maximize, null, text, named);
    }
    requireSmooth(written);
    Arithmetic cost = variable(Plan.Goal.COST, place);
    Arithmetic value = variable(Plan.Goal.MEASURE, place);
    // The parts that have measures and no cost must all be the same: first names, then whole terms.
    for (boolean smallest : List.of(true, false)) {
      Map<String, Arithmetic> parts = new HashMap<>();
      Arithmetic outer =
          inlined.replacing(
              part -> {
                if (isCost(part)) {
                  return cost;
                }
                if (hasCost(part)
                    || !hasName(part)
                    || (smallest && part instanceof Arithmetic.Binary)) {
                  return null;
                }
                parts.put(new ArithmeticText().of(part), part);
                return value;
              });
      if (parts.size() == 1) {
        Map.Entry<String, Arithmetic> only = parts.entrySet().iterator().next();
        Measure inner =
            only.getValue() instanceof Arithmetic.Variable one
                ? measures.named(one.name())
                : measure(only.getValue(), only.getKey());
        return new Plan.Goal(inner, maximize, outer, text, named);
      }
    }
    Arithmetic price = Derivative.of(withCost(inlined, variable(" cost", place)), " cost");
    if (hasName(price)) {
      throw new InputException(
          place,
          "this goal mixes the cost with several measures",
          "add the cost to the rest, as in 'cost + 2 * A + 3 * B', or make one measure of the rest");
    }
    Arithmetic rest = withCost(inlined, new Arithmetic.Literal(BigDecimal.ZERO, "0", place));
    Arithmetic sum =
        new Arithmetic.Binary('+', new Arithmetic.Binary('*', price, cost, place), value, place);
    return new Plan.Goal(measure(rest, text + " without the cost"), maximize, sum, text, named);
  }

  private Measure measure(Arithmetic term, String name) {
    return new DerivedResolver(context, measures).resolve(new Name(name, true, term.span()), term);
  }

  private void requireSmooth(Arithmetic term) {
    if (term instanceof Arithmetic.Call call
        && hasCost(call)
        && Calculator.function(call).jumps()) {
      throw new InputException(
          call.span(),
          call.function().key()
              + " of the cost has steps, so it would have neither bounds nor slopes",
          "use it on numbers and params only");
    }
    term.operands().forEach(this::requireSmooth);
  }

  private static Arithmetic variable(String name, Span place) {
    return new Arithmetic.Variable(new Name(name, true, place));
  }

  private Arithmetic withCost(Arithmetic term, Arithmetic cost) {
    return term.replacing(part -> isCost(part) ? cost : null);
  }

  private boolean isCost(Arithmetic term) {
    return term instanceof Arithmetic.Variable variable
        && variable.name().is(Plan.Goal.COST)
        && !measures.isMeasure(variable.name())
        && !context.params().names().contains(variable.name().text());
  }

  private boolean hasCost(Arithmetic term) {
    return isCost(term) || term.operands().stream().anyMatch(this::hasCost);
  }

  private static boolean hasName(Arithmetic term) {
    return term instanceof Arithmetic.Variable
        || term.operands().stream().anyMatch(GoalResolver::hasName);
  }
}
