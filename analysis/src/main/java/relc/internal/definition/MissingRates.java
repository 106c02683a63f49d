package relc.internal.definition;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;

/** Finds the components that lack a rate which a measure needs. */
public final class MissingRates {

  private MissingRates() {}

  /** Returns whether any component lacks a rate that the measure would need of it. */
  public static boolean mayLackRate(Network network, Measure measure) {
    for (Failure law : Laws.of(network)) {
      if (LawReader.chance(law, measure).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether a component that some path can use lacks a rate. Only the formula can tell
   * whether it matters. In a large network that takes long, so this throws at once.
   */
  public static boolean lacksRate(Network network, Measure measure) {
    if (!mayLackRate(network, measure)) {
      return false;
    }
    if (!measure.event().isConnection()) {
      return true;
    }
    Failure[] laws = Laws.of(network);
    IntPredicate lacks = id -> LawReader.chance(laws[id], measure).isEmpty();
    Problem problem = Problem.of(network, measure.event(), Role.asBuilt(network));
    BitSet used = new BitSet();
    problem.variables().forEach(used::set);
    IntPredicate matters = new LawReader(network, measure, used::get).matters();
    OptionalInt lacking = IntStream.range(0, laws.length).filter(matters.and(lacks)).findFirst();
    if (lacking.isPresent() && problem.graph().edges() > Tuning.QUICK_EDGES) {
      throw LawReader.lacking(
          network.component(lacking.getAsInt()), laws[lacking.getAsInt()], measure);
    }
    return lacking.isPresent();
  }
}
