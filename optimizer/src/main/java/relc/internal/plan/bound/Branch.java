package relc.internal.plan.bound;

import java.util.ArrayList;
import java.util.List;
import relc.internal.model.Failure;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.Choice;
import relc.internal.plan.problem.MeasureFunction;

/**
 * A set of plans: those that add some of the moves to the picks, within the funds and the slots.
 */
public final class Branch {
  private final Catalogue catalogue;
  private final int[] picks;
  private final List<Move> moves;
  private final double funds;
  private final int slots;

  public Branch(Catalogue catalogue, int[] picks, List<Move> moves, double funds, int slots) {
    this.catalogue = catalogue;
    this.picks = picks;
    this.moves = new ArrayList<>();
    for (Move move : moves) {
      if (slots > 0 && picks[move.item()] == 0 && move.choice().cost() <= funds) {
        this.moves.add(move);
      }
    }
    this.funds = funds;
    this.slots = slots;
  }

  Catalogue catalogue() {
    return catalogue;
  }

  public List<Move> moves() {
    return moves;
  }

  public double funds() {
    return funds;
  }

  public int slots() {
    return slots;
  }

  /**
   * Returns whether this part of a node is down to single moves. Then an evaluation spent on a
   * bound could as well try one of them.
   */
  boolean isRestOfLastLevel(Branch node) {
    return moves.size() < node.moves.size()
        && !moves.isEmpty()
        && (slots == 1 || moves.stream().allMatch(move -> 2 * move.choice().cost() > funds));
  }

  /** Returns the laws without any move, and with every upgrade at its highest or at none. */
  Failure[] origin(MeasureFunction function, boolean high) {
    return function.laws(catalogue, item -> end(catalogue.choice(item, picks[item]), high, funds));
  }

  /** Returns the best or the worst law that a move can give. */
  Failure law(Move move, boolean high) {
    return end(move.choice(), high, funds - move.choice().cost());
  }

  /** Returns the laws with every p at its highest, or at its lowest, over all these plans. */
  Failure[] corner(MeasureFunction function, boolean high) {
    Failure[] corner = origin(function, high);
    for (Move move : moves) {
      int id = catalogue.component(move.item());
      Failure law = law(move, high);
      if ((function.rise(id, corner[id], law) > 0) == high) {
        corner[id] = law;
      }
    }
    return corner;
  }

  private static Failure end(Choice choice, boolean high, double funds) {
    return high ? choice.best(funds) : choice.start();
  }
}
