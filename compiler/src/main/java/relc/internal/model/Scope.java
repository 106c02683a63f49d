package relc.internal.model;

import java.util.List;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;

/** Over what a measure is taken. Unless it is a family, it has one row, of weight 1. */
public sealed interface Scope permits Scope.One, Family, Scope.Derived {
  @SuppressWarnings("ClassInitializationDeadlock") // No other code makes a One.
  Scope ONE = new One();

  /** Returns the number of rows. */
  default int size() {
    return 1;
  }

  default double weight(int row) {
    return 1;
  }

  default double totalWeight() {
    return 1;
  }

  /** Returns whether the value is that of the worst row, and not the mean. */
  default boolean isWorst() {
    return false;
  }

  default Scope withWorst(boolean worst) {
    return this;
  }

  /** The event as it is written, which gives one value. */
  record One() implements Scope {}

  /**
   * Arithmetic on other measures.
   *
   * @param term what is worked out; each name in it is the number of an operand
   * @param operands measures that are not derived
   * @param text the arithmetic as it was written, with params as their values
   * @param named the measures that the text names
   */
  record Derived(Arithmetic term, List<Measure> operands, String text, List<Measure> named)
      implements Scope {
    /** Returns the place among the operands of the one that a name in the term stands for. */
    public int operand(Name name) {
      return Integer.parseInt(name.text());
    }
  }
}
