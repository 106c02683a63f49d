package relc.internal.bdd.hops;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Circuit;
import relc.internal.backend.Problem;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.diagram.DiagramBuilder;
import relc.internal.bdd.events.StateSpaceDecomposition;
import relc.internal.bdd.frontier.Distances;
import relc.internal.bdd.frontier.Frontier;
import relc.internal.bdd.frontier.Lookahead;
import relc.internal.bdd.frontier.UnderRisks;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.kernel.LengthSums;
import relc.internal.bdd.kernel.Reduction;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.order.EdgeOrder;
import relc.internal.bdd.order.GrowthMonitor;
import relc.internal.bdd.order.OrderSearch;
import relc.internal.bdd.order.Schedule;
import relc.internal.bdd.race.GapTarget;
import relc.internal.bdd.race.Restarts;
import relc.internal.bdd.race.Strategy;
import relc.internal.bdd.race.Truncation;
import relc.internal.bdd.tuning.Costs;
import relc.internal.bdd.tuning.Hops;
import relc.internal.bdd.tuning.Limits;
import relc.internal.job.Job;
import relc.internal.pathset.PathSetFinder;

/**
 * The strategies for one part of a question about hops: the frontier of distances, whole or
 * truncated; the layers in JavaBDD; and state-space decomposition.
 */
final class HopStrategies<R> {
  /** Makes the caller's result from what each strategy finds. */
  interface Reader<R> {
    /** Takes a diagram whose edges count hops, and which may have dropped states. */
    R ofDiagram(Diagram diagram, boolean truncated);

    /** Runs {@link HopLayers}, up to a cutoff. */
    R ofLayers(long cutoff);

    R ofSums(LengthSums sums);

    default R ofPaths(PathDecomposition.Exit exit) {
      return ofSums(exit.sums());
    }

    /** Hears the hops so far. */
    default void reached(PartialHops hops) {}
  }

  private final Problem problem;
  private final Events events;
  private final Reader<R> reader;
  private final Job job;
  private final @Nullable Kernel kernel;
  private final @Nullable EdgeOrder order;
  private final @Nullable Schedule schedule;
  private final int width;
  private final int hops;
  private final boolean pays;
  private @Nullable Lookahead lookahead;

  private HopStrategies(Problem problem, Events events, Reader<R> reader, boolean pays, Job job) {
    this.problem = problem;
    this.events = events;
    this.reader = reader;
    this.job = job;
    this.pays = pays;
    kernel =
        problem.targets().length > 1
            ? null
            : Reduction.forDistance(Kernel.tagged(problem, events), events);
    double rivalCost = pays ? Limits.WIDE_DISTANCES_WORK : Double.POSITIVE_INFINITY;
    order = kernel == null ? null : OrderSearch.forDistances(kernel, rivalCost, job);
    hops = problem.graph().hopsFrom(problem.root())[problem.targets()[0]];
    schedule = order == null ? null : order.schedule();
    width = schedule == null ? Integer.MAX_VALUE : schedule.slots();
  }

  /** Without an accuracy target, only the exact strategies take part. */
  static <R> List<Strategy<R>> of(
      Problem problem,
      Events events,
      @Nullable AccuracyTarget accuracy,
      Function<AccuracyTarget, GapTarget> target,
      Reader<R> reader,
      Job job) {
    boolean pays = accuracy != null && truncationPays(problem, accuracy);
    HopStrategies<R> all = new HopStrategies<>(problem, events, reader, pays, job);
    List<Strategy<R>> truncating =
        accuracy == null ? List.of() : all.truncating(target.apply(accuracy));
    List<Strategy<R>> strategies = all.exact(truncating);
    strategies.addAll(truncating);
    return strategies;
  }

  static boolean truncationPays(Problem problem, AccuracyTarget accuracy) {
    return !accuracy.prefersExact()
        && (accuracy.tolerance() >= Limits.LOOSE_TOLERANCE
            || problem.meanFailureProbability(accuracy.point()) < Limits.RARE_FAILURE);
  }

  private List<Strategy<R>> truncating(GapTarget target) {
    double size = Math.max(1, problem.graph().edges() / (double) Limits.MOST_LAYER_EDGES);
    double cost = pays ? Limits.CHEAP / 2 * size : Limits.LAST_RESORT;
    List<Strategy<R>> strategies = new ArrayList<>();
    if (width <= Distances.MOST_SLOTS) {
      strategies.add(new TruncatedDistances(target, Math.max(cost, leastDistancesWork())));
    }
    strategies.add(kernel == null ? allTargets(target, cost) : paths(kernel, target, cost));
    return strategies;
  }

  /** Returns about what the likely states of a frontier take, if they are worth a wait. */
  private double leastDistancesWork() {
    double least = width > Limits.WIDE_DISTANCES ? Limits.WIDE_DISTANCES_WORK : 0;
    if (kernel == null || !pays || width <= Limits.NARROW_DISTANCES) {
      return least;
    }
    double states = Hops.LIKELY_STATES_AN_EDGE * kernel.graph.edges();
    return Math.max(least, states * likelyStateCost());
  }

