package relc.internal.plan.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.EvaluatedPlan;

/** A node of the search tree: a set of plans that is still to be explored. */
sealed interface SearchNode {
  /** Returns a lower bound on their loss. */
  double lowerBound();

  /**
   * A node of {@link BranchAndBound}: the plans that add some of the moves to those bought.
   *
   * @param evaluated the plan of those bought alone, once it is evaluated and the moves are in
   *     order
   */
  record ByMoves(
      double lowerBound, List<Move> bought, List<Move> moves, @Nullable EvaluatedPlan evaluated)
      implements SearchNode {}

  /**
   * A node of {@link BranchAndCut}: the plans within some bounds on the columns.
   *
   * @param fractional the one column of an upgrade by the unit that may be fractional, or -1 if any
   *     may
   * @param distance how far branching moved the last column from its value in the parent's solution
   */
  record ByBounds(double lowerBound, @Nullable BoundChange changes, int fractional, double distance)
      implements SearchNode {
    /** Returns the child with one more bound on a column. */
    ByBounds child(int column, boolean up, double bound, double moved) {
      return new ByBounds(
          lowerBound, new BoundChange(column, up, bound, changes), fractional, moved);
    }
  }

  /** A new bound on a column, which is a lower bound if {@code up}, and the changes before it. */
  record BoundChange(int column, boolean up, double bound, @Nullable BoundChange earlier) {}
}
