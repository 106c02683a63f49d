package relc.internal.plan.search;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;
import relc.internal.plan.relaxed.Relaxation;

/**
 * Two searches through all plans, of which either can end in a proof: one with the bounds that the
 * expressions give, which are sharp for a few purchases, and one with the sums over cuts. They
 * share the best plan, and the one with the higher floor gets most of the work.
 */
final class Proof {
  private static final int FAVOUR = 12;

  private final Lanes lanes;
  private final PlanProblem task;
  private final List<BranchAndBound> strands;
  private @Nullable Tree plain;
  private @Nullable CutSearch cuts;

  Proof(Lanes lanes) {
    this.lanes = lanes;
    task = lanes.first();
    strands =
        IntStream.range(0, Lanes.COUNT)
            .mapToObj(lane -> new BranchAndBound(lanes.get(lane)))
            .toList();
    Lanes.inTime(
        () ->
            plain =
                new Tree(
                    lanes,
                    strands.get(0).root(),
                    (lane, region, hand) ->
                        strands.get(lane).explore((Region.Additions) region, hand)));
  }

  /** Takes up the search by cuts too, if the measures have any. */
  void addCuts() {
    if (!isProved() && !Relaxation.targets(task).isEmpty() && !lanes.isLate()) {
      Lanes.inTime(() -> cuts = new CutSearch(lanes, strands));
      lanes.offer(task.best());
    }
  }

  private Stream<Tree> trees() {
    return Stream.concat(Stream.ofNullable(plain), Stream.ofNullable(cuts).map(CutSearch::tree));
  }

  double floor() {
    return trees()
        .mapToDouble(Tree::floor)
        .map(task::raised)
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  boolean isProved() {
    return floor() > task.cutoff();
  }

  /** Returns whether it is proved that no plan is better by more than a share. */
  boolean isWithin(double share) {
    Trial best = task.best();
    return best.isFeasible()
        && best.loss() - floor() <= share * (task.goal() == null ? best.loss() : 1);
  }

  /** Returns whether more work could raise the floor. */
  boolean isOpen() {
    return !isProved() && trees().anyMatch(Tree::isOpen);
  }

  long work() {
    return trees().mapToLong(Tree::work).sum();
  }

  /** Searches until all the work so far comes to some amount, or the floor is near enough. */
  void search(double work, double nearEnough) {
    while (isOpen()
        && work() < work
        && !isWithin(nearEnough)
        && !lanes.isLate()
        && !task.allowance().isSpent()) {
      if (cuts != null
          && cuts.tree().isOpen()
          && (plain == null || !plain.isOpen() || isDue(cuts.tree(), plain))) {
        cuts.runRound();
      } else if (plain != null) {
        plain.runRound();
      }
    }
  }

  private static boolean isDue(Tree tree, Tree other) {
    return tree.floor() >= other.floor()
        ? tree.work() <= FAVOUR * other.work()
        : FAVOUR * tree.work() <= other.work();
  }

  Solution solution() {
    Objective goal = task.goal();
    return new Solution(
        task.best(),
        isProved(),
        floor(),
        cuts != null
            ? Math.min(cuts.sureFloor(), task.cutoff())
            : goal != null ? goal.leastLoss() : 0,
        !isOpen());
  }
}
