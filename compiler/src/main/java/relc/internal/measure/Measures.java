package relc.internal.measure;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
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
import relc.internal.model.Terminals;
import relc.internal.routing.Flooding;
import relc.internal.routing.RoutingDag;
import relc.internal.routing.Unicast;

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
    requireSound(model, measure);
    Network network = model.network();
    if (isUnicast(measure)) {
      return RoutingValues.together(network, List.of(measure), job).get(0);
    }
    if (lacksRate(network, measure) || isMeanTime(measure)) {
      return compile(model, measure).evaluate(Points.laws(network));
    }

    Probabilities point = new LawReader(network, measure, id -> false).point(Points.laws(network));
    if (measure.kind() == Measure.Kind.FPP) {
      RoutingDag dag = RoutingDag.of(network, measure, Role.asBuilt(network));
      Optional<Value> swept =
          Flooding.ifNarrow(dag, (Terminals.Connected) measure.terminals(), point, job);
      if (swept.isPresent()) {
        return swept.get();
      }
    }
    Problem problem = Problem.of(network, measure.terminals(), measure.hops(), Role.at(point));
    return advising(
        measure,
        () ->
            measure.kind() == Measure.Kind.EHC
                ? backend.hopCountAt(problem, point, tolerance, job)
                : backend.reliabilityAt(problem, point, job));
  }

  /** Returns the values of several measures. Those of unicast to one sink share one pass. */
  public List<Value> evaluateAll(Model model, List<Measure> measures, double tolerance) {
    IdentityHashMap<Measure, Value> values = new IdentityHashMap<>();
    for (Measure measure : measures) {
      if (isUnicast(measure) && !values.containsKey(measure)) {
        requireSound(model, measure);
        List<Measure> group =
            measures.stream()
                .filter(other -> other.kind() == measure.kind() && sink(other) == sink(measure))
                .toList();
        List<Value> together = RoutingValues.together(model.network(), group, job);
        IntStream.range(0, group.size()).forEach(i -> values.put(group.get(i), together.get(i)));
      }
      values.computeIfAbsent(measure, key -> evaluate(model, key, tolerance));
    }
    return measures.stream().map(measure -> Objects.requireNonNull(values.get(measure))).toList();
  }

  private static int sink(Measure measure) {
    return ((Terminals.Connected) measure.terminals()).sink();
  }

  /** Compiles a measure of the network as it is built. */
  public CompiledMeasure compile(Model model, Measure measure) {
    return compile(model, measure, Role.asBuilt(model.network()));
  }

  /** Compiles a measure with a role for each component id. */
  public CompiledMeasure compile(Model model, Measure measure, IntFunction<Role> roles) {
    requireSound(model, measure);
    Network network = model.network();
    return isUnicast(measure)
        ? advising(measure, () -> compileUnicast(network, measure, roles))
        : compileFormula(network, measure, roles).as(network, measure, job);
  }

  CompiledFormula compileFormula(Network network, Measure measure, IntFunction<Role> roles) {
    if (measure.kind() == Measure.Kind.FPP) {
      // This refuses what is no DAG. On a DAG, flooding is reliability.
      RoutingDag.of(network, measure, roles);
    }
    Problem problem = Problem.of(network, measure.terminals(), measure.hops(), roles);
    return advising(
        measure,
        () -> {
          Formula formula =
              measure.kind() == Measure.Kind.EHC
                  ? backend.hopCount(problem, job)
                  : backend.reliability(problem, job);
          job.reserve(32L * formula.expression().slots());
          return CompiledFormula.of(formula);
        });
  }

  private CompiledMeasure compileUnicast(
      Network network, Measure measure, IntFunction<Role> roles) {
    Unicast unicast =
        new Unicast(
            RoutingDag.of(network, measure, roles),
            measure,
            List.of(((Terminals.Connected) measure.terminals()).source()),
            job);
    unicast.requireIndependent(id -> network.component(id).canFail());
    LawReader reader = new LawReader(network, measure, unicast.variables()::get);
    Probabilities point = reader.point(Points.laws(network));
    Formula formula = unicast.formula(point);
    job.reserve(32L * formula.expression().slots());
    return new UnicastMeasure(reader, unicast, formula, unicast.attempts(point));
  }

  /**
   * Returns whether a component that some path can use lacks a rate. Whether it really matters only
   * the formula can tell, and in a large network it is refused at once rather than wait for that.
   */
  private static boolean lacksRate(Network network, Measure measure) {
    Failure[] laws = Points.laws(network);
    IntPredicate lacks = id -> LawReader.chance(laws[id], measure).isEmpty();
    if (IntStream.range(0, laws.length).noneMatch(lacks)) {
      return false;
    }
    Problem problem =
        Problem.of(network, measure.terminals(), measure.hops(), Role.asBuilt(network));
    OptionalInt lacking =
        IntStream.concat(
                IntStream.range(0, problem.graph().vertices()).map(problem::vertexComponent),
                IntStream.range(0, problem.graph().edges()).map(problem::edgeComponent))
            .flatMap(component -> Arrays.stream(problem.causes(component)))
            .filter(lacks)
            .min();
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

  static boolean isUnicast(Measure measure) {
    return measure.kind() == Measure.Kind.URF || measure.kind() == Measure.Kind.RRURF;
  }

  static boolean isMeanTime(Measure measure) {
    return measure.kind() == Measure.Kind.MTTF || measure.kind() == Measure.Kind.MTBF;
  }

  /** Says which measure was too large, and what can still answer it. */
  private static <T> T advising(Measure measure, Supplier<T> work) {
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
    return (measure.kind() == Measure.Kind.EHC
            ? "'relc eval --tolerance 1e-3' gives proved bounds\n"
            : "")
        + "'relc simulate' gives an estimate at any size\n"
        + "--backend bdd suits narrow networks, and --backend sdp those with few paths"
        + (cause.hint() == null ? "" : "\n" + cause.hint());
  }
}
