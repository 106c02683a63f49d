package relc.internal.plan.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.plan.continuous.MultiStart;
import relc.internal.plan.linear.LinearProgram;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.relaxation.CuttingPlaneLp;
import relc.internal.plan.relaxation.IncrementalEncoding;
import relc.internal.plan.relaxation.IncrementalEncoding.Breakpoint;
import relc.internal.plan.relaxation.IncrementalEncoding.Kind;
import relc.internal.plan.relaxation.Relaxation;
import relc.internal.plan.search.SearchNode.BoundChange;
import relc.internal.plan.search.SearchNode.ByBounds;
import relc.internal.plan.search.SearchNode.ByMoves;
import relc.internal.plan.search.SearchTree.NodeQueue;

/**
 * Branch and cut (Padberg and Rinaldi, 1991) on a {@link CuttingPlaneLp}, with pseudocost branching
 * (Benichou and others, 1971), reduced-cost fixing and diving. An integral solution is evaluated on
 * the true measures. The relaxation lies a little below those, so this may not prune the node, and
 * the plans that remain in it go to {@link BranchAndBound}. A node costs a few dual simplex pivots
 * and rounds of separation, and the worst case is exponential. For one worker.
 */
final class BranchAndCut {
  private final PlanProblem problem;
  private final IncrementalEncoding encoding;
  // For the pseudocosts: the rises of the bound for each unit that branching moved a column, and
  // their number. The index is 2 * column, plus 1 for up. The last entry is for all columns.
  private final double[] riseSums;
  private final int[] riseCounts;
  private final List<EvaluatedPlan> underestimated = new ArrayList<>();
  private Relaxation relaxation;
  private CuttingPlaneLp lp;
  private boolean firstSolve = true;
  private int dives;
  private boolean expectsCutSets;
  private double cutoff = Double.NaN;
  private double lpCutoff;
  private double leafBound = Double.POSITIVE_INFINITY;

  BranchAndCut(PlanProblem problem, IncrementalEncoding encoding, Relaxation relaxation) {
    this.problem = problem;
    this.encoding = encoding;
    this.relaxation = relaxation;
    lp = new CuttingPlaneLp(relaxation, problem.workLimit);
    riseSums = new double[2 * encoding.columns() + 1];
    riseCounts = new int[riseSums.length];
  }

  void use(Relaxation tighter) {
    relaxation = tighter;
    lp = new CuttingPlaneLp(tighter, problem.workLimit);
    firstSolve = true;
    cutoff = Double.NaN;
  }

  /** Returns the plans of the nodes that were postponed since the last call. */
  List<EvaluatedPlan> takeUnderestimated() {
    List<EvaluatedPlan> taken = List.copyOf(underestimated);
    underestimated.clear();
    return taken;
  }

  /** Returns the least bound of the nodes that had an integral solution and were not pruned. */
  double leafBound() {
    return leafBound;
  }

  /** Returns the problem's cutoff on the scale of the program's objective. */
  private double lpCutoff() {
    if (problem.cutoff() != cutoff) {
      cutoff = problem.cutoff();
      lpCutoff = relaxation.toLpObjective(cutoff);
    }
    return lpCutoff;
  }

  /** Solves a node's program, and returns a lower bound on its loss, or infinity to prune it. */
  double solve(ByBounds node) {
    LinearProgram program = lp.program;
    for (int column = 0; column < encoding.columns() + encoding.equallyPriced().size(); column++) {
      program.setBounds(column, 0, 1);
    }
    for (BoundChange change = node.changes(); change != null; change = change.earlier()) {
      int column = change.column();
      program.setBounds(
          column,
          Math.max(program.lower(column), change.up() ? change.bound() : 0),
          Math.min(program.upper(column), change.up() ? 1 : change.bound()));
    }
    int rounds = firstSolve ? Tuning.FINE_SEPARATIONS : Tuning.SEPARATIONS;
    double bound = lp.solve(lpCutoff(), Tuning.VIOLATION, rounds);
    firstSolve = false;
    if (bound <= lpCutoff() && branchingColumn(node) < 0) {
      bound = Math.max(bound, lp.solve(lpCutoff(), Tuning.FINE_VIOLATION, Tuning.FINE_SEPARATIONS));
    }
    return bound > lpCutoff()
        ? Double.POSITIVE_INFINITY
        : Math.max(node.lowerBound(), problem.roundUp(relaxation.toLoss(bound)));
  }

