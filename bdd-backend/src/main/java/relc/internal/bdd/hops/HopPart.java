package relc.internal.bdd.hops;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Problem;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.diagram.DiagramBuilder;
import relc.internal.bdd.frontier.Distances;
import relc.internal.bdd.frontier.Frontier;
import relc.internal.bdd.frontier.UnderRisks;
import relc.internal.bdd.kernel.Chances;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.kernel.Reduction;
import relc.internal.bdd.order.EdgeOrder;
import relc.internal.bdd.order.Forecast;
import relc.internal.bdd.order.OrderSearch;
import relc.internal.bdd.order.Schedule;
import relc.internal.bdd.race.Attempts;
import relc.internal.bdd.race.Boxes;
import relc.internal.bdd.race.Rounds;
import relc.internal.bdd.race.Way;
import relc.internal.job.Job;

/**
 * One part of a question about hops, and the race between the ways to solve it: the frontier of
 * distances, whole or with only its likely states; the layers in JavaBDD; and boxes.
 */
final class HopPart {
  /** What a state of distances, or a node of JavaBDD, costs beside a streamed partition. */
  static final double STATE_COST = 100;

  private static final long FIRST_ALLOWANCE = 400_000;

  /** Up to this width the frontier nearly always wins, and beyond the next the layers go first. */
  private static final int NARROW = 11;

  private static final int WIDE = 16;

  /** Leaving out pays where parts fail less often than this, or the tolerance is loose. */
  private static final double RARE = 0.03;

  private static final double LOOSE = 1e-6;

  /** About what the likely states of a wide frontier take at the least. */
  private static final double LIKELY_WORK = 1e8;

  /** The layers suit few hops; on more edges than this they get no more than so many nodes. */
  private static final int MANY_EDGES = 500;

  private static final long FEW_NODES = 4_000_000;

  /** What is made of each way's result. */
  interface Reading<T> {
    T ofDiagram(Diagram diagram);

    T ofLayers(long allowance);

    T ofLikely(LikelyDistances likely);

    T ofBoxes(Boxes boxes);
  }

  private final Problem problem;
  private final Events events;
  private final Job job;
  private final @Nullable EdgeOrder order;
  private final @Nullable Schedule schedule;
  private final List<Rounds> bounding = new ArrayList<>();

  /**
   * With an accuracy target, the ways that leave out states take part. Up to a {@code cheap} amount
   * of work, the exact ones go first.
   */
  HopPart(
      Problem problem,
      Events events,
      @Nullable AccuracyTarget accuracy,
      Function<AccuracyTarget, Rounds.Goal> goal,
      double cheap,
      Job job) {
    this.problem = problem;
    this.events = events;
    this.job = job;
    boolean pays =
        accuracy != null
            && (cheap == 0
                || (!accuracy.prefersExact()
                    && (accuracy.tolerance() >= LOOSE
                        || problem.meanFailureProbability(accuracy.point()) < RARE)));
    order =
        problem.targets().length > 1
            ? null
            : OrderSearch.forDistances(
                Reduction.forDistance(Kernel.tagged(problem, events), events),
                STATE_COST,
                pays ? LIKELY_WORK : Double.POSITIVE_INFINITY,
                job);
    schedule = order == null ? null : order.schedule();
    if (accuracy != null) {
      double claim =
          pays
              ? cheap / 2 * Math.max(1, problem.graph().edges() / (double) MANY_EDGES)
              : Rounds.REACH / 30;
      if (slots() <= Distances.MOST_SLOTS) {
        bounding.add(
            new LikelyDistances(
                this,
                events,
                problem.hopLimit() == Problem.NO_LIMIT,
                goal.apply(accuracy),
                slots() > WIDE ? Math.max(claim, LIKELY_WORK) : claim,
                job));
      }
      bounding.add(
          new Boxes(
              new HopPathFinder(problem),
              problem.variables(),
              problem.inputs(),
              events,
              goal.apply(accuracy),
              cheap == 0 ? 0 : Math.max(claim, leastBoxWork(problem)),
              job));
    }
  }

  /** Each two failures along a shortest path make a box, which takes a search. */
  private static double leastBoxWork(Problem problem) {
    double hops = problem.graph().hopsFrom(problem.root())[problem.targets()[0]];
    return hops * hops * problem.graph().edges();
  }

  private int slots() {
    return schedule == null ? Integer.MAX_VALUE : schedule.slots();
  }

  double stateCost() {
    return STATE_COST * Math.max(1, slots() * slots() / 100.0);
  }

  /** Returns the closest chances that were reached. */
  Chances best() {
    return Rounds.best(bounding);
  }

  <T> T solve(Reading<T> reading) {
    List<T> exact = new ArrayList<>();
    List<Way> ways = new ArrayList<>();
    long allowance = FIRST_ALLOWANCE * (slots() <= NARROW ? 8 : 1);
    double soonest = Double.POSITIVE_INFINITY;
    for (Rounds way : bounding) {
      soonest = Math.min(soonest, way.claim());
    }
    if (slots() <= Distances.MOST_SLOTS) {
      ways.add(
          new Attempts(
              most -> exact.add(reading.ofDiagram(whole(most))),
              soonest < allowance * STATE_COST ? 1 + (long) (soonest / stateCost() / 2) : allowance,
              stateCost()));
    }
    LongConsumer layers =
        most -> {
          if (problem.graph().edges() > MANY_EDGES && !bounding.isEmpty() && most > FEW_NODES) {
            throw Forecast.tooWide(Math.min(slots(), problem.graph().vertices()));
          }
          exact.add(reading.ofLayers(most));
        };
    ways.add(
        new Attempts(
            layers,
            schedule == null && soonest < allowance * STATE_COST
                ? 1 + (long) (soonest / STATE_COST / 2)
                : allowance,
            slots() > WIDE ? STATE_COST : 2 * stateCost()));
    ways.addAll(soonest == 0 ? 0 : ways.size(), bounding);
    Way winner = Way.race(ways);
    return winner instanceof LikelyDistances likely
        ? reading.ofLikely(likely)
        : winner instanceof Boxes boxes ? reading.ofBoxes(boxes) : exact.get(0);
  }

  private Diagram whole(long allowance) {
    Frontier distances = frontier();
    return DiagramBuilder.exact(distances, forecast(distances), allowance, job);
  }

  /** Returns the diagram of the states that have at least a given share of their level. */
  Diagram likely(double leastChance) {
    Frontier distances = frontier();
    return DiagramBuilder.likely(distances, forecast(distances), events, leastChance, job);
  }

  private Forecast forecast(Frontier frontier) {
    return Objects.requireNonNull(order)
        .forecast(frontier.levels(), Objects.requireNonNull(schedule));
  }

  private Frontier frontier() {
    Schedule steps = Objects.requireNonNull(schedule);
    return UnderRisks.around(new Distances(steps, problem.hopLimit()), steps, problem, events);
  }

  /** Returns what the way that came closest last found. */
  <T> Optional<T> closest(Reading<T> reading) {
    return bounding.stream()
        .filter(way -> way.last().leftOut() < 1)
        .min(Comparator.comparingDouble(way -> way.last().leftOut()))
        .map(
            way ->
                way instanceof Boxes boxes
                    ? reading.ofBoxes(boxes)
                    : reading.ofLikely((LikelyDistances) way));
  }
}
