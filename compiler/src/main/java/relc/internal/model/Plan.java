package relc.internal.model;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Span;

/** What may be bought, and to what end. Every plan may also build the network's candidates. */
public record Plan(
    String name,
    Goal goal,
    List<Upgrade> upgrades,
    List<Option> options,
    OptionalDouble budget,
    List<Requirement> requirements,
    OptionalInt limit,
    Span origin) {
  /** Returns the measures of the goal and of the requirements, each once. */
  public List<Measure> measures() {
    return Stream.concat(
            Stream.ofNullable(goal.measure()), requirements.stream().map(Requirement::measure))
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

  /** The measure to raise or to lower; with none, the cost is lowered. */
  public record Goal(@Nullable Measure measure, boolean maximize) {}

  /**
   * A component's p may rise to {@code max}, at {@code cost} for each unit of p or for each nine.
   */
  public record Upgrade(
      int component, double cost, boolean perNine, Failure.Fixed max, Span origin) {}

  /** A catalogue part that may replace a component's failure law. */
  public record Option(int component, Failure failure, double cost, Span origin) {}

  /** A bound on a measure; {@code complement} is 1 - bound to full precision. */
  public record Requirement(
      Measure measure, boolean atLeast, double bound, double complement, Span origin) {}
}
