package relc.internal.measure;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Backend;
import relc.internal.backend.Circuits;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.total.Composite;
import relc.internal.total.TotalCompiler;
import relc.internal.total.TotalValues;

/**
 * Evaluates and compiles the measures of a model on one back end. It hands a total to the package
 * of that name, and any other measure to its {@link Definition}.
 */
public final class Measures implements MeasureSolver {

  private final Backend backend;
  private final Tolerance tolerance;
  private final Job job;
  private final KnownValues known;

  /** The values of the last network, for the arithmetic that uses them. */
  private static final class KnownValues {
    @Nullable Network network;

    final Map<Measure, Value> values = new HashMap<>();
  }

  public Measures(Backend backend, Job job) {
    this(backend, Tolerance.USUAL, job);
  }

  public Measures(Backend backend, Tolerance tolerance, Job job) {
    this(backend, tolerance, job, new KnownValues());
  }

  private Measures(Backend backend, Tolerance tolerance, Job job, KnownValues known) {
    this.known = known;
    this.tolerance = tolerance;
    this.backend = backend;
    this.job = job;
  }

  @Override
  public Tolerance tolerance() {
    return tolerance;
  }

  @Override
  public Backend backend() {
    return backend;
  }

  @Override
  public Measures within(double other) {
    return new Measures(backend, Tolerance.of(other), job);
  }

  /** Returns measures under the limits of another job, which keep the values found so far. */
  public Measures with(Job other) {
    return new Measures(backend, tolerance, other, known);
  }

  @Override
  public void each(int count, ObjIntConsumer<MeasureSolver> task) {
    if (count == 1) {
      task.accept(this, 0);
      return;
    }
    job.parallel(
        count,
        (index, worker) -> {
          job.progress("working out the rows", (double) index / count);
          task.accept(new Measures(backend, tolerance, job.alone()), index);
        });
  }

  @Override
  public Job job() {
    return job;
  }

  @Override
  public Value evaluate(Model model, Measure measure) {
    return evaluateAll(model, List.of(measure)).get(0);
  }

  /** Returns the values of several measures. Those of one quantity may share work. */
  public List<Value> evaluateAll(Model model, List<Measure> measures) {
    measures.forEach(measure -> requireSound(model, measure));
    if (!model.hasArithmetic()) {
      return evaluateNew(model, measures);
    }
    if (!model.network().equals(known.network)) {
      known.network = model.network();
      known.values.clear();
    }
    for (boolean derived : List.of(false, true)) {
      List<Measure> unknown =
          measures.stream()
              .filter(
                  measure -> measure.isDerived() == derived && !known.values.containsKey(measure))
              .toList();
      Iterator<Value> values = evaluateNew(model, unknown).iterator();
      unknown.forEach(measure -> known.values.put(measure, values.next()));
    }
    return measures.stream().map(known.values::get).toList();
  }

  private List<Value> evaluateNew(Model model, List<Measure> measures) {
    return Definition.inGroups(
        measures,
        measure -> measure.isTotal() ? measure : measure.quantity(),
        group ->
            group.get(0).isTotal()
                ? group.stream().map(total -> TotalValues.of(this, model, total)).toList()
                : Definition.of(group.get(0)).evaluate(this, model, group));
  }

  @Override
  public Value fromBackend(Model model, Measure measure) {
    Network network = model.network();
    Definition definition = Definition.of(measure);
    if (MissingRates.lacksRate(network, measure)
        || definition.standing() == Definition.Standing.UNDERLYING) {
      return compile(model, measure).evaluate(Points.laws(network));
    }
    Probabilities point = new LawReader(network, measure, id -> false).point(Points.laws(network));
    AccuracyTarget accuracy = new AccuracyTarget(point, tolerance.amount());
    boolean hops = definition.basis() == Definition.Basis.HOP_COUNT;
    if (!measure.event().isConnection()) {
      return TooLargeHints.adding(
          measure,
          () ->
              backend.evaluate(
                  Circuits.of(network, measure.event(), Role.at(point)), hops, accuracy, job));
    }
    Problem problem = problem(network, measure, Role.at(point));
    return TooLargeHints.adding(
        measure,
        () ->
            hops
                ? backend.hopCountAt(problem, accuracy, job)
                : backend.reliabilityAt(problem, accuracy, job));
  }

