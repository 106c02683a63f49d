package relc.internal.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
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
import relc.internal.total.Totals;

/** Evaluates and compiles the measures of a model on one back end. */
public final class Measures {

  private final Backend backend;
  private final Tolerance tolerance;
  private final Job job;
  private final Memory memory;

  /** The values of the last network, for the arithmetic that uses them. */
  private static final class Memory {
    @Nullable Network network;

    final Map<Measure, Value> values = new HashMap<>();
  }

  public Measures(Backend backend, Job job) {
    this(backend, Tolerance.USUAL, job);
  }

  public Measures(Backend backend, Tolerance tolerance, Job job) {
    this(backend, tolerance, job, new Memory());
  }

  private Measures(Backend backend, Tolerance tolerance, Job job, Memory memory) {
    this.memory = memory;
    this.tolerance = tolerance;
    this.backend = backend;
    this.job = job;
  }

  public Tolerance tolerance() {
    return tolerance;
  }

  public Backend backend() {
    return backend;
  }

  public Measures within(double other) {
    return new Measures(backend, Tolerance.of(other), job);
  }

  /** Returns these with other limits, and the values found so far. */
  public Measures with(Job other) {
    return new Measures(backend, tolerance, other, memory);
  }

  /** Runs tasks on all threads, each with measures of one thread; a single task has them all. */
  public void each(int count, ObjIntConsumer<Measures> task) {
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

  public Job job() {
    return job;
  }

  /** Returns the value of a measure, exact or within the tolerance, by the cheapest way. */
  public Value evaluate(Model model, Measure measure) {
    return evaluateAll(model, List.of(measure)).get(0);
  }

  /** Returns the values of several measures. Those of one quantity may share work. */
  public List<Value> evaluateAll(Model model, List<Measure> measures) {
    measures.forEach(measure -> requireSound(model, measure));
    if (!model.hasArithmetic()) {
      return evaluateNew(model, measures);
    }
    if (!model.network().equals(memory.network)) {
      memory.network = model.network();
      memory.values.clear();
    }
    for (boolean derived : List.of(false, true)) {
      List<Measure> unknown =
          measures.stream()
              .filter(
                  measure -> measure.isDerived() == derived && !memory.values.containsKey(measure))
              .toList();
      Iterator<Value> values = evaluateNew(model, unknown).iterator();
      unknown.forEach(measure -> memory.values.put(measure, values.next()));
    }
    return measures.stream().map(memory.values::get).toList();
  }

  private List<Value> evaluateNew(Model model, List<Measure> measures) {
    return inGroups(
        measures,
        measure -> measure.isTotal() ? measure : measure.quantity(),
        group -> Definition.of(group.get(0)).evaluate(this, model, group));
  }

  /** Returns the values of measures, of which those with equal keys are worked out together. */
  public static List<Value> inGroups(
      List<Measure> measures,
      Function<Measure, Object> key,
      Function<List<Measure>, List<Value>> work) {
    Map<Object, List<Measure>> groups = new LinkedHashMap<>();
    measures.forEach(
        measure ->
            groups.computeIfAbsent(key.apply(measure), any -> new ArrayList<>()).add(measure));
    Map<Object, Iterator<Value>> values = new HashMap<>();
    groups.forEach((shared, group) -> values.put(shared, work.apply(group).iterator()));
    return measures.stream()
        .map(measure -> Objects.requireNonNull(values.get(key.apply(measure))).next())
        .toList();
  }

  /** Returns a value that rests on the back end, which keeps a formula only if it must. */
  public Value fromBackend(Model model, Measure measure) {
    Network network = model.network();
    Definition definition = Definition.of(measure);
    if (MissingRates.lacksRate(network, measure)
        || definition.standing() == Definition.Standing.UNDERLYING) {
      return compile(model, measure).evaluate(Points.laws(network));
    }
    Probabilities point = new LawReader(network, measure, id -> false).point(Points.laws(network));
    AccuracyTarget accuracy = new AccuracyTarget(point, tolerance.amount());
    if (!measure.event().isConnection()) {
      return Advice.advising(
          measure,
          () ->
              backend.evaluate(
                  Circuits.of(network, measure.event(), Role.at(point)),
                  definition.basis() == Definition.Basis.HOP_COUNT,
                  accuracy,
                  job));
    }
    Problem problem = problem(network, measure, Role.at(point));
    return Advice.advising(
        measure,
        () ->
            definition.basis() == Definition.Basis.HOP_COUNT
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

  public CompiledMeasure compile(Network network, Measure measure, IntFunction<Role> roles) {
    Definition definition = Definition.of(measure);
    AccuracyTarget accuracy =
        definition.firstAccuracy(accuracy(network, measure, Points.laws(network)), network);
    CompiledMeasure first =
        Advice.advising(measure, () -> definition.compile(this, network, measure, roles, accuracy));
    return first.isExact() ? first : new Refining(this, network, roles, first);
  }

  /**
   * Compiles a measure once, exactly if there is no accuracy target. Far from the accuracy target,
   * its bounds can be wide.
   */
  public CompiledMeasure compile(
      Model model, Measure measure, IntFunction<Role> roles, @Nullable AccuracyTarget accuracy) {
    requireSound(model, measure);
    return Advice.advising(
        measure,
        () -> Definition.of(measure).compile(this, model.network(), measure, roles, accuracy));
  }

  /**
   * Returns the accuracy target at some laws. Candidates that are absent get a chance, so that a
   * formula is ready for a few more.
   */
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

  CompiledFormula formula(
      Network network,
      Measure measure,
      IntFunction<Role> roles,
      @Nullable AccuracyTarget accuracy) {
    Definition definition = Definition.of(measure);
    definition.check(network, measure, roles);
    Formula formula =
        measure.isTotal()
            ? Totals.compile(this, network, measure, roles, accuracy)
            : measure.event().isConnection()
                ? formula(problem(network, measure, roles), definition.basis(), accuracy)
                : backend.compile(
                    Circuits.of(network, measure.event(), roles),
                    definition.basis() == Definition.Basis.HOP_COUNT,
                    network.size(),
                    accuracy,
                    job);
    job.reserve(Tuning.BYTES_A_SLOT * formula.expression().slots());
    return CompiledFormula.of(formula);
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
