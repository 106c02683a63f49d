package relc.internal.plan.faults;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.backend.Value;
import relc.internal.definition.Laws;
import relc.internal.model.Failure;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;

/**
 * What some changes would each do to a measure, by its {@link SingleFaults}. Two valves, or a tie
 * and a switch, may pay only together, so a change that does nothing alone gets half of its best
 * pair.
 *
 * @param value the measure before any change
 * @param regions that of each change, within which their effects do not add up
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record FaultScreen(Value value, double[] rises, int[] regions) {
  /**
   * Tries giving each of some components a law, on the job's threads.
   *
   * @param together tells by their indexes whether two changes can both be made
   */
  public static FaultScreen of(
      SingleFaults faults,
      Failure[] laws,
      int[] ids,
      Failure[] offered,
      BiPredicate<Integer, Integer> together,
      WorkLimit workLimit) {
    double[] losses =
        IntStream.range(0, faults.regions())
            .mapToDouble(region -> faults.loss(region, id -> laws[id]))
            .toArray();
    int[][] regions = IntStream.of(ids).mapToObj(faults::regionsOf).toArray(int[][]::new);
    int[] firsts = Stream.of(regions).mapToInt(own -> own.length > 0 ? own[0] : 0).toArray();
    Map<Integer, List<Integer>> builds =
        IntStream.range(0, ids.length)
            .filter(i -> laws[ids[i]].equals(Laws.ABSENT))
            .boxed()
            .collect(Collectors.groupingBy(i -> firsts[i]));
    LongAdder work = new LongAdder();
    IntStream.range(0, losses.length).forEach(region -> work.add(faults.size(region)));
    ToDoubleBiFunction<Integer, Integer> rise =
        (i, j) ->
            IntStream.of(regions[i])
                .mapToDouble(
                    region -> {
                      work.add(faults.size(region));
                      double change =
                          faults.loss(
                                  region,
                                  id ->
                                      id == ids[i]
                                          ? offered[i]
                                          : id == ids[j] ? offered[j] : laws[id])
                              - losses[region];
                      return Math.abs(change) > Tuning.ROUNDING * losses[region] ? change : 0;
                    })
                .sum();
    double[] rises = new double[ids.length];
    workLimit
        .job()
        .parallel(
            ids.length,
            (i, thread) -> rises[i] = workLimit.isLate() ? 0 : rise.applyAsDouble(i, i));
    List<Integer> idle =
        builds.values().stream().flatMap(List::stream).filter(i -> rises[i] == 0).sorted().toList();
    ToDoubleFunction<Integer> pairWork =
        i -> (double) faults.size(firsts[i]) * Objects.requireNonNull(builds.get(firsts[i])).size();
    double thinning = Math.ceil(idle.stream().mapToDouble(pairWork).sum() / Tuning.PAIRS_WORK);
    workLimit
        .job()
        .parallel(
            idle.size(),
            (k, thread) -> {
              int i = idle.get(k);
              List<Integer> others = Objects.requireNonNull(builds.get(firsts[i]));
              int at = Collections.binarySearch(others, i);
              // Where not all pairs can be tried, those that are near in the model's order are.
              int reach =
                  thinning <= 1 ? others.size() : (int) Math.ceil(others.size() / thinning / 2);
              for (int j :
                  others.subList(
                      Math.max(0, at - reach), Math.min(others.size(), at + reach + 1))) {
                if (ids[j] != ids[i] && together.test(i, j) && !workLimit.isLate()) {
                  rises[i] = Math.min(rises[i], rise.applyAsDouble(i, j) / 2);
                }
              }
            });
    workLimit.charge(work.sum());
    double sum = Math.min(DoubleStream.of(losses).sum(), faults.unreliability.max() / 2);
    double slope = faults.unreliability.slope(sum);
    return new FaultScreen(
        faults.unreliability.value(sum),
        DoubleStream.of(rises).map(each -> slope * each).toArray(),
        firsts);
  }
}
