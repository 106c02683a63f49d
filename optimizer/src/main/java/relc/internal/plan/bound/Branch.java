package relc.internal.plan.bound;

import java.util.ArrayList;
import java.util.List;
import relc.internal.model.Failure;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.Choice;
import relc.internal.plan.problem.MeasureFunction;

/** The plans that add some of the moves to the picks, within the funds and the changes left. */
@SuppressWarnings(
    "ArrayRecordComponent") // The picks are the search's own, and it is never compared.
public record Branch(
    Catalogue catalogue, int[] picks, List<Move> moves, double funds, int changesLeft) {
  /** Keeps the moves that can still be made. */
  public Branch {
    List<Move> open = new ArrayList<>();
    for (Move move : moves) {
      if (changesLeft > 0 && picks[move.item()] == 0 && move.choice().cost() <= funds) {
        open.add(move);
      }
    }
    moves = open;
  }

  /**
   * Returns whether this proper subset of a branch has room for only one more move. An evaluation
   * is then better spent on one of its plans than on a bound.
   */
  boolean hasOnlyLeaves(Branch parent) {
    return moves.size() < parent.moves.size()
        && !moves.isEmpty()
        && (changesLeft == 1 || moves.stream().allMatch(move -> 2 * move.choice().cost() > funds));
  }

  /** Returns the laws of the picks alone, with every upgrade at its most or at none. */
  Failure[] withoutMoves(MeasureFunction function, boolean high) {
    return function.laws(
        catalogue, item -> extreme(catalogue.choice(item, picks[item]), high, funds));
  }

  /** Returns the best or the worst law that a move can give. */
  Failure law(Move move, boolean high) {
    return extreme(move.choice(), high, funds - move.choice().cost());
  }

  /** Returns the laws with every p at its highest, or at its lowest, over all these plans. */
  Failure[] corner(MeasureFunction function, boolean high) {
    Failure[] corner = withoutMoves(function, high);
    for (Move move : moves) {
      int id = catalogue.component(move.item());
      Failure law = law(move, high);
      if ((function.rise(id, corner[id], law) > 0) == high) {
        corner[id] = law;
      }
    }
    return corner;
  }

  private static Failure extreme(Choice choice, boolean high, double funds) {
    return high ? choice.best(funds) : choice.start();
  }
}
