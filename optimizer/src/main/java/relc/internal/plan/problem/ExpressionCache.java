package relc.internal.plan.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import relc.internal.expr.Evaluator;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.total.Composite;

/**
 * The compiled expressions of a measure. Where the network with every candidate is narrow, one
 * serves all plans. Otherwise there is one for each set of built candidates, and the latest few are
 * kept. For one thread.
 */
final class ExpressionCache {

  private final Network network;
  private final Job job;

  /** Null where samples stand in for a formula. */
  final @Nullable AccuracyTarget accuracy;

  /** The expression with every candidate, or else that with none. Other threads only read it. */
  final CompiledMeasure first;

  final boolean exact;

  /** The tolerance of each network's value, if that is looser than was asked for, and else 0. */
  final double roughness;

  private final boolean refines;

  /** The work of one evaluation of the first. */
  final long size;

  private final Supplier<CompiledMeasure> compileFirst;
  private final @Nullable PerNetworkMeasure perNetwork;
  private final Map<List<Integer>, CompiledMeasure> recent =
      new LinkedHashMap<>(Tuning.CACHED_EXPRESSIONS, 1, true);

  /** This thread's copy of the first, which is made when it is needed. */
  private @Nullable CompiledMeasure own;

  ExpressionCache(
      Model model, Measure measure, Measures measures, @Nullable AccuracyTarget accuracy) {
    this.accuracy = accuracy;
    network = model.network();
    job = measures.job();
    PerNetworkMeasure separate = new PerNetworkMeasure(model, measure, measures);
    AccuracyTarget target = accuracy == null || accuracy.tolerance() == 0 ? null : accuracy;
    boolean inOne = accuracy == null || separate.fitOneExpression(target != null);
    IntFunction<Role> roles = inOne ? Role.withCandidates(network) : Role.asBuilt(network);
    Supplier<CompiledMeasure> compile =
        () ->
            accuracy == null
                ? SampledMeasure.of(model, measure, measures.estimator().orElseThrow(), job)
                : compiling(measures, measure).compile(model, measure, roles, target);
    CompiledMeasure loose = compile.get();
    double rough = Math.min(target == null ? 0 : target.tolerance(), Tuning.ROUGH_TOLERANCE);
    boolean costly = !inOne && !loose.isExact() && size(loose) > Tuning.LARGE_FORMULA;
    roughness = costly && rough > measures.tolerance().amount() ? rough : 0;
    perNetwork =
        inOne
            ? null
            : roughness > 0
                ? new PerNetworkMeasure(model, measure, measures.within(rough))
                : separate;
    // One that refines itself as it is evaluated cannot be copied.
    refines = !inOne && !costly && !loose.isExact();
    compileFirst = refines ? () -> separate.compile(Laws.of(network), 0, job) : compile;
    first = refines ? compileFirst.get() : loose;
    own = first;
    exact = first.isExact();
    size = accuracy == null ? Tuning.SAMPLES_VISITS : size(first);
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
    network = other.network;
    accuracy = other.accuracy;
    compileFirst = other.compileFirst;
    perNetwork = other.perNetwork;
    size = other.size;
    job = other.job;
    first = other.first;
    exact = other.exact;
    roughness = other.roughness;
    refines = other.refines;
  }

  /** Returns the same function with scratch space of its own, if that needs no compilation. */
  private Optional<CompiledMeasure> copy(CompiledMeasure compiled) {
    if (compiled instanceof Composite whole) {
      List<CompiledMeasure> parts =
          whole.parts().stream().flatMap(part -> copy(part).stream()).toList();
      return parts.size() < whole.parts().size()
          ? Optional.empty()
          : Optional.of(new Composite(whole.reader(), parts, whole.derivation()));
    }
    Definition definition = Definition.of(compiled.measure());
    return accuracy == null
            || (definition.form() == Definition.Form.PIECEWISE
                && !(compiled instanceof FormulaMeasure))
        ? Optional.empty()
        : Optional.of(
            definition.over(
                compiled.formula(),
                new Evaluator(compiled.formula().expression()),
                compiled.reader(),
                job));
  }

  /** Returns the work of one evaluation, with the search's own work for each component. */
  private long size(CompiledMeasure compiled) {
    int components = network.size();
    long nodes = 0;
    for (Formula formula : compiled.formulas()) {
      nodes += formula.expression().size() + 10L * components;
      nodes += formula instanceof Total ? Tuning.OUTPUT_WORK * formula.expression().outputs() : 0;
    }
    return Definition.of(compiled.measure()).passes() * nodes + 20L * components + 200;
  }

  boolean hasAllCandidates() {
    return perNetwork == null;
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
      own = own != null ? own : copy(first).filter(any -> !refines).orElseGet(compileFirst);
      return own;
    }
    CompiledMeasure compiled = recent.get(built);
    if (compiled == null) {
      compiled = compile(separate, laws, 0, workLimit);
      recent.put(built, compiled);
      if (recent.size() > Tuning.CACHED_EXPRESSIONS) {
        recent.remove(recent.keySet().iterator().next());
      }
    }
    workLimit.charge(passes * size(compiled));
    return compiled;
  }

  private CompiledMeasure compile(
      PerNetworkMeasure separate, Failure[] laws, double rough, WorkLimit workLimit) {
    CompiledMeasure compiled = separate.compile(laws, rough, workLimit.backendJob());
    workLimit.charge(compileWork(size(compiled)));
    return compiled;
  }

  private long compileWork(long nodes) {
    return Tuning.COMPILE_WORK
        + Tuning.COMPILE_WORK_PER_NODE * nodes
        + Tuning.COMPILE_WORK_PER_COMPONENT * network.size();
  }

  /** Returns what evaluates the network of these laws, unless an expression for it is at hand. */
  Optional<PerNetworkMeasure> ifNew(Failure[] laws) {
    List<Integer> built = perNetwork == null ? List.of() : perNetwork.built(laws);
    return Optional.ofNullable(built.isEmpty() || recent.containsKey(built) ? null : perNetwork);
  }

  /**
   * Returns formulas, which may be rough, to draw the failures of the network of these laws from.
   */
  List<Formula> toSample(Failure[] laws, WorkLimit workLimit) {
    return ifNew(laws)
        .map(separate -> compile(separate, laws, Tuning.COARSE_TOLERANCE, workLimit))
        .orElseGet(() -> at(laws, 0, workLimit))
        .formulas();
  }

  /** Returns a value, for which no new expression is kept. */
  Value value(Failure[] laws, WorkLimit workLimit) {
    PerNetworkMeasure separate = ifNew(laws).orElse(null);
    if (separate == null) {
      return at(laws, 1, workLimit).evaluate(laws);
    }
    Value value = separate.value(laws, workLimit.backendJob());
    // A cached value is charged too, since a hit depends on which thread came first.
    workLimit.charge(compileWork(size / 4));
    return value;
  }
}
