package relc.internal.simulate;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.graph.IntList;
import relc.internal.job.TooLargeException;
import relc.internal.output.Numbers;
import relc.internal.sampling.Draws;
import relc.internal.sampling.Heap;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Tally;

/**
 * The first outage while components are repaired. Each sample starts with all of them new, and
 * follows every failure and repair, up to the outage or a horizon.
 *
 * <p>If outages are rare, it stops at a time w by which every component has forgotten its start.
 * From then on the first outage has a constant hazard, which is that of the steady state after w
 * without one. By the Palm inversion formula that is f P(U &gt; w) / (A - f E min(U, w)), where A
 * is the availability, f the frequency, and U an up time that begins with a repair. So each of some
 * {@link WeightedStates} that fail is mended and followed for w. That needs constant rates and a
 * repair for everything, but no return to the state with all up, which a large network seldom sees.
 */
final class HistorySampler extends MeasureSampler {
  private static final long serialVersionUID = 1;
  private static final long CLOCK = Draws.key("history");
  private static final long MOST_EVENTS = 20_000_000;
  private static final int STEPS_AN_EVENT = 70;

  /** Some ten seconds. */
  private static final double USUAL_STEPS = 1e10;

  /** After so many times 1 / (lambda + mu), a component remembers 3e-4 of its start. */
  private static final double FORGETTING = 8;

  /** Outages are rare if most histories of a pilot run last for so many windows. */
  private static final double RARE_WINDOWS = 8;

  private static final int PILOT_SAMPLES = 9;
  private static final double NEGLIGIBLE = 1e-3;

  /** The cells: histories that met no outage, their summed lengths, and the steady state's loss. */
  private static final int LASTING = 0;

  private static final int LENGTHS = 1;
  private static final int LOSS = 2;

  private final double horizon;
  private final double window;
  private final @Nullable WeightedStates states;
  private final boolean hopeless;

  /** Whether an outage within the first window is so unlikely that a bound will do. */
  private final boolean neglectsStart;

  /** Without a time, it estimates the mean time. */
  HistorySampler(
      SampledProblem problem,
      OptionalDouble time,
      long seed,
      @Nullable Supplier<WeightedStates> rare) {
    super(problem, seed);
    horizon = time.orElse(Double.POSITIVE_INFINITY);
    History pilot = new History(new SampleState(problem));
    hopeless = problem.radio == null && (pilot.state.fails() || pilot.cannotFail());
    double slowest =
        Arrays.stream(problem.variables.laws, 0, problem.variables.count)
            .mapToDouble(law -> law.shape() == 1 && law.mu() > 0 ? law.lambda() + law.mu() : 0)
            .min()
            .orElse(0);
    window = FORGETTING / slowest;
    boolean seldom =
        rare != null
            && !hopeless
            && problem.radio == null
            && window < horizon
            && 2 * pilot.lasting(Math.min(horizon, RARE_WINDOWS * window)) > PILOT_SAMPLES;
    states = seldom && rare != null ? rare.get() : null;
    neglectsStart =
        states != null
            && states.splits()
            && states.unit() * (1 + StateSampler.fastRepair(problem) * window) < NEGLIGIBLE;
  }

  @Override
  public int cells() {
    return 3;
  }

  @Override
  long setup() {
    return states == null ? 0 : states.setup;
  }

  @Override
  boolean isHopeless() {
    return hopeless;
  }

  @Override
  double usualSteps() {
    return USUAL_STEPS;
  }

  @Override
  public Worker newWorker() {
    return states == null ? new History(new SampleState(problem)) : new Outages(states);
  }

  /** Observes the time of the first outage, or whether the horizon comes first. */
  private final class History implements Worker {
    private final SampleState state;
    private final Variables variables;
    private final Draws draws = new Draws();

    /** The repairs to come, and the ends of the lives that have a clock of their own. */
    private final Heap due = new Heap(16);

    /** The other lives are one Poisson process, which picks a variable by its rate. */
    private double[] rates = new double[0];

    private final IntList aging = new IntList();
    private boolean immortal;

