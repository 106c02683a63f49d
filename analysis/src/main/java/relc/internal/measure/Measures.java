package relc.internal.measure;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Backend;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Definition;
import relc.internal.definition.Estimator;
import relc.internal.definition.LawReader;
import relc.internal.definition.Laws;
import relc.internal.definition.MeasureSolver;
import relc.internal.definition.MissingRates;
import relc.internal.definition.Request;
import relc.internal.definition.TooLargeHints;
import relc.internal.definition.Tuning;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.total.Composite;
import relc.internal.total.TotalCompiler;
import relc.internal.total.TotalValues;
import relc.internal.zone.Zones;

/**
 * Evaluates and compiles the measures of a model on one back end. It hands a total to the package
 * of that name, and any other measure to its {@link Definition}.
 */
public final class Measures implements MeasureSolver {

  private final Backend backend;
  private final Tolerance tolerance;
  private final Job job;
  private final KnownValues known;
  private final Means means;

  /** What there is beside proofs to the tolerance. */
  private record Means(@Nullable Estimator estimator, OptionalDouble budget, double workLimit) {
    static final Means NONE = new Means(null, OptionalDouble.empty(), Double.POSITIVE_INFINITY);
  }

  /** The values of the last network, for the arithmetic that uses them. */
  private static final class KnownValues {
    @Nullable Network network;

    final Map<Measure, Value> values = new HashMap<>();
  }

  public Measures(Backend backend, Job job) {
    this(backend, Tolerance.USUAL, job);
  }

  public Measures(Backend backend, Tolerance tolerance, Job job) {
    this(backend, tolerance, job, new KnownValues(), Means.NONE);
  }

  private Measures(Backend backend, Tolerance tolerance, Job job, KnownValues known, Means means) {
    this.means = means;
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
    return new Measures(backend, Tolerance.of(other), job, new KnownValues(), means);
  }

  /** Returns measures under the limits of another job, which keep the values found so far. */
  public Measures with(Job other) {
    return new Measures(backend, tolerance, other, known, means);
  }

  /** Returns measures that can fall back on samples. */
  public Measures withEstimator(Estimator estimator) {
    return new Measures(
        backend, tolerance, job, known, new Means(estimator, means.budget, means.workLimit));
  }

  public Optional<Estimator> estimator() {
    return Optional.ofNullable(means.estimator);
  }

  /** Returns measures whose user takes the best answer that so much counted work can give. */
  public Measures withBudget(double work) {
    return new Measures(
        backend,
        tolerance,
        job,
        known,
        new Means(means.estimator, OptionalDouble.of(work), means.workLimit));
  }

  /** The same, with the work that fits the job's time, or without a timeout the usual amount. */
  public Measures best() {
    double seconds = Math.max(0, job.secondsLeft());
    return withBudget(
        Double.isFinite(seconds) ? seconds * AccuracyTarget.WORK_A_SECOND : Tuning.USUAL_BUDGET);
  }

  /**
   * Returns the counted work for a whole analysis, if an answer of any grade will do. {@link
   * #evaluate} and {@link #compile} pay it no heed; {@link Answers} does.
   */
  public OptionalDouble budget() {
    return means.budget;
  }

  @Override
  public double workLimit() {
    return means.workLimit;
  }

  @Override
  public Measures limited(double work) {
    return work == means.workLimit
        ? this
        : new Measures(
            backend,
            tolerance,
            job,
            new KnownValues(),
            new Means(means.estimator, means.budget, work));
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
          task.accept(
              new Measures(backend, tolerance, job.alone(), new KnownValues(), means)
                  .limited(means.workLimit / count),
              index);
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
        || definition.form() == Definition.Form.WITH_RATES) {
      return compile(model, measure).evaluate(Laws.of(network));
    }
    Probabilities point = Laws.point(network, measure);
    AccuracyTarget accuracy =
        new AccuracyTarget(point, tolerance.amount()).withWorkLimit(means.workLimit);
    Request request = new Request(network, measure, Role.at(point), accuracy);
    return TooLargeHints.keepingBounds(
        measure,
        () ->
            !measure.event().isConnection()
                ? backend.evaluate(request.circuit(), request.countsHops(), accuracy, job)
                : request.countsHops()
                    ? backend.hopCountAt(request.problem(), accuracy, job)
                    : backend.reliabilityAt(request.problem(), accuracy, job));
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
    Measures own = forFormulas(measure, Tuning.LIMITED_FORMULAS);
    CompiledMeasure first =
        own.compile(new Request(network, measure, roles, firstAccuracy(network, measure)));
    return first.isExact() ? first : new RecompilingMeasure(own, network, roles, first);
  }

  /** Returns measures whose work limit leaves room for so many formulas, and the passes on them. */
  Measures forFormulas(Measure measure, int count) {
    double passes = Definition.of(measure).passes();
    return limited(means.workLimit / count / (1 + passes / Tuning.PASSES_TO_COMPILE));
  }

  /**
   * Compiles a measure once, exactly if there is no accuracy target. Far from the target's point,
   * its bounds can be wide.
   */
  public CompiledMeasure compile(
      Model model, Measure measure, IntFunction<Role> roles, @Nullable AccuracyTarget accuracy) {
    requireSound(model, measure);
    return compile(new Request(model.network(), measure, roles, accuracy));
  }

  CompiledMeasure compile(Request request) {
    return TooLargeHints.adding(
        request.measure(), () -> Composite.compile(limitedBy(request), request));
  }

  private Measures limitedBy(Request request) {
    AccuracyTarget accuracy = request.accuracy();
    return accuracy == null ? this : limited(Math.min(means.workLimit, accuracy.workLimit()));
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
  public Formula formula(Request request) {
    Measure measure = request.measure();
    Definition.of(measure).check(request.network(), measure, request.roles());
    Measures own = limitedBy(request);
    Formula formula = measure.isTotal() ? TotalCompiler.compile(own, request) : own.single(request);
    job.reserve(Tuning.BYTES_A_SLOT * formula.expression().slots());
    return formula;
  }

  private Formula single(Request request) {
    AccuracyTarget accuracy =
        request.accuracy() == null ? null : request.accuracy().withWorkLimit(means.workLimit);
    boolean hops = request.countsHops();
    if (!request.measure().event().isConnection()) {
      return backend.compile(
          request.circuit(), hops, Zones.of(request.network()).variables(), accuracy, job);
    }
    Problem problem = request.problem();
    if (accuracy == null) {
      return hops ? backend.hopCount(problem, job) : backend.reliability(problem, job);
    }
    return hops
        ? backend.hopCount(problem, accuracy, job)
        : backend.reliability(problem, accuracy, job);
  }

  static void requireSound(Model model, Measure measure) {
    model.wireless().requireClosedForm();
    Laws.requireStages(model.network(), measure);
    Laws.requireRateForTime(model.network(), measure);
  }
}
