package relc.internal.plan.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Formula;
import relc.internal.backend.Role;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Definition;
import relc.internal.definition.FormulaMeasure;
import relc.internal.definition.Laws;
import relc.internal.measure.Measures;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;

/**
 * The compiled expressions of a measure. Where the network with every candidate is narrow, one
 * serves all plans. Otherwise there is one for each set of built candidates, and the latest few are
 * kept. For one thread.
 */
final class ExpressionCache {

  private final Model model;
  private final Supplier<CompiledMeasure> compileFirst;
  private final @Nullable PerNetworkMeasure perNetwork;
  private final CompiledMeasure first;
  private final long size;
  private final Map<List<Integer>, CompiledMeasure> recent =
      new LinkedHashMap<>(Tuning.CACHED_EXPRESSIONS, 1, true);

  ExpressionCache(Model model, Measure measure, Measures measures, AccuracyTarget accuracy) {
    this.model = model;
    PerNetworkMeasure separate = new PerNetworkMeasure(model, measure, measures);
    perNetwork = separate.fitOneExpression() ? null : separate;
    IntFunction<Role> roles = Role.withCandidates(model.network());
    compileFirst =
        perNetwork == null
            ? () ->
                measures.compile(model, measure, roles, accuracy.tolerance() == 0 ? null : accuracy)
            : () -> separate.compile(Laws.of(model.network()), measures.job());
    first = compileFirst.get();
    size = size(first);
  }

  /** Makes the same for another thread. */
  ExpressionCache(ExpressionCache other) {
    model = other.model;
    compileFirst = other.compileFirst;
    perNetwork = other.perNetwork;
    size = other.size;
    first =
        other.first instanceof FormulaMeasure plain
            ? new FormulaMeasure(plain.reader(), plain.formula())
            : compileFirst.get();
  }

  /** Returns the work of one evaluation, with the search's own work for each component. */
  private long size(CompiledMeasure compiled) {
    int components = model.network().size();
    long nodes = 0;
    for (Formula formula : compiled.formulas()) {
      nodes += formula.expression().size() + 10L * components;
      nodes += formula instanceof Total ? Tuning.OUTPUT_WORK * formula.expression().outputs() : 0;
    }
    return Definition.of(compiled.measure()).passes() * nodes + 20L * components + 200;
  }

  /** Returns the expression with every candidate, or else that with none. */
  CompiledMeasure first() {
    return first;
  }

  boolean hasAllCandidates() {
    return perNetwork == null;
  }

  /** Returns the work of one evaluation of the first. */
  long size() {
    return size;
  }

  /** Returns whether a value with these laws costs about what one of the network as built does. */
  boolean isCheap(Failure[] laws, WorkLimit workLimit) {
    workLimit.charge(perNetwork == null ? 0 : 300L * laws.length);
    return perNetwork == null || perNetwork.isNarrow(laws);
  }

  /**
   * Returns an expression for the candidates that these laws build, and charges for passes over it.
   */
  CompiledMeasure at(Failure[] laws, int passes, WorkLimit workLimit) {
    PerNetworkMeasure separate = perNetwork;
    List<Integer> built = separate == null ? List.of() : separate.built(laws);
    if (separate == null || built.isEmpty()) {
      workLimit.charge(passes * size);
      return first;
    }
    CompiledMeasure compiled = recent.get(built);
    if (compiled == null) {
      compiled = separate.compile(laws, workLimit.backendJob());
      workLimit.charge(Tuning.COMPILE_WORK + Tuning.COMPILE_WORK_PER_NODE * size(compiled));
      recent.put(built, compiled);
      if (recent.size() > Tuning.CACHED_EXPRESSIONS) {
        recent.remove(recent.keySet().iterator().next());
      }
    }
    workLimit.charge(passes * size(compiled));
    return compiled;
  }

  /** Returns a value, for which no new expression is kept. */
  Value value(Failure[] laws, WorkLimit workLimit) {
    PerNetworkMeasure separate = perNetwork;
    if (separate == null
        || separate.built(laws).isEmpty()
        || recent.containsKey(separate.built(laws))) {
      return at(laws, 1, workLimit).evaluate(laws);
    }
    Value value = separate.value(laws, workLimit.backendJob());
    // A cached value is charged too, since a hit depends on which thread came first.
    workLimit.charge(Tuning.COMPILE_WORK + Tuning.COMPILE_WORK_PER_NODE * size / 4);
    return value;
  }
}
