package relc.internal.backend;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Expression;
import relc.internal.expr.Probabilities;
import relc.internal.model.Measure;
import relc.internal.model.Unit;

/**
 * The formula of a family, or of arithmetic on measures that have formulas at one point.
 *
 * <p>Its outputs come in fours, as the first four of a hop count do; for a probability the fourth
 * is 1. Each row has four, and so has the mean of a family of probabilities, just before its rows.
 * Unless that is the measure itself, four more come first, with all that is left out.
 *
 * @param derivation the measure as a function of the parts
 */
public record Total(Expression expression, List<Part> parts, Derivation derivation, Effort effort)
    implements Formula {
  public static final int STRIDE = 4;

  /**
   * A family or a single measure, whose rows start at an output.
   *
   * @param longest the most hops that a state which was left out can have
   */
  public record Part(Measure measure, int first, int longest) {
    public int rows() {
      return measure.scope().size();
    }

    /**
     * Returns the outputs that hold the part's own value, if that is a probability and linear in
     * each p.
     */
    public OptionalInt valueOutput() {
      return !measure.isProbability() || measure.isWorst()
          ? OptionalInt.empty()
          : OptionalInt.of(measure.isTotal() ? first - STRIDE : first);
    }

    public boolean isHopCount() {
      return measure.unit() == Unit.HOPS;
    }
  }

  /** Returns whether the first outputs are those of a {@link Formula.Probability}. */
  public boolean isMean() {
    return derivation.isIdentity() && parts.get(0).valueOutput().isPresent();
  }

  /** Returns the value of each row of a part, given an evaluator that has run. */
  public List<Value> rows(Part part, Evaluator evaluator) {
    return IntStream.range(0, part.rows())
        .mapToObj(row -> row(part, part.first + STRIDE * row, evaluator))
        .toList();
  }

  private Value row(Part part, int at, Evaluator evaluator) {
    double first = evaluator.output(at);
    double leftOut = evaluator.output(at + LEFT_OUT);
    if (!part.isHopCount()) {
      return Value.probability(first, evaluator.output(at + 1), leftOut, effort);
    }
    if (evaluator.output(at + HopCount.COMMON) == 0 || first + leftOut == 0) {
      return Value.neverConnected(effort);
    }
    double mean = first > 0 ? evaluator.output(at + 1) / first : part.longest / 2.0;
    return Value.of(mean, effort)
        .within(HopCount.bounds(mean, leftOut / (first + leftOut), 0, part.longest));
  }

  public Value value(Part part, Evaluator evaluator) {
    return part.valueOutput().isEmpty()
        ? new Rows(part.measure, rows(part, evaluator)).total()
        : row(part, part.valueOutput().getAsInt(), evaluator);
  }

  /** Returns the value of each part, given an evaluator that has run. */
  public List<Value> values(Evaluator evaluator) {
    return parts.stream().map(part -> value(part, evaluator)).toList();
  }

  @Override
  public Value read(Evaluator evaluator, Probabilities point) {
    return derivation.value(values(evaluator));
  }

  @Override
  public double[] gradient(Evaluator evaluator) {
    if (isMean()) {
      return new Probability(expression, effort).gradient(evaluator);
    }
    double[] seeds = new double[expression.outputs()];
    List<Value> values = values(evaluator);
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      double slope = derivation.slope(i, values).value();
      double[] shares =
          part.valueOutput().isEmpty()
              ? new Rows(part.measure, rows(part, evaluator)).shares()
              : new double[] {1};
      for (int row = 0; row < shares.length; row++) {
        if (shares[row] > 0) {
          int at = part.valueOutput().orElse(part.first) + STRIDE * row;
          seed(part, at, slope * shares[row], evaluator, seeds);
        }
      }
    }
    return evaluator.gradient(seeds);
  }

  private static void seed(Part part, int at, double slope, Evaluator evaluator, double[] seeds) {
    double first = evaluator.output(at);
    double second = evaluator.output(at + 1);
    // A probability is first / (first + second), which leans on the smaller of the two.
    double known = Math.max(Double.MIN_NORMAL, part.isHopCount() ? first : first + second);
    seeds[at] += slope * (part.isHopCount() ? -second : second) / known / known;
    seeds[at + 1] += slope * (part.isHopCount() ? first : -first) / known / known;
  }
}