    History(SampleState state) {
      this.state = state;
      variables = state.variables;
      prepare();
    }

    private void prepare() {
      rates = rates.length == variables.count ? rates : new double[variables.count];
      aging.clear();
      for (int v = 0; v < variables.count; v++) {
        boolean constant = !hasOwnClock(v);
        rates[v] = (v == 0 ? 0 : rates[v - 1]) + (constant ? variables.laws[v].lambda() : 0);
        if (!constant) {
          aging.add(v);
        }
      }
      immortal = cannotFail();
      state.takeWork();
    }

    /** The shared process would waste most of its picks on a variable that is mostly down. */
    private boolean hasOwnClock(int v) {
      return variables.laws[v].shape() != 1 || variables.laws[v].lambda() > variables.laws[v].mu();
    }

    private boolean cannotFail() {
      state.takeAllDown();
      boolean fails = state.fails();
      state.keepDown(0);
      return !fails;
    }

    @Override
    public void sample(long index, Tally tally) {
      double outage = fromNew(index, horizon);
      tally.add(LASTING, Double.isInfinite(outage) ? 1 : 0);
      if (Double.isFinite(outage)) {
        tally.observe(outage);
      }
      tally.addWork(state.takeWork());
    }

    long lasting(double until) {
      return IntStream.rangeClosed(1, PILOT_SAMPLES)
          .filter(index -> Double.isInfinite(fromNew(-index, until)))
          .count();
    }

    double fromNew(long index, double until) {
      draws.start(state.begin(seed, index), CLOCK);
      if (problem.radio != null) {
        prepare();
        state.work += 2 * problem.steps();
      }
      return state.fails() ? 0 : immortal ? Double.POSITIVE_INFINITY : outage(until);
    }

    /** Returns the time from a working state to an outage, which is infinite if none comes. */
    double outage(double until) {
      due.clear();
      for (int i = 0; i < state.down.size(); i++) {
        due.push(
            state.down.get(i), draws.nextExponential() / variables.laws[state.down.get(i)].mu());
      }
      for (int i = 0; i < aging.size(); i++) {
        if (!state.isDown(aging.get(i))) {
          due.push(aging.get(i), variables.laws[aging.get(i)].life(draws.nextExponential()));
        }
        state.work += STEPS_AN_EVENT / 2;
      }
      double rate = rates[rates.length - 1];
      double arrival = draws.nextExponential() / rate;
      for (long count = 0; count < MOST_EVENTS; count++) {
        state.work += STEPS_AN_EVENT;
        boolean arrives = due.isEmpty() || arrival < due.least();
        double now = arrives ? arrival : due.least();
        if (!(now < until)) {
          return Double.POSITIVE_INFINITY;
        }
        int v = arrives ? Draws.pick(rates, draws.nextUniform()) : due.pop();
        arrival += arrives ? draws.nextExponential() / rate : 0;
        if (!state.isDown(v)) {
          state.takeDown(v);
          if (state.fails()) {
            return now;
          }
          due.push(v, now + draws.nextExponential() / variables.laws[v].mu());
        } else if (!arrives) {
          state.bringUp(v);
          if (hasOwnClock(v)) {
            due.push(v, now + variables.laws[v].life(draws.nextExponential()));
          }
        }
      }
      throw new TooLargeException(
          "one sample takes over " + Numbers.count(MOST_EVENTS, "failure") + " and repairs",
          "ask for the mean up time of mtbf(...), which is close to the first where outages are short and rare");
    }
  }

  /** Observes the frequency of the repairs after which the event holds for the window. */
  private final class Outages implements Worker {
    private final SampleState state = new SampleState(problem);
    private final History history = new History(state);
    private final Restorations restorations = new Restorations(state);
    private final WeightedStates.Drawer drawer;
    private final double unit;
    private double lasting;
    private double loss;

    Outages(WeightedStates source) {
      drawer = source.new Drawer(state, this::mend);
      unit = source.unit();
    }

