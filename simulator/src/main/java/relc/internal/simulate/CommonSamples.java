package relc.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Derivation;
import relc.internal.backend.Rows;
import relc.internal.backend.Tolerance;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.definition.Estimator;
import relc.internal.definition.LawReader;
import relc.internal.definition.Laws;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Unit;
import relc.internal.sampling.Runner;
import relc.internal.sampling.Sampler;
import relc.internal.sampling.Tally;
import relc.internal.total.SampledTotals;

/** A measure as a function of the laws, on the same random numbers at every call. */
final class CommonSamples implements Estimator.OnSamples {
  private static final double STAGE_TIME = 0.4;

  private final Model model;
  private final Measure measure;
  private final double work;
  private final Sampling sampling;
  private final Job job;

  /** Those of arithmetic, which each have their own number of samples. */
  private final List<CommonSamples> operands;

  /** As many as the work gives with the model's own laws; 0 until that is known. */
  private long samples;

  private Failure[] lastLaws = new Failure[0];
  private @Nullable Value last;

  CommonSamples(Model model, Measure measure, double work, Sampling sampling, Job job) {
    this.model = model;
    this.measure = measure;
    this.work = work;
    this.sampling = sampling;
    this.job = job;
    operands = measure.isDerived() ? parts(measure.operands()) : List.of();
  }

  /** Returns the samples of some other measures, which share the work. */
  private List<CommonSamples> parts(List<Measure> measures) {
    return measures.stream()
        .map(own -> new CommonSamples(model, own, work / measures.size(), sampling, job))
        .toList();
  }

  @Override
  public Value evaluate(Failure[] laws) {
    return evaluate(laws, job);
  }

  private synchronized Value evaluate(Failure[] laws, Job stage) {
    if (measure.isDerived()) {
      return SampledTotals.derive(
          measure, operands.stream().map(operand -> operand.evaluate(laws)).toList());
    }
    if (samples == 0) {
      last = simulator(stage).estimate(model, measure, Budget.of(work, Tolerance.EXACT));
      lastLaws = Laws.of(model.network());
      samples = Math.max(2, Estimates.samples(last));
    }
    if (last == null || !Arrays.equals(laws, lastLaws)) {
      last = simulator(stage).estimate(with(laws), measure, Budget.ofSamples(samples, work));
      lastLaws = laws.clone();
    }
    return last;
  }

  private Simulator simulator(Job stage) {
    return new Simulator(sampling, Runner.local(), stage);
  }

  /** Returns the job of a stage of {@link #differences}, which leaves time for those after it. */
  private Job stage() {
    return job.within(STAGE_TIME * job.secondsLeft());
  }

  /** Returns the value, from fewer samples if time is short. */
  private Value inTime(Failure[] laws) {
    try {
      boolean own = samples > 0 || Arrays.equals(laws, Laws.of(model.network()));
      return evaluate(laws, own ? stage() : job);
    } catch (ToleranceMissed e) {
      job.check();
      return e.best();
    }
  }

  private Model with(Failure[] laws) {
    Network network = model.network();
    Failure[] own = Laws.of(network);
    Map<Integer, Component> changes = new HashMap<>();
    for (int id = 0; id < laws.length; id++) {
      if (!laws[id].equals(own[id])) {
        changes.put(id, network.component(id).with(laws[id], OptionalDouble.empty()));
      }
    }
    return changes.isEmpty() ? model : model.withNetwork(network.replacing(changes));
  }

  @Override
  public Value differences(Failure[] laws, double[] differences, double[] errors) {
    Value value = inTime(laws);
    if (measure.isDerived()) {
      List<Value> values = operands.stream().map(operand -> operand.evaluate(laws)).toList();
      Derivation derivation = Derivation.of(measure);
      sum(operands, i -> derivation.slope(i, values).value(), laws, differences, errors);
    } else if (!measure.isWorst() && !isMeanOverStates()) {
      oneByOne(laws, differences, errors);
    } else if (measure.isWorst() || !fromSharedStates(laws, differences, errors)) {
      double[] shares = new Rows(measure, value.rows()).shares();
      int[] rows = IntStream.range(0, shares.length).filter(row -> shares[row] > 0).toArray();
      List<CommonSamples> parts = parts(Arrays.stream(rows).mapToObj(measure::row).toList());
      sum(parts, i -> shares[rows[i]], laws, differences, errors);
    }
    return value;
  }