  /** Compiles a measure of the network as it is built. */
  public CompiledMeasure compile(Model model, Measure measure) {
    return compile(model, measure, Role.asBuilt(model.network()));
  }

  /**
   * Compiles a measure with a role for each component id. Every value that it gives is within the
   * tolerance.
   */
  public CompiledMeasure compile(Model model, Measure measure, IntFunction<Role> roles) {
    requireSound(model, measure);
    return compile(model.network(), measure, roles);
  }

  @Override
  public CompiledMeasure compile(Network network, Measure measure, IntFunction<Role> roles) {
    CompiledMeasure first = compileOnce(network, measure, roles, firstAccuracy(network, measure));
    return first.isExact() ? first : new RecompilingMeasure(this, network, roles, first);
  }

  /**
   * Compiles a measure once, exactly if there is no accuracy target. Far from the target's point,
   * its bounds can be wide.
   */
  public CompiledMeasure compile(
      Model model, Measure measure, IntFunction<Role> roles, @Nullable AccuracyTarget accuracy) {
    requireSound(model, measure);
    return compileOnce(model.network(), measure, roles, accuracy);
  }

  private CompiledMeasure compileOnce(
      Network network,
      Measure measure,
      IntFunction<Role> roles,
      @Nullable AccuracyTarget accuracy) {
    return TooLargeHints.adding(measure, () -> compileBare(network, measure, roles, accuracy));
  }

  /** Leaves it to the caller to say which measure was too large. */
  CompiledMeasure compileBare(
      Network network,
      Measure measure,
      IntFunction<Role> roles,
      @Nullable AccuracyTarget accuracy) {
    return measure.isTotal() && Definition.of(measure).standing() != Definition.Standing.EXACT
        ? Composite.of(this, network, measure, roles, accuracy)
        : Definition.of(measure).compile(this, network, measure, roles, accuracy);
  }

  AccuracyTarget firstAccuracy(Network network, Measure measure) {
    return Definition.of(measure).firstAccuracy(accuracy(network, measure), network);
  }

  @Override
  public AccuracyTarget accuracy(Network network, Measure measure, Failure[] laws) {
    Probabilities point = new LawReader(network, measure, id -> false).point(laws);
    int[] absent =
        IntStream.range(0, laws.length)
            .filter(id -> network.component(id).isCandidate() && point.p(id) == 0)
            .toArray();
    for (int id : absent) {
      double p = Math.min(0.5, Tuning.EXPECTED_CANDIDATES / absent.length);
      point.set(id, p, 1 - p);
    }
    return new AccuracyTarget(point, tolerance.amount());
  }

  @Override
  public Formula formula(
      Network network,
      Measure measure,
      IntFunction<Role> roles,
      @Nullable AccuracyTarget accuracy) {
    Definition definition = Definition.of(measure);
    definition.check(network, measure, roles);
    Formula formula =
        measure.isTotal()
            ? TotalCompiler.compile(this, network, measure, roles, accuracy)
            : measure.event().isConnection()
                ? formula(problem(network, measure, roles), definition.basis(), accuracy)
                : backend.compile(
                    Circuits.of(network, measure.event(), roles),
                    definition.basis() == Definition.Basis.HOP_COUNT,
                    network.size(),
                    accuracy,
                    job);
    job.reserve(Tuning.BYTES_A_SLOT * formula.expression().slots());
    return formula;
  }

  private Formula formula(
      Problem problem, Definition.Basis basis, @Nullable AccuracyTarget accuracy) {
    return basis == Definition.Basis.HOP_COUNT
        ? (accuracy == null
            ? backend.hopCount(problem, job)
            : backend.hopCount(problem, accuracy, job))
        : accuracy == null
            ? backend.reliability(problem, job)
            : backend.reliability(problem, accuracy, job);
  }

  private static Problem problem(Network network, Measure measure, IntFunction<Role> roles) {
    return Definition.of(measure).basis() == Definition.Basis.HOP_COUNT
        ? Problem.ofHops(network, measure.event(), roles)
        : Problem.of(network, measure.event(), roles);
  }

  static void requireSound(Model model, Measure measure) {
    model.wireless().requireClosedForm();
    Points.requireRateForTime(model.network(), measure);
  }
}
