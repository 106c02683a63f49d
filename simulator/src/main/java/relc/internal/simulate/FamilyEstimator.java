package relc.internal.simulate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import relc.internal.backend.Value;
import relc.internal.model.Measure;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Tally;
import relc.internal.total.RowGroups;

/**
 * The weighted share of a family's rows that fail in a sampled state, with a count for each row. A
 * group of rows takes one search.
 */
final class FamilyEstimator extends MeasureSampler {
  private static final long serialVersionUID = 1;

  private final int[][] sources;
  private final int[][] rows;
  private final int[][] targets;
  private final double[] shares;

  FamilyEstimator(SampledProblem problem, Measure family, RowGroups groups, long seed) {
    super(problem, seed);
    sources = arrays(groups, RowGroups.Group::sources);
    rows = arrays(groups, RowGroups.Group::rows);
    targets = arrays(groups, RowGroups.Group::targets);
    shares = IntStream.range(0, family.scope().size()).mapToDouble(family::share).toArray();
  }

  private static int[][] arrays(RowGroups groups, Function<RowGroups.Group, List<Integer>> list) {
    return groups.groups().stream()
        .map(group -> list.apply(group).stream().mapToInt(id -> id).toArray())
        .toArray(int[][]::new);
  }

  @Override
  public int cells() {
    return shares.length;
  }

  @Override
  public long steps() {
    return sources.length * super.steps() + shares.length;
  }

  @Override
  public Worker newWorker() {
    SampleState state = new SampleState(problem);
    return (index, tally) -> {
      state.fail(state.begin(seed, index));
      double lost = 0;
      for (int group = 0; group < sources.length; group++) {
        state.search.spread(state.wiring, state.blocked, sources[group]);
        for (int i = 0; i < rows[group].length; i++) {
          if (!state.search.reaches(targets[group][i], state.blocked)) {
            lost += shares[rows[group][i]];
            tally.add(rows[group][i], 1);
          }
        }
      }
      tally.observe(Math.min(1, lost));
    };
  }

  @Override
  Value read(Tally tally) {
    Map<Long, Value> byFailures = new HashMap<>();
    List<Value> values =
        IntStream.range(0, shares.length)
            .mapToObj(
                row ->
                    byFailures.computeIfAbsent(
                        (long) tally.cell(row),
                        failures ->
                            Estimates.ofShare(
                                tally.samples() - failures, tally.samples(), "plain")))
            .toList();
    Interval lost = Interval.ofMean(tally, 0, 1);
    return Estimates.ofFailure(lost, "plain", tally.samples()).withRows(values);
  }
}