    @Override
    public void sample(long index, Tally tally) {
      double first = history.fromNew(index, neglectsStart ? 0 : window);
      tally.add(LASTING, Double.isInfinite(first) ? 1 : 0);
      tally.add(LENGTHS, Math.min(first, window));
      lasting = 0;
      loss = 0;
      drawer.sample(index);
      tally.observe(lasting / unit);
      tally.add(LOSS, loss);
      tally.addWork(state.takeWork());
    }

    private void mend(double weight, boolean surelyFails) {
      restorations.find();
      loss += restorations.rows.isEmpty() ? 0 : weight;
      if (restorations.critical.isEmpty()) {
        return;
      }
      double rate = restorations.rates[0];
      double left = drawer.draws.nextUniform() * rate;
      int v = -1;
      for (int i = 0; i < restorations.critical.size() && left >= 0; i++) {
        v = restorations.critical.get(i);
        left -= state.variables.laws[v].mu();
      }
      state.bringUp(v);
      double up = history.outage(window);
      lasting += Double.isInfinite(up) ? weight * rate : 0;
      loss += weight * rate * Math.min(up, window);
    }
  }

  @Override
  Value read(Tally tally) {
    long samples = tally.samples();
    long lasting = (long) tally.cell(LASTING);
    if (states != null) {
      return readRare(tally, states);
    }
    if (Double.isFinite(horizon)) {
      return Estimates.ofShare(lasting, samples, "history");
    }
    double unseen = tally.positive() == 0 && !hopeless ? problem.longestLife() : 0;
    return lasting > 0
        ? Estimates.infinite(NEVER_FAILS, "history", samples)
        : Estimates.ofMean(Interval.ofUnboundedMean(tally, unseen), null, "history", samples);
  }

  /** Each end of the interval takes the ends of all its parts, which errs on the wide side. */
  private Value readRare(Tally tally, WeightedStates source) {
    long samples = tally.samples();
    Interval often = source.mean(tally, StateSampler.fastRepair(problem) * source.heaviest());
    double loss = tally.cell(LOSS) / (double) samples;
    DoubleUnaryOperator hazard =
        own -> own / Math.max(0, 1 - (often.value() > 0 ? loss * (own / often.value()) : loss));
    // From all up, an outage within the window is at most as likely as from the steady state.
    double most = often.value() > 0 ? Math.min(1, loss * (often.high() / often.value())) : 1;
    Interval seen = Interval.ofShare(samples - (long) tally.cell(LASTING), samples);
    double high = Math.min(most, seen.high());
    Interval early =
        seen.value() > 0
            ? new Interval(seen.value(), seen.low(), Math.max(seen.value(), high))
            : new Interval(
                Math.min(often.value() * window, seen.high()), 0, neglectsStart ? most : high);
    if (Double.isFinite(horizon)) {
      return Estimates.ofFailure(byHorizon(often, early, hazard), "outages", samples);
    }
    double length = tally.cell(LENGTHS) / (double) samples;
    DoubleBinaryOperator time =
        (frequency, soon) ->
            Math.max(0, Math.min(window, length + (seen.value() - soon) * window))
                + (1 - soon) / hazard.applyAsDouble(frequency);
    // The time falls as outages get likelier, so its low end takes their high ones.
    Interval mean =
        new Interval(
            time.applyAsDouble(often.value(), early.value()),
            time.applyAsDouble(often.high(), early.high()),
            time.applyAsDouble(often.low(), early.low()));
    return Estimates.ofMean(mean, often.value() == 0 ? NO_OUTAGE : null, "outages", samples);
  }

  /** Returns the chance of an outage, within the window or at a constant hazard after it. */
  private Interval byHorizon(Interval often, Interval early, DoubleUnaryOperator hazard) {
    DoubleBinaryOperator chance =
        (frequency, soon) ->
            soon
                - (1 - soon)
                    * FastMath.expm1(-hazard.applyAsDouble(frequency) * (horizon - window));
    return new Interval(
            chance.applyAsDouble(often.value(), early.value()),
            chance.applyAsDouble(often.low(), early.low()),
            chance.applyAsDouble(often.high(), early.high()))
        .atMost(1);
  }
}
