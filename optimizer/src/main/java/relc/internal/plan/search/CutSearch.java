package relc.internal.plan.search;

import java.util.List;
import java.util.stream.IntStream;
import relc.internal.expr.Probabilities;
import relc.internal.model.Failure;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;
import relc.internal.plan.relaxed.Ladders;
import relc.internal.plan.relaxed.Relaxation;

/**
 * Branch and cut in all lanes. Between rounds it looks for the cuts that the plans tried owe their
 * downtime to.
 */
final class CutSearch {
  private static final int ROOT_ROUNDS = 12;
  private static final double POLISHING = 1e8;

  private static final int MOST_SURPRISES = 8;

  /** After the first work on new cuts, the tree gets so many times as much. */
  private static final double FREE_LEARNING = 2e8;

  private static final double TREE_TO_LEARNING = 3;

  private static final Region.Box EVERYTHING =
      new Region.Box(Double.NEGATIVE_INFINITY, null, -1, 0);

  private final PlanProblem task;
  private final Lanes lanes;
  private final List<Objective> targets;
  private final Ladders ladders;
  private final List<BranchAndCut> strands;
  private final Tree tree;

  private Relaxation relaxation;
  private Trial near;
  private int known;
  private long nextUpdate;
  private long learning;
  private double patience;

  CutSearch(Lanes lanes, List<BranchAndBound> plain) {
    this.lanes = lanes;
    task = lanes.first();
    targets = Relaxation.targets(task);
    ladders = new Ladders(task.catalogue(), task.stake() * (1 + Objective.NOISE));
    near = task.best();
    learn(task.unchanged());
    learn(near);
    known = cuts();
    relaxation = new Relaxation(task, ladders, near);
    strands =
        IntStream.range(0, Lanes.COUNT)
            .mapToObj(lane -> new BranchAndCut(lanes.get(lane), ladders, relaxation))
            .toList();
    tree =
        new Tree(
            lanes,
            new Region.Box(solveRoot(), null, -1, 0),
            (lane, region, hand) -> {
              if (region instanceof Region.Box box) {
                strands.get(lane).explore(box, hand);
              } else {
                plain.get(lane).explore((Region.Additions) region, hand);
              }
            });
  }

  /**
   * Solves the program of all plans, rounds it, and finds the cuts at its solution, while those
   * raise the floor.
   */
  private double solveRoot() {
    BranchAndCut first = strands.get(0);
    double floor = first.solve(EVERYTHING);
    for (int round = 0;
        round < ROOT_ROUNDS && floor <= task.cutoff() && !task.allowance().isSpent();
        round++) {
      List<Probabilities> points = relaxation.points(first.solution());
      Trial rounded =
          first.tryPlan(ladders.picks(first.solution(), task.goal() == null ? 1e-6 : 1 - 1e-6));
      for (int k = 0; k < targets.size(); k++) {
        targets
            .get(k)
            .function()
            .learn(
                task.laws(targets.get(k), near.picks(), near.levels()),
                points.get(k),
                task.allowance());
      }
      if (round == 0 && !task.catalogue().moves().isEmpty()) {
        task.allowance().within(POLISHING, () -> new LocalSearch(task).polish(rounded));
      }
      double before = floor;
      floor = update() ? Math.max(floor, first.solve(EVERYTHING)) : floor;
      double gap = Math.min(task.goal() == null ? floor : 1, task.cutoff() - floor);
      if (floor - before <= Math.max(1e-3 * (task.goal() == null ? floor : 1), 0.03 * gap)) {
        break;
      }
    }
    lanes.offer(task.best());
    return floor;
  }

  private void learn(Trial plan) {
    for (Objective target : targets) {
      Failure[] laws = task.laws(target, plan.picks(), plan.levels());
      target.function().learn(laws, target.function().point(laws), task.allowance());
    }
  }

  private int cuts() {
    return targets.stream().mapToInt(target -> target.function().cuts().size()).sum();
  }

  /**
   * Makes the sums anew if there are new cuts or a much better plan, and returns whether it did.
   */
  private boolean update() {
    Trial best = task.best();
    boolean better =
        best.isFeasible()
            && (!near.isFeasible()
                || near.loss() - best.loss() > (task.goal() == null ? 0.05 * near.loss() : 0.05));
    if (better) {
      learn(best);
    }
    if (!better && cuts() == known) {
      return false;
    }
    near = best;
    known = cuts();
    relaxation = new Relaxation(task, ladders, near);
    strands.forEach(strand -> strand.use(relaxation));
    return true;
  }

  Tree tree() {
    return tree;
  }

  void runRound() {
    tree.runRound();
    List<Trial> surprises =
        strands.stream()
            .flatMap(strand -> strand.takeSurprises().stream())
            .limit(MOST_SURPRISES)
            .toList();
    if (tree.work() >= nextUpdate && tree.isOpen()) {
      long before = task.allowance().work();

      Lanes.inTime(
          () -> {
            surprises.forEach(this::learn);
            update();
            // Where the sums are loose for other reasons, new cuts are looked for less and less
            // often.
            if (!surprises.isEmpty()) {
              patience =
                  surprises.stream().allMatch(strands.get(0)::isSurprise) ? 4 * patience + 4 : 0;
            }
          });
      learning += task.allowance().work() - before;
      nextUpdate =
          Math.max(
              tree.work() + (long) (patience * (task.allowance().work() - before)),
              (long) (TREE_TO_LEARNING * (learning - FREE_LEARNING)));
    }
    strands.forEach(strand -> strand.setPatient(tree.work() >= nextUpdate));
  }

  /** Returns a floor that holds whatever the formulas leave out. */
  double sureFloor() {
    return strands.stream().mapToDouble(BranchAndCut::sureFloor).reduce(tree.floor(), Math::min);
  }
}
