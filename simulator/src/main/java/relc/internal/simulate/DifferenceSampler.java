package relc.internal.simulate;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import relc.internal.graph.IntList;
import relc.internal.model.Network;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Sampler;
import relc.internal.sampling.Tally;

/**
 * The mean of each component's {@link Flips}. Plain states give them all. Weighted states all fail,
 * so they give a difference only where the component is down, which is then divided by that chance.
 */
final class DifferenceSampler implements Sampler {
  private static final long serialVersionUID = 1;

  private final SampledProblem problem;
  private final WeightedStates states;
  private final Flips.@Nullable Lengths lengths;
  private final int[][] members;
  private final BitSet absent = new BitSet();

  DifferenceSampler(
      Network network,
      SampledProblem problem,
      WeightedStates states,
      Flips.@Nullable Lengths lengths) {
    this.problem = problem;
    this.states = states;
    this.lengths = lengths;
    members = new int[network.size()][];
    for (int id = 0; id < members.length; id++) {
      members[id] = SampledProblem.elementsOf(network, id).toArray();
      absent.set(id, SampledProblem.isAbsent(network.component(id)));
    }
  }

  @Override
  public int cells() {
    return 2 * members.length;
  }

  @Override
  public long steps() {
    return (lengths == null ? 4 : 40) * problem.steps();
  }

  @Override
  public long workerBytes() {
    return 2 * problem.stateBytes();
  }

  @Override
  public Worker newWorker() {
    return new Sums();
  }

  private final class Sums implements Worker {
    private final SampleState state = new SampleState(problem);
    private final Flips flips = new Flips(state, members, absent, lengths, this::add);
    private final WeightedStates.Drawer drawer = states.new Drawer(state, this::flip);
    private final double[] sums = new double[members.length];
    private final IntList touched = new IntList();
    private double weight;

    @Override
    public void sample(long index, Tally tally) {
      drawer.sample(index);
      state.work += 12L * touched.size();
      double most = 0;
      while (!touched.isEmpty()) {
        int id = touched.removeLast();
        tally.addMoments(2 * id, sums[id]);
        most = Math.max(most, Math.abs(sums[id]));
        sums[id] = 0;
      }
      tally.observe(most);
      tally.addWork(state.takeWork());
    }

    private void flip(double own, boolean surelyFails) {
      weight = own / states.unit();
      flips.find(states.isPlain());
    }

    private void add(int id, double difference) {
      if (sums[id] == 0 && difference != 0) {
        touched.add(id);
      }
      sums[id] += weight * difference;
    }
  }

  /** Takes each difference that this tally knows better than {@code errors} says. */
  void read(Tally tally, double[] differences, double[] errors) {
    double[] chances = new double[members.length];
    absent.stream().forEach(id -> chances[id] = 1);
    for (int v = 0; v < problem.variables.count; v++) {
      chances[problem.variables.component(v)] = problem.variables.q[v];
    }
    long samples = tally.samples();
    double large =
        lengths != null
            ? Math.max(1, tally.largest())
            : states.heaviestLoss(samples) / states.unit();
    for (int id = 0; id < members.length; id++) {
      double sum = tally.cell(2 * id);
      double scale = states.isPlain() ? 1 : states.unit() / chances[id];
      Interval size = Interval.ofUnboundedMean(tally.moments(2 * id, samples), large);
      double error = scale * Math.max(size.high() - size.value(), size.value() - size.low());
      double mean = scale * sum / (double) samples;
      // Plain states know a bridge far better than their interval says, so their value stays if it
      // fits.
      double apart = Math.abs(differences[id] - mean);
      if (error < errors[id]) {
        boolean stays = !states.isPlain() && differences[id] > 0 && apart < error;
        differences[id] = stays ? differences[id] : mean;
        errors[id] = stays ? Math.min(errors[id], error + apart) : error;
      }
    }
  }
}
