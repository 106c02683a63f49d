package relc.internal.model;

import java.util.OptionalDouble;
import relc.internal.source.Span;

/** A named question about a network: what must hold, what is asked of that, and over what. */
public record Measure(
    String name, Event event, Quantity quantity, OptionalDouble time, Scope scope, Span origin) {
  public Unit unit() {
    return quantity.unit;
  }

  public boolean isProbability() {
    return unit() == Unit.PROBABILITY;
  }

  /** Returns whether the complement is a share of the time, and so gives a downtime a year. */
  public boolean isUptime() {
    return time.isEmpty() && quantity.isUptime();
  }

  /** Returns the source and the sink, for a quantity that takes a pair. */
  public Event.Connected ends() {
    return (Event.Connected) event;
  }

  /** Returns the name of the function as a model writes it. */
  public String function() {
    return (event instanceof Event.Within within ? within.connection() : event)
                instanceof Event.Served
            && quantity.keyword.equals("reliability")
        ? "served"
        : quantity.keyword;
  }

  /**
   * Returns what follows a value. An expected length has the unit of its attribute, which is not
   * known.
   */
  public String suffix() {
    return event instanceof Event.Within ? "" : unit().suffix;
  }

  public boolean takesTime() {
    return scope instanceof Scope.Derived derived
        ? derived.operands().stream().anyMatch(Measure::takesTime)
        : quantity.options.contains("time");
  }

  /** Returns this at another time, if it takes one. */
  public Measure at(OptionalDouble otherTime) {
    Scope moved =
        scope instanceof Scope.Derived derived
            ? new Scope.Derived(
                derived.term(),
                derived.operands().stream().map(operand -> operand.at(otherTime)).toList(),
                derived.text(),
                derived.named())
            : scope;
    return takesTime() ? new Measure(name, event, quantity, otherTime, moved, origin) : this;
  }

  /** Returns whether this is a family or arithmetic, and not one question. */
  public boolean isTotal() {
    return !(scope instanceof Scope.One);
  }

  /** Returns the members of a measure that has them. */
  public Family family() {
    return (Family) scope;
  }

  /** Returns one row of a family, as a measure of its own. */
  public Measure row(int row) {
    Event bound = event.bind(family().first(row), family().second(row));
    return new Measure(
        name,
        family().hops(row) == 0 ? bound : bound.within(family().hops(row)),
        quantity,
        time,
        Scope.ONE,
        origin);
  }

  /** Returns a family whose value is that of the worst row, or else the mean. */
  public Measure withWorst(boolean worst) {
    return new Measure(name, event, quantity, time, family().withWorst(worst), origin);
  }
}
