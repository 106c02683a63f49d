package relc.internal.simulate;

import java.util.SortedMap;
import java.util.TreeMap;
import relc.internal.backend.Value;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Tally;

/** The mean length of the shortest working path, over the sampled states that have one. */
final class HopEstimator extends MeasureSampler {
  private static final long serialVersionUID = 1;

  private final int shortest;
  private final int longest;

  HopEstimator(SampledProblem problem, long seed) {
    super(problem, seed);
    int allUp = new SampleState(problem).hops();
    boolean fixed = problem.radio == null;
    shortest = fixed ? Math.max(0, allUp) : Math.min(1, problem.wiring.targets - 1);
    longest =
        fixed
            ? Math.min(problem.wiring.vertices - 1, problem.wiring.edges)
            : problem.wiring.vertices - 1;
  }

  @Override
  public int cells() {
    return longest + 1;
  }

  @Override
  public Worker newWorker() {
    SampleState state = new SampleState(problem);
    return (index, tally) -> {
      state.fail(state.begin(seed, index));
      int hops = state.hops();
      if (hops != Search.APART) {
        tally.observe(hops);
        tally.add(hops, 1);
      }
    };
  }

  @Override
  Value read(Tally tally) {
    SortedMap<Integer, Double> distribution = new TreeMap<>();
    double likeliest = 0;
    for (int hops = 0; hops <= longest; hops++) {
      if (tally.cell(hops) > 0) {
        distribution.put(hops, tally.cell(hops) / (double) tally.samples());
        likeliest = Math.max(likeliest, tally.cell(hops));
      }
    }
    boolean varied = (double) tally.count() - likeliest >= ENOUGH_DETOURS;
    return Estimates.withDistribution(
        Estimates.ofMean(
            Interval.ofMean(tally, shortest, varied ? tally.largest() : longest),
            tally.count() == 0 ? "the terminals connected in no sample" : null,
            "plain",
            tally.samples()),
        distribution);
  }
}