  private boolean isMeanOverStates() {
    Definition.Experiment experiment = Definition.of(measure).experiment();
    return experiment == Definition.Experiment.STATE
        || experiment == Definition.Experiment.SHORTEST_PATH;
  }

  /** Returns false for a family whose rows cannot share their samples. */
  private boolean fromSharedStates(Failure[] laws, double[] differences, double[] errors) {
    Model changed = with(laws);
    Samplers samplers = new Samplers(changed, measure, sampling, job);
    Optional<SampledProblem> problem = samplers.problem(true);
    if (problem.isPresent()) {
      double[][] found = new double[2][samplers.sampled().size()];
      fromStates(samplers.sampled(), problem.get(), found[0], found[1]);
      Probabilities point = new LawReader(changed.network(), measure, id -> false).point(laws);
      unzone(point, found[0], differences);
      unzone(point, found[1], errors);
    }
    return problem.isPresent();
  }

  /** Gives a member of zones what their differences, or the errors of those, make of its own. */
  private void unzone(Probabilities point, double[] ofVariables, double[] ofComponents) {
    Arrays.fill(ofVariables, 0, model.network().hasDevices() ? model.network().riskId(0) : 0, 0);
    System.arraycopy(point.fold(ofVariables), 0, ofComponents, 0, ofComponents.length);
  }

  private static void sum(
      List<CommonSamples> parts,
      IntToDoubleFunction slopes,
      Failure[] laws,
      double[] differences,
      double[] errors) {
    Arrays.fill(differences, 0);
    Arrays.fill(errors, 0);
    double[] own = new double[laws.length];
    double[] ownErrors = new double[laws.length];
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).differences(laws, own, ownErrors);
      double slope = slopes.applyAsDouble(i);
      for (int id = 0; slope != 0 && id < laws.length; id++) {
        differences[id] += slope * own[id];
        errors[id] += Math.abs(slope) * ownErrors[id];
      }
    }
  }

  private void fromStates(
      Network network, SampledProblem problem, double[] differences, double[] errors) {
    Arrays.fill(differences, 0);
    Arrays.fill(errors, Double.POSITIVE_INFINITY);
    double steps = Budget.of(work, Tolerance.EXACT).steps() / 2;
    long seed = sampling.seed();
    Flips.Lengths lengths = null;
    List<WeightedStates> kinds = new ArrayList<>(List.of(WeightedStates.plain(problem, seed)));
    if (measure.unit() == Unit.PROBABILITY) {
      Optional.of(WeightedStates.of(problem, sampling.method(), seed, steps / 8, job))
          .filter(states -> !states.isPlain())
          .ifPresent(kinds::add);
    } else {
      HopSampler hops = new HopSampler(problem, seed);
      lengths = hops.linearised(tally(hops, steps / 4));
    }
    for (WeightedStates states : kinds) {
      DifferenceSampler sampler = new DifferenceSampler(network, problem, states, lengths);
      sampler.read(tally(sampler, steps / kinds.size()), differences, errors);
    }
  }

  private Tally tally(Sampler sampler, double steps) {
    Tally tally = new Tally(sampler.cells());
    try {
      simulator(stage()).take(sampler, tally, Long.MAX_VALUE, steps, measure, () -> {});
    } catch (TooLargeException e) {
      job.check();
      if (!e.isTimeout() || tally.samples() == 0) {
        throw e;
      }
    }
    return tally;
  }

  /** For a measure that is no mean over states: two estimates for each component. */
  private void oneByOne(Failure[] laws, double[] differences, double[] errors) {
    Budget budget = Budget.ofSamples(Math.max(16, samples / laws.length), work / laws.length);
    Failure[] changed = laws.clone();
    for (int id = 0; id < laws.length; id++) {
      changed[id] = new Failure.Perfect();
      Value up = simulator(job).estimate(with(changed), measure, budget);
      changed[id] = Laws.ABSENT;
      Value down = simulator(job).estimate(with(changed), measure, budget);
      changed[id] = laws[id];
      differences[id] = up.value() == down.value() ? 0 : up.value() - down.value();
      Value.Bounds range = up.range().minus(down.range());
      double error = Math.max(range.high() - differences[id], differences[id] - range.low());
      errors[id] = Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }
  }
}
