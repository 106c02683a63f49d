package relc.internal.bdd.hops;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import relc.internal.bdd.hops.PathDecomposition.Exit;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.race.GapTarget;
import relc.internal.bdd.race.Truncation;
import relc.internal.bdd.tuning.Hops;
import relc.internal.job.Job;

/** The rounds of a {@link PathDecomposition} of each of some blocks, at one threshold. */
public final class TruncatedPaths<R> extends Truncation<R> {
  private final List<PathDecomposition> blocks;
  private final long[] lastVisits;
  private final Events events;
  private final Function<List<Exit>, ReliabilityBounds> bounds;
  private final Function<List<Exit>, R> reader;

  private Backlog backlog = new Backlog();
  private double reached;

  /** What the last round was to leave of the gap before it, and what it was to resolve. */
  private double kept;

  private double resolved;

  /**
   * Both functions take the targets of all blocks: the first as numbers, and the second in the
   * semiring of the events.
   */
  TruncatedPaths(
      List<PathDecomposition> blocks,
      Events events,
      Function<List<Exit>, ReliabilityBounds> bounds,
      Function<List<Exit>, R> reader,
      GapTarget target,
      double estimatedCost,
      Job job) {
    super(
        target,
        Math.max(estimatedCost, blocks.stream().mapToDouble(PathDecomposition::firstWork).sum()),
        job);

    this.blocks = blocks;
    this.events = events;
    this.bounds = bounds;
    this.reader = reader;

    lastVisits = new long[blocks.size()];
  }

  @Override
  protected Round<R> round(double planned, double workLeft) {
    double threshold = lastThreshold() == 0 ? Hops.FIRST_THRESHOLD : next(workLeft);
    reached = threshold;
    backlog = new Backlog();
    List<Exit> exits = new ArrayList<>();
    long intervals = 0;
    long visits = 0;
    for (int b = 0; b < lastVisits.length; b++) {
      PathDecomposition block = blocks.get(b);
      int tasks =
          lastVisits[b] > Math.max(Hops.VISITS_FOR_TASKS, 2.0 * Hops.TASKS * block.vertices())
              ? Hops.TASKS
              : 1;
      PathDecomposition.Result found = block.run(threshold, tasks, backlog, job);
      exits.addAll(found.exits());
      intervals += found.intervals();
      lastVisits[b] = found.visits();
      visits += found.visits();
    }
    ReliabilityBounds all = bounds.apply(exits);
    // Between two steps of the work any threshold does the same, so the forecast gets this one.
    startAt(all.leftOut() / (double) visits);
    return new Round<>(
        all,
        intervals,
        Hops.VISIT * (double) visits,
        events.isSymbolic() ? 100.0 * (double) visits : 0,
        () -> reader.apply(events.isSymbolic() ? literals(threshold, exits) : exits));
  }

  /** Aims at the target if that is one step away, and else at one step before it. */
  private double next(double workLeft) {
    double gap = bounds().leftOut();
    // The intervals that a round takes leave out a share of themselves in turn.
    double added = resolved > 0 ? Hops.ADDED_MARGIN * (gap - kept) / resolved : Hops.FIRST_ADDED;
    added = Math.max(Hops.LEAST_ADDED, Math.min(Hops.MOST_ADDED, added));
    double wanted = target.allowed(bounds()) / gap;
    double aim = wanted >= 1 ? 0 : wanted > 1.5 * added ? wanted : wanted / (3 * added);
    double share = Math.max(added / 3, 0.95 * aim - added);
    double lastWork = Hops.VISIT * (double) Arrays.stream(lastVisits).sum();
    int halvings = backlog.halvings(share, workLeft / lastWork);
    if (halvings == 0) {
      throw outOfReach();
    }
    kept = gap * backlog.shareLeft(halvings);
    resolved = gap - kept;
    return Math.scalb(reached, -halvings);
  }

  private List<Exit> literals(double threshold, List<Exit> numbers) {
    List<Exit> exits = new ArrayList<>();
    for (PathDecomposition block : blocks) {
      block
          .terms(threshold, job)
          .forEach(sums -> exits.add(new Exit(sums, numbers.get(exits.size()).hops())));
    }
    return exits;
  }
}
