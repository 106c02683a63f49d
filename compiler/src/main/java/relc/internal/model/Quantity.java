package relc.internal.model;

import java.util.List;

/**
 * What is asked of an event, as far as reading and writing a model must know it. The analyses
 * extend this with how it is worked out.
 */
public class Quantity {
  /** What arithmetic on measures gives. */
  public static final Quantity ARITHMETIC =
      new Quantity("arithmetic", Arguments.NODES, Unit.NUMBER);

  /** What stands between the parentheses. */
  public enum Arguments {
    /** Any nodes, or an event. */
    NODES,
    PAIR,
    /** A pair, or a node and a set that stands for its nearest member. */
    NEAREST
  }

  public final String keyword;
  public final Arguments arguments;
  public final Unit unit;
  public final List<String> options;

  public Quantity(String keyword, Arguments arguments, Unit unit, String... options) {
    this.keyword = keyword;
    this.arguments = arguments;
    this.unit = unit;
    this.options = List.of(options);
  }

  public boolean higherIsBetter() {
    return true;
  }

  /** Returns the quantity that {@code [repair = true]} makes of this one, if it has that option. */
  public Quantity withRepair() {
    return this;
  }

  public boolean repairs() {
    return false;
  }

  /** Returns what this is in a model without repair rates. */
  public Quantity oneOff() {
    return this;
  }

  /**
   * Returns whether nothing says that this chance is a share of the time, as with an earthquake.
   */
  public boolean isOneOff() {
    return false;
  }

  /** Returns whether, without a time, it can be the share of the time for which something works. */
  public boolean isUptime() {
    return unit == Unit.PROBABILITY;
  }
}
