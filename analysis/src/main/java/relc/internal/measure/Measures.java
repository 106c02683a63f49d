package relc.internal.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import relc.internal.backend.Backend;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Unit;

/** Evaluates and compiles the measures of a model on one back end. */
public final class Measures {
  private static final int QUICK_EDGES = 40;

  private final Backend backend;
  private final Job job;

  public Measures(Backend backend, Job job) {
    this.backend = backend;
    this.job = job;
  }

  public Job job() {
    return job;
  }

  /**
   * Returns the value of a measure, by the cheapest exact way. With a tolerance above 0, a hop
   * count may come as proved bounds at most so far apart.
   */
  public Value evaluate(Model model, Measure measure, double tolerance) {
    return evaluateAll(model, List.of(measure), tolerance).get(0);
  }

  /** Returns the values of several measures. Those of one quantity may share work. */
  public List<Value> evaluateAll(Model model, List<Measure> measures, double tolerance) {
    measures.forEach(measure -> requireSound(model, measure));
    return inGroups(
        measures,
        Definition::of,
        group -> Definition.of(group.get(0)).evaluate(this, model, group, tolerance));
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
  public Value fromBackend(Model model, Measure measure, double tolerance) {
    Network network = model.network();
    Definition definition = Definition.of(measure);
    if (lacksRate(network, measure) || definition.standing() == Definition.Standing.UNDERLYING) {
      return compile(model, measure).evaluate(Points.laws(network));
    }
    Probabilities point = new LawReader(network, measure, id -> false).point(Points.laws(network));
    Problem problem = Problem.of(network, measure.event(), Role.at(point));
    return advising(
        measure,
        () ->
            definition.basis() == Definition.Basis.HOP_COUNT
                ? backend.hopCountAt(problem, point, tolerance, job)
                : backend.reliabilityAt(problem, point, job));
  }

  /** Compiles a measure of the network as it is built. */
  public CompiledMeasure compile(Model model, Measure measure) {
    return compile(model, measure, Role.asBuilt(model.network()));
  }

  /** Compiles a measure with a role for each component id. */
  public CompiledMeasure compile(Model model, Measure measure, IntFunction<Role> roles) {
    requireSound(model, measure);
    return advising(
        measure, () -> Definition.of(measure).compile(this, model.network(), measure, roles));
  }

  CompiledFormula formula(Network network, Measure measure, IntFunction<Role> roles) {
    Definition definition = Definition.of(measure);
    definition.check(network, measure, roles);
    Problem problem = Problem.of(network, measure.event(), roles);
    Formula formula =
        definition.basis() == Definition.Basis.HOP_COUNT
            ? backend.hopCount(problem, job)
            : backend.reliability(problem, job);
    job.reserve(32L * formula.expression().slots());
    return CompiledFormula.of(formula);
  }

  /**
   * Returns whether a component that some path can use lacks a rate. Whether it really matters only
   * the formula can tell, and in a large network it is refused at once rather than wait for that.
   */
  public static boolean lacksRate(Network network, Measure measure) {
    Failure[] laws = Points.laws(network);
    IntPredicate lacks = id -> LawReader.chance(laws[id], measure).isEmpty();
    if (IntStream.range(0, laws.length).noneMatch(lacks)) {
      return false;
    }
    Problem problem = Problem.of(network, measure.event(), Role.asBuilt(network));
    OptionalInt lacking = problem.variables().filter(lacks).min();
    if (lacking.isPresent() && problem.graph().edges() > QUICK_EDGES) {
      throw LawReader.lacking(
          network.component(lacking.getAsInt()), laws[lacking.getAsInt()], measure);
    }
    return lacking.isPresent();
  }

  static void requireSound(Model model, Measure measure) {
    model.wireless().requireClosedForm();
    Points.requireRateForTime(model.network(), measure);
  }

  /** Says which measure was too large, and what can still answer it. */
  static <T> T advising(Measure measure, Supplier<T> work) {
    try {
      return work.get();
    } catch (TooLargeException e) {
      throw e.about("the measure '" + measure.name() + "'", advice(measure, e));
    } catch (OutOfMemoryError e) {
      // Reservations come first; this is for what a library allocates on its own.
      throw Job.outOfMemory()
          .about("the measure '" + measure.name() + "'", advice(measure, Job.outOfMemory()));
    }
  }

  private static String advice(Measure measure, TooLargeException cause) {
    return (measure.unit() == Unit.HOPS ? "'relc eval --tolerance 1e-3' gives proved bounds\n" : "")
        + "'relc simulate' gives an estimate at any size\n"
        + "--backend bdd suits narrow networks, and --backend sdp those with few paths"
        + (cause.hint() == null ? "" : "\n" + cause.hint());
  }
}
