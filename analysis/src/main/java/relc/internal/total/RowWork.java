package relc.internal.total;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relc.internal.backend.Backend;
import relc.internal.backend.EachTarget;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.definition.MeasureSolver;
import relc.internal.definition.Tuning;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.output.Descriptions;

/**
 * Works out the rows of a family on all threads: a group at once where the back end can, and else
 * each alone.
 */
final class RowWork<T> {

  /** What is made of the rows: values or formulas. */
  interface Strategy<T> {
    /** Returns a result for each target of the problem, if the back end finds them together. */
    Optional<List<T>> together(
        EachTarget pass, Problem problem, double[] weights, double work, Job job);

    T alone(MeasureSolver solver, Measure row);

    /** Returns the result of a row that cannot hold. */
    T never();

    /** Returns what {@link #together}, or else {@link #alone}, had reached when it stopped. */
    default Optional<List<T>> reached(TooLargeException cause, boolean together) {
      return Optional.empty();
    }

    /** Returns what to throw, given the rows so far. */
    default TooLargeException stopped(TooLargeException cause, List<Optional<T>> rows) {
      return cause.bare();
    }
  }

  private final Network network;
  private final Measure measure;
  private final IntFunction<Role> roles;
  private final Strategy<T> strategy;
  private final boolean hops;
  private final AtomicReferenceArray<T> results;

  private RowWork(Network network, Measure measure, IntFunction<Role> roles, Strategy<T> strategy) {
    this.network = network;
    this.measure = measure;
    this.roles = roles;
    this.strategy = strategy;
    hops = Definition.of(measure.row(0)).basis() == Definition.Basis.HOP_COUNT;
    results = new AtomicReferenceArray<>(measure.scope().size());
  }

  /** Returns the result of each row; {@code shared} says whether a row is the back end's value. */
  static <T> List<T> run(
      MeasureSolver solver,
      Network network,
      Measure measure,
      IntFunction<Role> roles,
      boolean shared,
      Strategy<T> strategy) {
    RowWork<T> work = new RowWork<>(network, measure, roles, strategy);
    try {
      if (shared && measure.event().hops().isEmpty()) {
        work.inGroups(solver);
      }
      work.singly(solver);
    } catch (TooLargeException e) {
      throw strategy.stopped(
          e, work.rows().mapToObj(row -> Optional.ofNullable(work.results.get(row))).toList());
    }
    return work.rows().mapToObj(work.results::get).toList();
  }

  private IntStream rows() {
    return IntStream.range(0, results.length());
  }

  private void inGroups(MeasureSolver solver) {
    RowGroups all = RowGroups.of(network, measure, solver.job());
    List<RowGroups.Group> groups =
        all.groups().stream()
            .filter(group -> group.rows().size() > 2)
            .sorted(Comparator.comparingInt(group -> -group.rows().size()))
            .toList();
    Backend backend = solver.backend();
    Optional<EachTarget> pass =
        hops ? backend.eachHopCount(groups.size()) : backend.eachTarget(groups.size());
    if (pass.isEmpty()) {
      return;
    }
    solver.requireWorkFor(groups.size(), network);
    // A source's own hop count takes no work, and without it a stopped family has no bounds.
    for (RowGroups.Group group : hops ? groups : List.<RowGroups.Group>of()) {
      for (int i = 0; i < group.rows().size(); i++) {
        if (group.sources().contains(group.targets().get(i))) {
          int row = group.rows().get(i);
          results.set(row, strategy.alone(solver, measure.row(row)));
        }
      }
    }
    double work = solver.workLimit() / groups.size();
    int done = 0;
    while (done < groups.size()
        && !solve(pass.get(), all, groups.get(done++), work, solver.job())) {
      solver.job().check();
    }
    List<RowGroups.Group> rest = groups.subList(done, groups.size());
    solver.each(
        rest.size(), (own, index) -> solve(pass.get(), all, rest.get(index), work, own.job()));
  }

  private void singly(MeasureSolver solver) {
    int[] left = rows().filter(row -> results.get(row) == null).toArray();
    solver.requireWorkFor(left.length, network);
    solver.each(
        left.length,
        (own, index) -> {
          try {
            results.set(left[index], strategy.alone(own, measure.row(left[index])));
          } catch (TooLargeException e) {
            strategy.reached(e, false).ifPresent(row -> results.set(left[index], row.get(0)));
            throw e;
          }
        });
  }

  /** Returns whether the back end solved it. */
  private boolean solve(
      EachTarget pass, RowGroups all, RowGroups.Group group, double work, Job job) {
    Event event = all.event(group, OptionalInt.empty());
    Problem problem =
        hops ? Problem.ofEachHops(network, event, roles) : Problem.ofEach(network, event, roles);
    Map<Integer, Integer> places = new HashMap<>();
    Arrays.stream(problem.targets())
        .forEach(target -> places.put(problem.vertexComponent(target), places.size()));
    double[] weights = new double[places.size()];
    for (int i = 0; i < group.rows().size(); i++) {
      Integer place = places.get(group.targets().get(i));
      if (place != null) {
        weights[place] += measure.scope().weight(group.rows().get(i));
      }
    }
    try {
      Optional<List<T>> found =
          places.isEmpty()
              ? Optional.of(List.of())
              : strategy.together(pass, problem, weights, work, showing(weights, job));
      found.ifPresent(targets -> keep(all, group, places, targets));
      return !places.isEmpty() && found.isPresent();
    } catch (TooLargeException e) {
      if (!e.isTimeout() && weights.length <= Tuning.MOST_RETRIED_ROWS) {
        return false;
      }
      strategy.reached(e, true).ifPresent(targets -> keep(all, group, places, targets));
      throw e;
    }
  }

  /** The mean of a problem's targets is the measure only if they have all the weight. */
  private Job showing(double[] weights, Job job) {
    boolean whole =
        !measure.isWorst()
            && Arrays.stream(weights).sum() >= measure.scope().totalWeight() * (1 - Value.ROUNDING);
    return job.showing(whole ? (low, high) -> Descriptions.soFar(measure, low, high) : null);
  }

  private void keep(
      RowGroups all, RowGroups.Group group, Map<Integer, Integer> places, List<T> targets) {
    for (int i = 0; i < group.rows().size(); i++) {
      Integer place = places.get(group.targets().get(i));
      // The root is no target, so its own row is left. For hops, the gateways are the root.
      if ((all.backward() && !hops) || !group.sources().contains(group.targets().get(i))) {
        results.set(group.rows().get(i), place == null ? strategy.never() : targets.get(place));
      }
    }
  }
}
