package relc.internal.simulate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Chain;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.job.Job;
import relc.internal.lifetime.Chance;
import relc.internal.measure.Points;
import relc.internal.model.Component;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Terminals;
import relc.internal.routing.RoutingDag;
import relc.internal.routing.Unicast;
import relc.internal.sampling.Draws;
import relc.internal.sampling.Round;
import relc.internal.sampling.Runner;
import relc.internal.source.InputException;

/** Chooses the estimator for one measure. */
final class Estimators {
  private static final int PILOT_SAMPLES = 4096;

  /** Below a chance of about 1 in 500, splitting gives more digits a second than plain sampling. */
  private static final int RARE_FAILURES = 8;

  private static final long PILOT = Draws.key("pilot");

  private final Model model;
  private final Network network;
  private final Measure measure;
  private final Sampling sampling;
  private final Job job;

  /**
   * The question without what no path can use, unless the links are drawn or a packet can stray.
   */
  private final @Nullable Problem problem;

  Estimators(Model model, Measure measure, Sampling sampling, Job job) {
    this.model = model;
    this.network = model.network();
    this.measure = measure;
    this.sampling = sampling;
    this.job = job;
    problem =
        model.wireless().isSampled() || isUnicast()
            ? null
            : Problem.of(network, measure.terminals(), measure.hops(), this::role);
  }

  private boolean isUnicast() {
    return measure.kind() == Measure.Kind.URF || measure.kind() == Measure.Kind.RRURF;
  }

  private Role role(int id) {
    Component component = network.component(id);
    return Blueprint.isAbsent(component)
        ? Role.DOWN
        : component.canFail() ? Role.VARIABLE : Role.UP;
  }

  /** Returns whether the terminals are apart even with everything up. */
  boolean isImpossible() {
    return problem != null && problem.isImpossible();
  }

  Estimator choose() {
    requireRateForTime();
    if (measure.kind().isRouting()) {
      RoutingDag dag = dag();
      if (isUnicast()) {
        requireNoSplitting();
        return new PacketEstimator(
            blueprint(new BitSet()), network, measure, attempts(dag), sampling.seed());
      }
    }
    Blueprint blueprint = blueprint(new BitSet());
    boolean splits =
        problem != null
            && measure.kind() != Measure.Kind.EHC
            && measure.kind() != Measure.Kind.MTTF;
    if (!splits) {
      requireNoSplitting();
    } else if (!isImpossible()
        && (sampling.method() == Sampling.Method.SPLITTING
            || (sampling.method() == Sampling.Method.AUTO && isRare(blueprint)))) {
      return splitting(blueprint, Objects.requireNonNull(problem));
    }
    return switch (measure.kind()) {
      case EHC -> new HopEstimator(blueprint, sampling.seed());
      case MTTF -> new LifetimeEstimator(blueprint, sampling.seed());
      case MTBF -> new CycleEstimator(blueprint, sampling.seed());
      default -> new PlainEstimator(blueprint, sampling.seed());
    };
  }

  private void requireRateForTime() {
    if (!Chance.hasRate(model.wireless().linkFailure())) {
      Points.requireRateForTime(network, measure);
    }
  }

  private RoutingDag dag() {
    if (model.wireless().isSampled()) {
      throw new InputException(
          measure.origin(),
          "the "
              + measure.function()
              + " of the measure '"
              + measure.name()
              + "' needs a DAG of one-way links, but radio links are two-way",
          "reliability(...) is the delivery probability of flooding over them");
    }
    return RoutingDag.of(network, measure, Role.asBuilt(network));
  }

  /** Returns the links, those of one sender in the order in which it tries them. */
  private IntStream attempts(RoutingDag dag) {
    if (measure.kind() == Measure.Kind.URF) {
      return IntStream.range(network.linkId(0), network.riskId(0));
    }
    int source = ((Terminals.Connected) measure.terminals()).source();
    Unicast unicast = new Unicast(dag, measure, List.of(source), job);
    return Arrays.stream(unicast.attempts(Points.of(network, measure)))
        .flatMapToInt(Arrays::stream);
  }

  private void requireNoSplitting() {
    if (sampling.method() == Sampling.Method.SPLITTING) {
      throw new InputException(
          measure.origin(),
          "splitting cannot estimate the measure '" + measure.name() + "'",
          "it is for reliability, availability, served, fpp and mtbf, without scattered nodes or correlated shadowing; leave --method out");
    }
  }

  private Blueprint blueprint(BitSet assumedUp) {
    BitSet relevant = new BitSet();
    if (problem == null) {
      relevant.set(0, network.size());
    } else {
      IntStream.concat(
              IntStream.range(0, problem.graph().vertices()).map(problem::vertexComponent),
              IntStream.range(0, problem.graph().edges()).map(problem::edgeComponent))
          .filter(id -> id != Problem.NONE)
          .flatMap(id -> IntStream.concat(IntStream.of(id), Arrays.stream(problem.causes(id))))
          .forEach(relevant::set);
    }
    return new Blueprint(model, measure, relevant, assumedUp, job);
  }

  /** The pilot has a seed of its own, so that the choice of method does not bias the estimate. */
  private boolean isRare(Blueprint blueprint) {
    Estimator pilot = new PlainEstimator(blueprint, Draws.pair(sampling.seed(), PILOT));
    return PILOT_SAMPLES
            - Round.tally(pilot, PILOT_SAMPLES, Runner.local(), "choosing a method", job).positive()
        < RARE_FAILURES;
  }

  /** The components that every path needs are a plain product, so they are taken out first. */
  private Estimator splitting(Blueprint whole, Problem question) {
    if (measure.kind() == Measure.Kind.MTBF) {
      return new SplittingEstimator(whole, true, 0, sampling.seed(), job);
    }
    BitSet required = Chain.of(question).required();
    double logUp =
        required.stream()
            .mapToDouble(id -> FastMath.log1p(-Points.chance(network.component(id), measure).q()))
            .sum();
    return new SplittingEstimator(
        blueprint(required), false, 0 - FastMath.expm1(logUp), sampling.seed(), job);
  }
}
