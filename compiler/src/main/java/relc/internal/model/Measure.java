package relc.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.source.Span;

/**
 * A named question about a network: what must hold, what is asked of that, and over what.
 *
 * <p>Every measure is a function of its {@link #operands}, and each of those is the mean or the
 * worst of its {@link #rows}. A single question is its own one operand and its own one row.
 */
public record Measure(
    String name,
    Event event,
    Quantity quantity,
    OptionalDouble time,
    Scope scope,
    Span origin,
    Words words) {
  /** What the model calls a measure and its unit for readers; either may be empty. */
  public record Words(String label, String unit) {
    public static final Words NONE = new Words("", "");
  }

  public Measure(
      String name, Event event, Quantity quantity, OptionalDouble time, Scope scope, Span origin) {
    this(name, event, quantity, time, scope, origin, Words.NONE);
  }

  public Measure with(Words others) {
    return new Measure(name, event, quantity, time, scope, origin, others);
  }

  /** Returns "the measure 'R'", as a message names it. */
  public String describe() {
    return "the measure '" + name + "'";
  }

  /** Returns the label, or else the name. */
  public String label() {
    return words.label.isEmpty() ? name : words.label;
  }

  /** A record's own hash would walk the whole event, and linking it slows every start. */
  @Override
  public int hashCode() {
    return 31 * name.hashCode() + time.hashCode();
  }

  public Unit unit() {
    return quantity.unit;
  }

  public boolean isProbability() {
    return unit() == Unit.PROBABILITY;
  }

  /** Returns whether the complement is a share of the time, and so gives a downtime a year. */
  public boolean isUptime() {
    return mayBeUptime() && !quantity.isOneOff();
  }

  /** Returns whether it can be read so, as the keys of JSON and CSV always have. */
  public boolean mayBeUptime() {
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
    return !words.unit.isEmpty()
        ? " " + words.unit
        : event instanceof Event.Within ? "" : unit().suffix;
  }

  public boolean takesTime() {
    return operands().stream().anyMatch(operand -> operand.quantity.options.contains("time"));
  }

  /** Returns this at another time, if it takes one. */
  public Measure at(OptionalDouble otherTime) {
    Scope moved =
        scope instanceof Scope.Derived derived
            ? new Scope.Derived(
                derived.term(),
                derived.operands().stream().map(operand -> operand.at(otherTime)).toList(),
                derived.written(),
                derived.named(),
                derived.inline())
            : scope;
    return takesTime() ? new Measure(name, event, quantity, otherTime, moved, origin, words) : this;
  }

  /** Returns whether this is a family or arithmetic, and not one question. */
  public boolean isTotal() {
    return !(scope instanceof Scope.One);
  }

  /** Returns whether this is arithmetic on other measures, which has no event of its own. */
  public boolean isDerived() {
    return scope instanceof Scope.Derived;
  }

  /** Returns whether its value comes with the probability of each hop count. */
  public boolean hasDistribution() {
    return unit() == Unit.HOPS && !isTotal() && event.isConnection();
  }

  /** Returns the measures that this is a function of, none of which is derived. */
  public List<Measure> operands() {
    return scope instanceof Scope.Derived derived ? derived.operands() : List.of(this);
  }

  /** Returns the members, if this is a family. */
  public Optional<Family> members() {
    return scope instanceof Family family ? Optional.of(family) : Optional.empty();
  }

  /** Returns one row, as a measure of its own. */
  public Measure row(int row) {
    return scope instanceof Family family
        ? new Measure(name, family.bind(event, row), quantity, time, Scope.ONE, origin)
        : this;
  }

  public Stream<Measure> rows() {
    return IntStream.range(0, scope.size()).mapToObj(this::row);
  }

  /** Returns a row's share of the total weight. */
  public double share(int row) {
    return scope.weight(row) / scope.totalWeight();
  }

  public boolean isWorst() {
    return scope.isWorst();
  }

  /** Returns the measure whose value is that of the worst row, or else the mean. */
  public Measure withWorst(boolean worst) {
    return new Measure(name, event, quantity, time, scope.withWorst(worst), origin, words);
  }
}
