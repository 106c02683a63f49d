package relc.internal.plan.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
import relc.internal.definition.Laws;
import relc.internal.job.Job;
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
  private final Job job;
  private final Supplier<CompiledMeasure> compileFirst;
  private final @Nullable PerNetworkMeasure perNetwork;
  private final CompiledMeasure first;
  private final long size;
  private final Map<List<Integer>, CompiledMeasure> recent =
      new LinkedHashMap<>(Tuning.CACHED_EXPRESSIONS, 1, true);

  /** Without an accuracy target, it takes samples. */
  ExpressionCache(
      Model model, Measure measure, Measures measures, @Nullable AccuracyTarget accuracy) {
    this.model = model;
    job = measures.job();
    if (accuracy == null) {
      perNetwork = null;
      compileFirst =
          () -> SampledMeasure.of(model, measure, measures.estimator().orElseThrow(), job);
      first = compileFirst.get();
    } else {
      PerNetworkMeasure separate = new PerNetworkMeasure(model, measure, measures);
      AccuracyTarget target = accuracy.tolerance() == 0 ? null : accuracy;
      Function<IntFunction<Role>, CompiledMeasure> compile =
          roles ->
              FrequencyFamilies.compile(
                  model,
                  measure,
                  measures,
                  part -> compiling(measures, part).compile(model, part, roles, target));
      CompiledMeasure asBuilt =
          separate.fitOneExpression() ? null : compile.apply(Role.asBuilt(model.network()));
      boolean large = asBuilt != null && !asBuilt.isExact() && size(asBuilt) > Tuning.LARGE_FORMULA;
      // Where each network is too costly for a proof, one gradient for all is worth a larger
      // formula.
      if (asBuilt == null || (large && separate.addLittleWidth())) {
        perNetwork = null;
        compileFirst = () -> compile.apply(Role.withCandidates(model.network()));
        first = compileFirst.get();
      } else if (large) {
        perNetwork = separate.within(Math.min(accuracy.tolerance(), Tuning.ROUGH_TOLERANCE));
        compileFirst = () -> compile.apply(Role.asBuilt(model.network()));
        first = asBuilt;
      } else {
        perNetwork = separate;
        compileFirst = () -> separate.compile(Laws.of(model.network()), job);
        first = asBuilt.isExact() ? asBuilt : compileFirst.get();
      }
    }
    size = first instanceof SampledMeasure ? Tuning.SAMPLES_VISITS : size(first);
  }

  /** Only a closed form lets go of the job that compiled it, so only its time can be cut short. */
  private static Measures compiling(Measures measures, Measure measure) {
    Job job = measures.job();
    return Definition.of(measure).form() == Definition.Form.CLOSED
        ? measures.with(job.within(Tuning.MAX_FORMULA_TIME * job.secondsLeft()))
        : measures;
  }

  /** Makes the same for another thread. */
  ExpressionCache(ExpressionCache other) {
    model = other.model;
    compileFirst = other.compileFirst;
    perNetwork = other.perNetwork;
    size = other.size;
    job = other.job;
    first = FrequencyFamilies.copy(other.first, job).orElseGet(compileFirst);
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

  /**
   * Returns the tolerance of each network's value, if that is looser than the one that was asked
   * for, and else 0.
   */
  double roughness() {
    return perNetwork == null ? 0 : perNetwork.roughness();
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

  /**
   * Returns an expression from which to draw the failures of the network that these laws build. It
   * may be rough.
   */
  CompiledMeasure toSample(Failure[] laws, WorkLimit workLimit) {
    PerNetworkMeasure separate = perNetwork;
    if (separate == null
        || separate.built(laws).isEmpty()
        || recent.containsKey(separate.built(laws))) {
      return at(laws, 0, workLimit);
    }
    CompiledMeasure compiled =
        separate.within(Tuning.COARSE_TOLERANCE).compile(laws, workLimit.backendJob());
    workLimit.charge(Tuning.COMPILE_WORK + Tuning.COMPILE_WORK_PER_NODE * size(compiled));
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