  /** As numbers, a gap costs less than the longest path, and counts for that much less. */
  private Strategy<R> paths(Kernel reduced, GapTarget target, double cost) {
    double spread = Math.max(1, problem.graph().vertices() - 1 - hops);
    return new TruncatedPaths<>(
        List.of(new PathDecomposition(reduced, problem, new double[] {1}, events)),
        events,
        exits -> {
          reader.reached(exits.get(0).hops());
          return events.isSymbolic()
              ? exits.get(0).sums().bounds(events.numbers())
              : new ReliabilityBounds(1, 0, exits.get(0).hops().width() / spread);
        },
        exits -> reader.ofPaths(exits.get(0)),
        target,
        cost,
        job);
  }

  /** A limit on several targets at once takes the paths to all of them as one path set. */
  private Strategy<R> allTargets(GapTarget target, double cost) {
    return new StateSpaceDecomposition<>(
        PathSetFinder.of(new Circuit.Reach(problem)),
        problem.variables(),
        events,
        reader::ofSums,
        target,
        Math.max(cost, (double) hops * hops * problem.graph().edges()),
        job);
  }

  /**
   * Each gets a first cutoff that puts it just ahead of the truncating ones, if those are cheap. On
   * a large network, a wide frontier and many layers wait, since they hardly ever end.
   */
  private List<Strategy<R>> exact(List<Strategy<R>> truncating) {
    long usual = Limits.FIRST_HOPS_CUTOFF * (width <= Limits.NARROW_DISTANCES ? 8 : 1);
    double rival =
        truncating.stream().mapToDouble(Strategy::estimatedCost).min().orElse(Double.MAX_VALUE);
    boolean capped = problem.graph().edges() > Limits.MOST_LAYER_EDGES && !truncating.isEmpty();
    boolean cheapRival = rival < usual * Costs.DISTANCE_STATE;
    List<Strategy<R>> strategies = new ArrayList<>();
    if (width <= Distances.MOST_SLOTS) {
      long ahead = cheapRival ? 1 + (long) (rival / stateCost() / 2) : usual;
      long waiting = capped && pays ? (long) (2 * leastDistancesWork() / stateCost()) : 0;
      strategies.add(new Restarts<>(this::exactDistances, Math.max(ahead, waiting), stateCost()));
    }
    strategies.add(
        new Restarts<>(
            cutoff -> {
              if (capped && cutoff > Limits.FEW_LAYER_NODES) {
                throw GrowthMonitor.tooWide(Math.min(width, problem.graph().vertices()));
              }
              return reader.ofLayers(cutoff);
            },
            schedule == null && cheapRival ? 1 + (long) (rival / Costs.BDD_NODE / 2) : usual,
            (width > Limits.WIDE_DISTANCES ? Costs.BDD_NODE : 2 * stateCost())
                * (capped ? Math.max(1, hops / Hops.FEW_HOPS) : 1)));
    return strategies;
  }

  private double stateCost() {
    return Costs.DISTANCE_STATE * Math.max(1, (double) width * width / 100);
  }

  private double likelyStateCost() {
    return (width > Limits.NARROW_DISTANCES ? Hops.LIKELY_STATE_FACTOR : 1) * stateCost();
  }

  private R exactDistances(long cutoff) {
    Frontier frontier = frontier();
    return reader.ofDiagram(DiagramBuilder.exact(frontier, monitor(frontier), cutoff, job), false);
  }

  private GrowthMonitor monitor(Frontier frontier) {
    return Objects.requireNonNull(order)
        .monitor(frontier.levels(), Objects.requireNonNull(schedule));
  }

  private Frontier frontier() {
    Schedule steps = Objects.requireNonNull(schedule);
    lookahead = lookahead == null ? new Lookahead(steps) : lookahead;
    return UnderRisks.around(new Distances(lookahead, problem.hopLimit()), steps, problem, events);
  }

  /** Diagrams of distances that keep only the states above a share of their level. */
  private final class TruncatedDistances extends Truncation<R> {
    TruncatedDistances(GapTarget target, double estimatedCost) {
      super(target, estimatedCost, HopStrategies.this.job);
    }

    @Override
    protected Round<R> round(double threshold, double workLeft) {
      Frontier frontier = frontier();
      // With equal parts the states rise in steps, so a round can take many times its forecast.
      double affordable = Hops.MOST_OVERRUN * workLeft / likelyStateCost();
      long mostStates = lastThreshold() == 0 ? Long.MAX_VALUE : (long) affordable;
      Diagram diagram =
          DiagramBuilder.truncated(frontier, monitor(frontier), mostStates, events, threshold, job);
      // A mean is conditional on a connection, whose probability may underflow on a long network.
      boolean conditional = problem.hopLimit() == Problem.NO_LIMIT;
      long size = diagram.size();
      return new Round<>(
          new HopPropagation(diagram, events, job).bounds(conditional),
          size,
          likelyStateCost() * (double) size,
          (events.isSymbolic() ? 100.0 : 20.0) * (double) size,
          () -> reader.ofDiagram(diagram, true));
    }
  }
}
