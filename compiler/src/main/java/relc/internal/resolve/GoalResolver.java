package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import relc.internal.arithmetic.ArithmeticText;
import relc.internal.arithmetic.Calculator;
import relc.internal.arithmetic.Derivative;
import relc.internal.model.Measure;
import relc.internal.model.Plan;
import relc.internal.model.Scope;
import relc.internal.source.Span;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;

/**
 * Resolves a goal of arithmetic, as some measures and what the goal makes of those and of the cost.
 */
record GoalResolver(Context context, MeasureResolver measures) {

  Plan.Goal resolve(Arithmetic written, boolean maximize) {
    Span place = written.span();
    Arithmetic inlined = context.params.inlined(written);
    String text = new ArithmeticText().of(inlined);
    // This reports what is wrong with any name or function.
    Measure whole =
        measure(withCost(written, new Arithmetic.Literal(BigDecimal.ONE, "1", place)), text);
    if (whole.operands().isEmpty()) {
      throw place.error(
          "this goal uses no measure", "write 'minimize cost', or name a measure in it");
    }
    List<Measure> named = ((Scope.Derived) whole.scope()).named();
    if (!hasCost(written)) {
      return new Plan.Goal(List.of(whole), maximize, null, text, named);
    }
    requireSmooth(written);
    // One measure gives bounds, so the largest terms without the cost are the last resort.
    Plan.Goal byNames = split(inlined, true, maximize, text, named);
    Plan.Goal byTerms = split(inlined, false, maximize, text, named);
    Arithmetic price = Derivative.of(withCost(inlined, variable(" cost", place)), " cost");
    if (byNames.parts().size() == 1 || byTerms.parts().size() == 1 || hasName(price)) {
      return byNames.parts().size() == 1 ? byNames : byTerms;
    }
    Arithmetic rest = withCost(inlined, new Arithmetic.Literal(BigDecimal.ZERO, "0", place));
    Arithmetic paid = new Arithmetic.Binary('*', price, variable("0", place), place);
    Arithmetic sum = new Arithmetic.Binary('+', paid, variable("1", place), place);
    return new Plan.Goal(
        List.of(measure(rest, text + " without the cost")), maximize, sum, text, named);
  }

  /** Makes a part of each of the smallest, or of the largest, terms with measures and no cost. */
  private Plan.Goal split(
      Arithmetic goal, boolean smallest, boolean maximize, String text, List<Measure> named) {
    List<String> texts = new ArrayList<>();
    List<Measure> parts = new ArrayList<>();
    Arithmetic outer =
        goal.replacing(
            part -> {
              if (isCost(part)) {
                return variable("0", part.span());
              }
              if (hasCost(part)
                  || !hasName(part)
                  || (smallest && part instanceof Arithmetic.Binary)) {
                return null;
              }
              String own = new ArithmeticText().of(part);
              if (!texts.contains(own)) {
                texts.add(own);
                parts.add(
                    part instanceof Arithmetic.Variable one
                        ? measures.named(one.name())
                        : measure(part, own));
              }
              return variable(Integer.toString(1 + texts.indexOf(own)), part.span());
            });
    return new Plan.Goal(List.copyOf(parts), maximize, outer, text, named);
  }

  private Measure measure(Arithmetic term, String name) {
    return new DerivedResolver(context, measures).resolve(new Name(name, true, term.span()), term);
  }

  private void requireSmooth(Arithmetic term) {
    if (term instanceof Arithmetic.Call call
        && hasCost(call)
        && Calculator.function(call).jumps()) {
      throw call.error(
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
        && !context.params.has(variable.name());
  }

  private boolean hasCost(Arithmetic term) {
    return isCost(term) || term.operands().stream().anyMatch(this::hasCost);
  }

  private static boolean hasName(Arithmetic term) {
    return term instanceof Arithmetic.Variable
        || term.operands().stream().anyMatch(GoalResolver::hasName);
  }
}