  /** Returns the value of each column in the last solution. */
  IntToDoubleFunction solution() {
    return lp.program::value;
  }

  /**
   * Dives to the nearer child of each node, which finds plans early and needs few pivots. If cut
   * sets will be sampled after this round, a node whose integral solution is underestimated is
   * postponed, since the tighter relaxation may prune it.
   */
  void explore(ByBounds start, NodeQueue queue, boolean beforeSampling) {
    expectsCutSets = beforeSampling;
    boolean toLeaf = dives++ % Tuning.FULL_DIVE_INTERVAL == 0;
    for (ByBounds node = start; node != null; ) {
      double bound = solve(node);
      updatePseudocosts(node, bound);
      if (bound > problem.cutoff()) {
        return;
      }
      node = branch(new ByBounds(bound, fixByReducedCost(node), node.fractional(), 0), queue);
      double maxBound =
          start.lowerBound() + (problem.cutoff() - start.lowerBound()) * Tuning.DIVE_GAP;
      if (node != null
          && (toLeaf
              ? problem.workLimit.isLate()
              : queue.isRoundOver() || node.lowerBound() > maxBound)) {
        queue.add(node);
        return;
      }
    }
  }

  private void updatePseudocosts(ByBounds node, double bound) {
    BoundChange last = node.changes();
    double rise = (Math.min(bound, problem.cutoff()) - node.lowerBound()) / node.distance();
    // Without an incumbent the cutoff is the largest double, and says nothing of the column.
    if (last != null
        && last.column() < encoding.columns()
        && rise >= 0
        && rise < Double.MAX_VALUE / 1e20) {
      for (int at : new int[] {2 * last.column() + (last.up() ? 1 : 0), riseSums.length - 1}) {
        riseSums[at] += rise;
        riseCounts[at]++;
      }
    }
  }

  private double pseudocost(int at) {
    int known = riseCounts[at] > 0 ? at : riseSums.length - 1;
    return riseCounts[known] > 0 ? riseSums[known] / riseCounts[known] : 1;
  }

  /** Fixes each binary column whose other value would take the bound past the cutoff. */
  private @Nullable BoundChange fixByReducedCost(ByBounds node) {
    LinearProgram program = lp.program;
    BoundChange changes = node.changes();
    for (int column = 0; column < encoding.columns(); column++) {
      if (isFreeBinary(column)
          && program.dualBound() + Math.abs(program.reducedCost(column)) > lpCutoff()) {
        int value = program.reducedCost(column) > 0 ? 0 : 1;
        changes = new BoundChange(column, value == 1, value, changes);
        program.setBounds(column, value, value);
      }
    }
    return changes;
  }

  private boolean isFreeBinary(int column) {
    return lp.program.lower(column) < lp.program.upper(column)
        && encoding.ofColumn(column).kind() == Kind.BINARY;
  }

  /** Returns the child to dive into and queues the others, or returns null at a leaf. */
  private @Nullable ByBounds branch(ByBounds node, NodeQueue queue) {
    int column = branchingColumn(node);
    if (column < 0) {
      handleIntegral(node, queue);
      return null;
    }
    for (int k = 0; k < encoding.equallyPriced().size(); k++) {
      int[] group = encoding.equallyPriced().get(k);
      double count = lp.sum(group);
      int own = encoding.columns() + k;
      double mean = count / group.length;
      if (Math.abs(count - Math.rint(count)) > Tuning.COUNT_INTEGRALITY
          && mean > lp.program.lower(own)
          && mean < lp.program.upper(own)) {
        queue.add(node.child(own, true, Math.ceil(count) / group.length, 0));
        return node.child(own, false, Math.floor(count) / group.length, 0);
      }
    }
    if (encoding.ofColumn(column).kind() == Kind.BY_UNIT && node.fractional() < 0) {
      // A third child: this upgrade is the one that is bought in part.
      queue.add(new ByBounds(node.lowerBound(), node.changes(), column, 0));
    }
    return branchOn(column, node, queue);
  }

