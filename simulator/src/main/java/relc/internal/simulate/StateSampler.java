package relc.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.graph.IntList;
import relc.internal.model.Unit;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Tally;

/**
 * The chance of failure, or its frequency, of an event or of all rows of a family, as a sum over
 * {@link WeightedStates}.
 */
final class StateSampler extends MeasureSampler {
  private static final long serialVersionUID = 1;

  /** From so many failures on, a row's interval is that of a mean, which is quicker to find. */
  private static final int MANY_FAILURES = 200;

  private final WeightedStates states;
  private final Unit unit;
  private final BitSet failing;

  /** Whether the event fails with everything up. */
  private final boolean hopeless;

  /** The most that a failed state is taken to count: 1, or the rate at which it is mended. */
  private final double payoff;

  StateSampler(SampledProblem problem, WeightedStates states, Unit unit, long seed) {
    super(problem, seed);
    this.states = states;
    this.unit = unit;
    failing = WeightedStates.failing(problem);
    hopeless = problem.radio == null && new SampleState(problem).fails();
    payoff = unit == Unit.PROBABILITY ? 1 : fastRepair(problem);
  }

  /** Returns the rate at which a small cut of the most quickly repaired variables is mended. */
  static double fastRepair(SampledProblem problem) {
    DoubleStream own =
        Arrays.stream(problem.variables.laws, 0, problem.variables.count)
            .mapToDouble(Variables.Law::mu);
    DoubleStream radio = DoubleStream.generate(problem.radioLaw::mu).limit(3);
    return -DoubleStream.concat(own, radio).map(mu -> -mu).sorted().limit(3).sum();
  }

  @Override
  public int cells() {
    return problem.family ? 2 * problem.shares.length : 0;
  }

  @Override
  boolean isRatio() {
    return unit == Unit.TIME;
  }

  @Override
  long setup() {
    return states.setup;
  }

  @Override
  boolean isHopeless() {
    return hopeless;
  }

  @Override
  public Worker newWorker() {
    return new Sums();
  }

  private final class Sums implements Worker {
    private final SampleState state = new SampleState(problem);
    private final WeightedStates.Drawer drawer = states.new Drawer(state, this::add);
    private final @Nullable Restorations restorations =
        unit == Unit.PROBABILITY ? null : new Restorations(state);
    private final double[] sums = new double[problem.shares.length];
    private final IntList touched = new IntList();

    @Override
    public void sample(long index, Tally tally) {
      drawer.sample(index);
      double total = 0;
      state.work += 10L * touched.size();
      while (!touched.isEmpty()) {
        int row = touched.removeLast();
        total += problem.shares[row] * sums[row];
        if (problem.family) {
          tally.addMoments(2 * row, sums[row]);
        }
        sums[row] = 0;
      }
      tally.observe(total);
      tally.addWork(state.takeWork());
    }

    private void add(double weight, boolean surelyFails) {
      double scaled = weight / states.unit();
      if (restorations != null) {
        restorations.find();
        for (int i = 0; i < restorations.rows.size(); i++) {
          add(restorations.rows.get(i), scaled * restorations.rates[restorations.rows.get(i)]);
        }
      } else if (surelyFails && !problem.family) {
        add(0, scaled);
      } else if (state.fails()) {
        for (int i = 0; i < state.lost.size(); i++) {
          add(state.lost.get(i), scaled);
        }
      }
    }

    private void add(int row, double amount) {
      if (sums[row] == 0 && amount > 0) {
        touched.add(row);
      }
      sums[row] += amount;
    }
  }

  @Override
  Value read(Tally tally) {
    long samples = tally.samples();
    if (!problem.family) {
      return row(0, tally);
    }
    Map<Double, Value> byCount = new HashMap<>();
    List<Value> rows = new ArrayList<>();
    for (int row = 0; row < problem.shares.length; row++) {
      int own = row;
      Tally moments = tally.moments(2 * row, samples);
      rows.add(
          isCounted() && failing.get(row)
              ? byCount.computeIfAbsent(tally.cell(2 * row), count -> row(own, moments))
              : row(row, moments));
    }
    if (unit == Unit.TIME) {
      return rows.get(0).withRows(rows);
    }
    double open = failing.stream().mapToDouble(row -> problem.shares[row]).sum();
    Interval mean = mean(tally, Math.min(open, states.heaviestLoss(samples)));
    double stranded = problem.stranded.stream().mapToDouble(row -> problem.shares[row]).sum();
    return value(unit == Unit.RATE ? mean : mean.scaled(1, stranded), samples).withRows(rows);
  }

  /** Returns whether a row's observations are 0 and 1. */
  private boolean isCounted() {
    return states.isPlain() && unit == Unit.PROBABILITY;
  }

  private Value row(int row, Tally moments) {
    long samples = moments.samples();
    long failures = Math.round(moments.mean() * (double) samples);
    if (hopeless || problem.stranded.get(row)) {
      return unit == Unit.TIME
          ? Estimates.ofMean(Interval.of(Double.NaN), NEVER_CONNECTED, states.method(), samples)
          : value(Interval.of(unit == Unit.RATE ? 0 : 1), samples);
    }
    if (!failing.get(row)) {
      return unit == Unit.TIME
          ? Estimates.infinite(NEVER_FAILS, states.method(), samples)
          : value(Interval.of(0), samples);
    }
    if (!isCounted()) {
      return value(mean(moments, states.heaviest()), samples);
    }
    return problem.family && Math.min(failures, samples - failures) >= MANY_FAILURES
        ? value(Interval.ofMean(moments, 0, 1), samples)
        : Estimates.ofShare(samples - failures, samples, states.method());
  }

  private Interval mean(Tally moments, double heaviest) {
    return states.mean(moments, payoff * heaviest);
  }

  private Value value(Interval mean, long samples) {
    if (unit == Unit.PROBABILITY) {
      return Estimates.ofFailure(mean.atMost(1), states.method(), samples);
    }
    String reason = unit == Unit.TIME && mean.value() == 0 ? NO_OUTAGE : null;
    return Estimates.ofMean(
        unit == Unit.RATE ? mean : mean.reciprocal(), reason, states.method(), samples);
  }
}
