package relc.internal.plan;

import java.util.ArrayList;
import java.util.List;
import relc.internal.expr.Probabilities;
import relc.internal.model.Failure;
import relc.internal.plan.Catalogue.Move;

/**
 * A set of plans: those that add some of the moves to the picks, within the funds and the slots.
 */
final class Branch {
  private final Catalogue catalogue;
  private final int[] picks;
  private final List<Move> moves;
  private final double funds;
  private final int slots;

  Branch(Catalogue catalogue, int[] picks, List<Move> moves, double funds, int slots) {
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

  List<Move> moves() {
    return moves;
  }

  double funds() {
    return funds;
  }

  int slots() {
    return slots;
  }

  /** Returns the point without any move, and with every upgrade at its highest or at none. */
  Probabilities origin(Gauge gauge, boolean high) {
    return gauge.point(catalogue, item -> end(catalogue.choice(item, picks[item]), high, funds));
  }

  /** Returns the highest or the lowest chances that a move can give. */
  Failure.Fixed chance(Gauge gauge, Move move, boolean high) {
    return gauge.chance(end(move.choice(), high, funds - move.choice().cost()));
  }

  /** Returns the point with every p at its highest, or at its lowest, over all these plans. */
  Probabilities corner(Gauge gauge, boolean high) {
    Probabilities corner = origin(gauge, high);
    for (Move move : moves) {
      int id = catalogue.component(move.item());
      Failure.Fixed chance = chance(gauge, move, high);
      if (rise(corner, id, chance) > 0 == high) {
        corner.set(id, chance.p(), chance.q());
      }
    }
    return corner;
  }

  /** Returns how much higher a chance is than a point's, from whichever of p and q is the finer. */
  static double rise(Probabilities point, int id, Failure.Fixed chance) {
    return chance.p() < 0.5 ? chance.p() - point.p(id) : point.q(id) - chance.q();
  }

  private static Failure end(Choice choice, boolean high, double funds) {
    return high ? choice.best(funds) : choice.start();
  }
}
