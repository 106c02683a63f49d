package relc.internal.plan.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Role;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.measure.CompiledMeasure;
import relc.internal.measure.Definition;
import relc.internal.measure.FormulaMeasure;
import relc.internal.measure.Measures;
import relc.internal.measure.Points;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;

/**
 * The expressions behind a measure: one with every candidate where that is narrow, and else one for
 * each set of them that a search dwells on. For one thread.
 */
final class Expressions {
  private static final int KEPT = 3;
  private static final long ROW_WORK = 10;

  /** What the back end takes at least, and for each node that it makes, in visits to a node. */
  private static final long COMPILING = 2_000_000;

  private static final long COMPILING_A_NODE = 100;

  private final Model model;
  private final Supplier<CompiledMeasure> whole;
  private final @Nullable Variants variants;
  private final CompiledMeasure first;
  private final long size;
  private final Map<List<Integer>, CompiledMeasure> recent = new LinkedHashMap<>(KEPT, 1, true);

  Expressions(Model model, Measure measure, Measures measures, AccuracyTarget accuracy) {
    this.model = model;
    Variants each = new Variants(model, measure, measures);
    variants = each.fitOneExpression() ? null : each;
    whole =
        variants == null
            ? () ->
                measures.compile(
                    model,
                    measure,
                    Role.withCandidates(model.network()),
                    accuracy.tolerance() == 0 ? null : accuracy)
            : () -> each.compile(Points.laws(model.network()), measures.job());
    first = whole.get();
    size = size(first);
  }

  /** Makes the same for another thread. */
  Expressions(Expressions other) {
    model = other.model;
    whole = other.whole;
    variants = other.variants;
    size = other.size;
    first =
        other.first instanceof FormulaMeasure plain
            ? new FormulaMeasure(plain.reader(), plain.formula())
            : whole.get();
  }

  /** The later terms stand for the search's own work at each point. */
  private long size(CompiledMeasure compiled) {
    int components = model.network().size();
    return Definition.of(compiled.measure()).passes()
            * compiled.formulas().stream()
                .mapToLong(
                    formula ->
                        formula.expression().size()
                            + 10L * components
                            + (formula instanceof Total
                                ? ROW_WORK * formula.expression().outputs()
                                : 0))
                .sum()
        + 20L * components
        + 200;
  }

  /** Returns the expression with every candidate, or else that with none. */
  CompiledMeasure first() {
    return first;
  }

  boolean isWhole() {
    return variants == null;
  }

  /** Returns the work of one evaluation of the first. */
  long size() {
    return size;
  }

  /** Returns whether a value with these laws costs about what one of the network as built does. */
  boolean isCheap(Failure[] laws, WorkLimit allowance) {
    allowance.charge(variants == null ? 0 : 300L * laws.length);
    return variants == null || variants.isNarrow(laws);
  }

  /**
   * Returns an expression that has all which these laws build, and charges so many passes over it.
   */
  CompiledMeasure at(Failure[] laws, int passes, WorkLimit allowance) {
    Variants each = variants;
    List<Integer> built = each == null ? List.of() : each.built(laws);
    if (each == null || built.isEmpty()) {
      allowance.charge(passes * size);
      return first;
    }
    CompiledMeasure compiled = recent.get(built);
    if (compiled == null) {
      compiled = each.compile(laws, allowance.backendJob());
      allowance.charge(COMPILING + COMPILING_A_NODE * size(compiled));
      recent.put(built, compiled);
      if (recent.size() > KEPT) {
        recent.remove(recent.keySet().iterator().next());
      }
    }
    allowance.charge(passes * size(compiled));
    return compiled;
  }

  /** Returns a value, for which no new expression is kept. */
  Value value(Failure[] laws, WorkLimit allowance) {
    Variants each = variants;
    if (each == null || each.built(laws).isEmpty() || recent.containsKey(each.built(laws))) {
      return at(laws, 1, allowance).evaluate(laws);
    }
    Value value = each.value(laws, allowance.backendJob());
    // It is charged even if it was known, since that depends on which thread came first.
    allowance.charge(COMPILING + COMPILING_A_NODE * size / 4);
    return value;
  }
}
