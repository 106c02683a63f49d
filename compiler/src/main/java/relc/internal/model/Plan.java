package relc.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Span;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;

/** What may be bought, and to what end. Every plan may also build the network's candidates. */
public record Plan(
    String name,
    Goal goal,
    List<Upgrade> upgrades,
    List<Option> options,
    OptionalDouble budget,
    List<Requirement> requirements,
    OptionalInt limit,
    List<Tie> ties,
    Span origin) {
  /** Returns this with another goal, budget and requirements. */
  public Plan with(Goal other, double money, List<Requirement> others) {
    return new Plan(
        name, other, upgrades, options, OptionalDouble.of(money), others, limit, ties, origin);
  }

  /**
   * Returns the measure by which purchases are valued: the goal's, or else the first requirement's.
   */
  public Optional<Measure> gauge() {
    return measures().stream().findFirst();
  }

  /** Returns the measures of the model that the goal and the requirements name. */
  public List<Measure> named() {
    return Stream.concat(goal.named().stream(), requirements.stream().map(Requirement::measure))
        .distinct()
        .toList();
  }

  /** Returns the measures of the goal and of the requirements, each once. */
  public List<Measure> measures() {
    return Stream.concat(goal.parts().stream(), requirements.stream().map(Requirement::measure))
        .distinct()
        .toList();
  }

  /**
   * Returns the first time above 0 among the measures: a part without repair has its p at that
   * time.
   */
  public OptionalDouble horizon() {
    return measures().stream()
        .flatMapToDouble(measure -> measure.time().stream())
        .filter(time -> time > 0)
        .findFirst();
  }

  /**
   * What to raise or to lower: a measure, arithmetic on the cost and some measures, or the cost.
   *
   * @param parts measures of the model, or ones that the goal's own arithmetic makes
   * @param withCost the goal, if it has the cost and measures. The name "0" is the cost, and "1"
   *     the first part
   * @param text the goal as a model writes it, with params as their values
   * @param named the measures of the model that the text names
   */
  public record Goal(
      List<Measure> parts,
      boolean maximize,
      @Nullable Arithmetic withCost,
      String text,
      List<Measure> named) {
    public static final String COST = "cost";

    public Goal(@Nullable Measure measure, boolean maximize) {
      this(
          Stream.ofNullable(measure).toList(),
          maximize,
          null,
          measure == null ? COST : Name.spell(measure.name()),
          Stream.ofNullable(measure).toList());
    }

    /** Returns the first part, or null if the goal is the cost. */
    public @Nullable Measure measure() {
      return parts.isEmpty() ? null : parts.get(0);
    }

    /** Returns the goal as a result shows it. */
    public String label() {
      return parts.isEmpty() || withCost != null ? text : parts.get(0).name();
    }
  }

  /** A condition on which components change. */
  public sealed interface Tie {
    /** Returns all the components that it is about. */
    List<Integer> components();

    Span origin();

    /** All of them change, or none. */
    record Together(List<Integer> components, Span origin) implements Tie {}

    /** At most so many of them change. */
    record AtMost(int count, List<Integer> components, Span origin) implements Tie {}

    /** Each of the dependent changes only if all the needed do. */
    record OnlyWith(List<Integer> dependent, List<Integer> needed, Span origin) implements Tie {
      @Override
      public List<Integer> components() {
        return Stream.concat(dependent.stream(), needed.stream()).distinct().toList();
      }
    }
  }

  /** What an option sets. Options that set different things can be bought together. */
  public enum Sets {
    LAW,
    FAILURE_RATE,
    REPAIR_RATE,
    /** The switching time alone. Any other option may set it too. */
    SWITCHING
  }

  /**
   * A component's p may rise to {@code max}, at {@code cost} for each unit of p or for each nine.
   */
  public record Upgrade(
      int component, double cost, boolean perNine, Failure.Fixed max, Span origin) {}

  /**
   * A catalogue part, with the failure law that a component has if it gets this one alone.
   *
   * @param switches whether it sets the switching time
   */
  public record Option(
      int component, Failure failure, Sets sets, boolean switches, double cost, Span origin) {}

  /** A bound on a measure; {@code complement} is 1 - bound to full precision. */
  public record Requirement(
      Measure measure, boolean atLeast, double bound, double complement, Span origin) {}
}
