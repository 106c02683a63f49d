package relc.internal.bdd.hops;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import relc.internal.backend.Problem;
import relc.internal.bdd.diagram.AllowanceSpent;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.diagram.DiagramBuilder;
import relc.internal.bdd.frontier.Distances;
import relc.internal.bdd.frontier.Frontier;
import relc.internal.bdd.frontier.UnderRisks;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.kernel.Reduction;
import relc.internal.bdd.order.EdgeOrder;
import relc.internal.bdd.order.Forecast;
import relc.internal.bdd.order.OrderSearch;
import relc.internal.bdd.order.Schedule;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/**
 * One part of a question about hops, and the choice between the two ways to solve it. Neither can
 * tell its cost beforehand, so they take turns with growing allowances, and the first to finish
 * wins.
 */
final class HopPart {
  /** What a state of distances costs, beside a streamed partition. */
  static final double STATE_COST = 100;

  private static final long FIRST_ALLOWANCE = 400_000;
  private static final int GROWTH = 8;

  /** Up to this width the frontier nearly always wins, and beyond the next the layers go first. */
  private static final int NARROW = 11;

  private static final int WIDE = 16;

  private final Problem problem;
  private final Events events;
  private final Job job;
  private final EdgeOrder order;
  private final Schedule schedule;

  HopPart(Problem problem, Events events, Job job) {
    this.problem = problem;
    this.events = events;
    this.job = job;
    Kernel kernel = Reduction.forDistance(Kernel.tagged(problem, events), events);
    order = OrderSearch.forDistances(kernel, STATE_COST, job);
    schedule = order.schedule();
  }

  /** Returns the result of the frontier's diagram, or else of the layers, given their allowance. */
  <T> T solve(Function<Diagram, T> fold, LongFunction<T> layers) {
    LongFunction<T> frontier =
        allowance -> {
          Frontier distances = frontier();
          return fold.apply(
              DiagramBuilder.exact(
                  distances, order.forecast(distances.levels(), schedule), allowance, job));
        };
    Deque<LongFunction<T>> turns =
        new ArrayDeque<>(
            schedule.slots() > WIDE ? List.of(layers, frontier) : List.of(frontier, layers));
    for (long allowance = FIRST_ALLOWANCE * (schedule.slots() <= NARROW ? GROWTH : 1);
        ;
        allowance *= GROWTH) {
      for (int left = turns.size(); left > 0; left--) {
        LongFunction<T> way = turns.remove();
        try {
          return way.apply(turns.isEmpty() ? Long.MAX_VALUE : allowance);
        } catch (AllowanceSpent e) {
          turns.add(way);
        } catch (TooLargeException e) {
          if (e.isTimeout() || turns.isEmpty()) {
            throw e;
          }
        }
      }
    }
  }

  boolean fitsAFrontier() {
    return schedule.slots() <= Distances.MOST_SLOTS;
  }

  /** Returns the diagram of the states that have at least a given share of their level. */
  Diagram likely(Events.Numeric chances, double leastChance) {
    Frontier distances = frontier();
    return DiagramBuilder.likely(
        distances, order.forecast(distances.levels(), schedule), chances, leastChance, job);
  }

  private Frontier frontier() {
    if (!fitsAFrontier()) {
      throw Forecast.tooWide(schedule.slots());
    }
    return UnderRisks.around(
        new Distances(schedule, problem.hopLimit()), schedule, problem, events);
  }
}
