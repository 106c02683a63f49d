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
    return event instanceof Event.Served ? "served" : quantity.keyword;
  }

  public Measure at(OptionalDouble otherTime) {
    return new Measure(name, event, quantity, otherTime, scope, origin);
  }
}
