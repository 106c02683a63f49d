package relc.internal.plan.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.Trial;

/** Some plans that are still to be searched. */
sealed interface Region {
  /** Returns a loss that none of them goes below. */
  double floor();

  /**
   * The plans that add some moves to the picks.
   *
   * @param visited the plan of the picks alone, if that was tried and the moves are in order
   */
  record Additions(double floor, Picks picks, List<Move> moves, @Nullable Trial visited)
      implements Region {}

  /**
   * The plans with some columns of the ladders fixed.
   *
   * @param partial the one upgrade by the unit that may be bought in part, or -1 if any may
   * @param moved how far the last column was moved from the solution that was split
   */
  record Box(double floor, @Nullable Fixing fixed, int partial, double moved) implements Region {}

  /** A bound on a column, from below if {@code up}, and the earlier ones. */
  record Fixing(int column, boolean up, double bound, @Nullable Fixing earlier) {}
}
