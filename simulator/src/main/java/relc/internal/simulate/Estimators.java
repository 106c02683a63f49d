package relc.internal.simulate;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Chain;
import relc.internal.backend.Circuit;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.definition.Definition;
import relc.internal.definition.Definition.Experiment;
import relc.internal.definition.Laws;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Scope;
import relc.internal.quantity.RoutingMetric;
import relc.internal.quantity.UnicastDelivery;
import relc.internal.sampling.Draws;
import relc.internal.sampling.Round;
import relc.internal.sampling.Runner;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.total.RowGroups;

/** Chooses the estimator for one measure. */
final class Estimators {
  private static final int PILOT_SAMPLES = 4096;

  /** Below a chance of about 1 in 500, splitting gives more digits a second than plain sampling. */
  private static final int RARE_FAILURES = 8;

  private static final long PILOT = Draws.key("pilot");

  private final Model model;
  private final Network network;
  private final Measure measure;
  private final Experiment experiment;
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
    experiment = Definition.of(measure).experiment();
    problem =
        model.wireless().isSampled()
                || experiment == Experiment.PACKET
                || !measure.event().isConnection()
            ? null
            : Problem.of(
                network, measure.event(), id -> SampledProblem.role(network.component(id)));
  }

  /** Returns whether the terminals are apart even with everything up. */
  boolean isImpossible() {
    return problem != null && problem.isImpossible();
  }

  MeasureSampler choose() {
    requireRateForTime();
    requireFixedLinks();
    Definition.of(measure).check(network, measure, Role.asBuilt(network));
    SampledProblem sampled = sampled(new BitSet());
    boolean splits =
        (problem != null || sampled.circuit != null)
            && !sampled.variables.renewed
            && (experiment == Experiment.STATE || experiment == Experiment.FAILURES_AND_REPAIRS);
    if (!splits) {
      requireNoSplitting();
    } else if (!isImpossible()
        && new SampleState(sampled).works()
        && (sampling.method() == Sampling.Method.SPLITTING
            || (sampling.method() == Sampling.Method.AUTO && isRare(sampled)))) {
      return splitting(sampled);
    }
    return switch (experiment) {
      case PACKET ->
          new PacketEstimator(
              sampled,
              network,
              measure,
              (UnicastDelivery) measure.quantity(),
              sampling.seed(),
              job);
      case SHORTEST_PATH ->
          sampled.circuit instanceof Circuit.Within within
              ? new LengthEstimator(sampled, within.longest(), sampling.seed())
              : new HopEstimator(sampled, sampling.seed());
      case HISTORY -> new HistoryEstimator(sampled, measure.time(), sampling.seed());
      case FIRST_FAILURE -> new LifetimeEstimator(sampled, sampling.seed());
      case FAILURES_AND_REPAIRS -> new CycleEstimator(sampled, sampling.seed());
      case STATE -> new PlainEstimator(sampled, sampling.seed());
    };
  }

  /**
   * Returns the estimator of all rows of the family whose first this measure is, if they can share
   * their samples.
   */
  Optional<MeasureSampler> forFamily(Measure family) {
    RowGroups groups = RowGroups.of(family, job);
    if (experiment != Experiment.STATE
        || sampling.method() == Sampling.Method.SPLITTING
        || !groups.others().isEmpty()) {
      return Optional.empty();
    }
    requireRateForTime();
    requireFixedLinks();
    Definition.of(measure).check(network, measure, Role.asBuilt(network));
    BitSet all = new BitSet();
    all.set(0, network.size());
    Measure wired =
        new Measure(
            measure.name(),
            groups.event(groups.groups().get(0), measure.event().hops()),
            measure.quantity(),
            measure.time(),
            Scope.ONE,
            measure.origin());
    return Optional.of(
        new FamilyEstimator(
            new SampledProblem(model, wired, all, new BitSet(), job),
            family,
            groups,
            sampling.seed()));
  }

  private void requireRateForTime() {
    if (!model.wireless().linkFailure().hasRate()) {
      Laws.requireRateForTime(network, measure);
    }
  }

  private void requireFixedLinks() {
    if (model.wireless().isSampled() && !measure.event().isConnection()) {
      throw new InputException(
          measure.origin(),
          "the event of the measure '"
              + measure.name()
              + "' needs fixed links, but here they are drawn anew for each sample",
          "reliability and served work with such a radio, also within [hops = N]");
    }
    if (model.wireless().isSampled() && measure.quantity() instanceof RoutingMetric) {
      throw new InputException(
          measure.origin(),
          "the "
              + measure.function()
              + " of the measure '"
              + measure.name()
              + "' needs a DAG of one-way links, but radio links are two-way",
          "reliability(...) is the delivery probability of flooding over them");
    }
  }

  private void requireNoSplitting() {
    if (sampling.method() == Sampling.Method.SPLITTING) {
      throw new InputException(
          measure.origin(),
          "splitting cannot estimate the measure '" + measure.name() + "'",
          "it is for reliability, availability, served, fpp, mtbf and frequency, without scattered nodes, correlated shadowing or repairs up to a time; leave "
              + Setting.METHOD
              + " out");
    }
  }

  private SampledProblem sampled(BitSet assumedUp) {
    BitSet relevant = new BitSet();
    if (!measure.event().isConnection()) {
      SampledProblem.circuit(network, measure).variables().forEach(relevant::set);
    } else if (problem == null) {
      relevant.set(0, network.size());
    } else {
      IntStream.concat(problem.components(), problem.variables()).forEach(relevant::set);
    }
    return new SampledProblem(model, measure, relevant, assumedUp, job);
  }

  /** The pilot has a seed of its own, so that the choice of method does not bias the estimate. */
  private boolean isRare(SampledProblem sampled) {
    MeasureSampler pilot = new PlainEstimator(sampled, Draws.pair(sampling.seed(), PILOT));
    return PILOT_SAMPLES
            - Round.tally(pilot, PILOT_SAMPLES, Runner.local(), "choosing a method", job).positive()
        < RARE_FAILURES;
  }

  /** The components that every path needs are a plain product, so they are taken out first. */
  private MeasureSampler splitting(SampledProblem whole) {
    if (experiment == Experiment.FAILURES_AND_REPAIRS || problem == null) {
      return new SplittingEstimator(
          whole, experiment == Experiment.FAILURES_AND_REPAIRS, 0, sampling.seed(), job);
    }
    BitSet required = Chain.of(problem).required();
    double logUp =
        required.stream()
            .mapToDouble(id -> FastMath.log1p(-Laws.chance(network.component(id), measure).q()))
            .sum();
    return new SplittingEstimator(
        sampled(required), false, 0 - FastMath.expm1(logUp), sampling.seed(), job);
  }
}
