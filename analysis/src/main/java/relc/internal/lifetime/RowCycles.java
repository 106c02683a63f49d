package relc.internal.lifetime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import relc.internal.backend.Formula;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Unit;

/**
 * {@link MeanCycle} for every row of a family at once. A frequency is a derivative along the flows,
 * so all take two forward passes.
 */
public final class RowCycles {
  private RowCycles() {}

  /**
   * Returns the mean time between the failures of each row, unless its digits cancel or it may
   * never fail.
   */
  public static List<Optional<Value>> of(
      Total total, Probabilities point, double[] rates, Job job) {
    job.reserve(32L * total.expression().slots());
    Evaluator evaluator = new Evaluator(total.expression());
    evaluator.run(point);
    double[] flow =
        IntStream.range(0, rates.length).mapToDouble(id -> rates[id] * point.p(id)).toArray();
    double allFlow = Arrays.stream(flow).sum();
    double[] slopes = evaluator.along(flow);
    double[] ifUp =
        total.isExact()
            ? new double[slopes.length]
            : evaluator.along(
                IntStream.range(0, flow.length)
                    .mapToDouble(id -> flow[id] * point.q(id))
                    .toArray());
    Total.Part part = total.parts().get(0);
    List<Optional<Value>> rows = new ArrayList<>();
    for (Value availability : total.rows(part, evaluator)) {
      int at = part.first() + Total.STRIDE * rows.size();
      double up = availability.value();
      double down = availability.complement().orElseThrow();
      double frequency = up < down ? slopes[at] : -slopes[at + 1];
      double smaller = allFlow * Math.min(up, down);
      // What is left out can add to an importance with the component on one side, and take from it
      // on the other.
      double gapUp =
          allFlow * evaluator.output(at + Formula.LEFT_OUT) + ifUp[at + Formula.LEFT_OUT];
      double gapDown = gapUp - slopes[at + Formula.LEFT_OUT];
      double noise = Value.ROUNDING * (smaller + frequency);
      double doubt = 1 + Tolerance.reached(availability, Unit.PROBABILITY);
      rows.add(
          !(frequency > MeanCycle.LEAST_FREQUENCY
                  && Double.isFinite(frequency)
                  && smaller <= MeanCycle.MOST_CANCELLATION * frequency)
              ? Optional.empty()
              : Optional.of(
                  MeanTimes.finite(
                          1 / frequency,
                          MeanTimes.cycle(up / frequency, down / frequency, frequency),
                          total.effort())
                      .within(
                          gapUp + gapDown <= Value.NEGLIGIBLE * frequency
                              ? null
                              : new Value.Bounds(
                                  1 / (frequency + (up < down ? gapUp : gapDown) + noise) / doubt,
                                  doubt
                                      / Math.max(
                                          0, frequency - (up < down ? gapDown : gapUp) - noise)))));
    }
    return rows;
  }
}