  /** Returns the child with a column at its nearer bound, and queues that with the farther. */
  private ByBounds branchOn(int column, ByBounds node, NodeQueue queue) {
    double value = lp.program.value(column);
    ByBounds down = node.child(column, false, 0, value);
    ByBounds up = node.child(column, true, 1, 1 - value);
    queue.add(value >= 0.5 ? down : up);
    return value >= 0.5 ? up : down;
  }

  /** Returns the fractional column with the best product of pseudocosts, or -1 if none need be. */
  private int branchingColumn(ByBounds node) {
    int best = -1;
    double bestScore = -1;
    int fractional = 0;
    boolean anyBinary = false;
    for (int column = 0; column < encoding.columns(); column++) {
      double value = lp.program.value(column);
      Kind kind = encoding.ofColumn(column).kind();
      boolean integer =
          kind == Kind.BINARY
              || (kind == Kind.BY_UNIT
                  && relaxation.hasOnePartialUpgrade()
                  && column != node.fractional());
      if (integer && value > Tuning.INTEGRALITY && value < 1 - Tuning.INTEGRALITY) {
        double down = value * pseudocost(2 * column) + 1e-12;
        double score = down * ((1 - value) * pseudocost(2 * column + 1) + 1e-12);
        best = score > bestScore ? column : best;
        bestScore = Math.max(bestScore, score);
        anyBinary |= kind == Kind.BINARY;
        fractional++;
      }
    }
    problem.workLimit.charge(10L * encoding.columns());
    return fractional == 1 && !anyBinary && node.fractional() < 0 ? -1 : best;
  }

  /** Evaluates the plan of an integral solution, and passes on the node's other plans. */
  private void handleIntegral(ByBounds node, NodeQueue queue) {
    int[] picks = encoding.picks(solution(), 0.5);
    EvaluatedPlan plan = tryPlan(picks);
    if (node.lowerBound() > problem.cutoff()) {
      return;
    }
    if (expectsCutSets && relaxation.underestimates(problem, plan)) {
      underestimated.add(plan);
      queue.postpone(node);
      return;
    }
    leafBound = Math.min(leafBound, node.lowerBound());
    if (!problem.isDiscrete()) {
      queue.leaveUnresolved(node.lowerBound());
      return;
    }
    // Branch and bound can only add moves, so first fix the columns of the items that are bought.
    ByBounds rest = node;
    for (int column = 0; column < encoding.columns(); column++) {
      if (isFreeBinary(column) && picks[encoding.ofColumn(column).item()] > 0) {
        rest = branchOn(column, rest, queue);
      }
    }
    queue.add(
        new ByMoves(node.lowerBound(), problem.catalogue.bought(picks), openMoves(picks), null));
  }

  /** Evaluates some picks with the continuous upgrades of the last solution. */
  EvaluatedPlan tryPlan(int[] picks) {
    return new MultiStart(problem, picks).near(encoding.levels(solution(), picks));
  }

  /** Returns the moves of the unchanged items that the bounds on the columns still allow. */
  private List<Move> openMoves(int[] picks) {
    Set<List<Integer>> open = new HashSet<>();
    for (int column = 0, barred = -1; column < encoding.columns(); column++) {
      Breakpoint breakpoint = encoding.ofColumn(column);
      barred = lp.program.upper(column) == 0 ? breakpoint.item() : barred;
      if (breakpoint.item() != barred && picks[breakpoint.item()] == 0) {
        open.add(List.of(breakpoint.item(), breakpoint.pick()));
      }
    }
    return problem.catalogue.moves().stream()
        .filter(move -> open.contains(List.of(move.item(), move.pick())))
        .toList();
  }
}
