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
import relc.internal.definition.Tuning;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Unit;

/**
 * {@link MeanCycle} for every row of a family at once. A frequency is a derivative along the
 * failure intensities lambda p, so all take two forward passes.
 */
public final class RowCycles {
  private RowCycles() {}

  /**
   * Returns the mean time between the failures of each row, unless its digits cancel or it may
   * never fail.
   *
   * @param forFrequency whether only the reciprocal is wanted. To that, a row adds little if none
   *     of its failures were seen, and the bounds need not hold for the mean up and down times
   */
  public static List<Optional<Value>> of(
      Total total, Probabilities point, double[] rates, boolean forFrequency, Job job) {
    job.reserve(Tuning.BYTES_A_SLOT * total.expression().slots());
    Evaluator evaluator = new Evaluator(total.expression());
    evaluator.run(point);
    double[] intensity = point.intensities(rates);
    double allIntensity = Arrays.stream(intensity).sum();
    double[] slopes = evaluator.along(intensity);
    double[] ifUp =
        total.isExact()
            ? new double[slopes.length]
            : evaluator.along(
                IntStream.range(0, intensity.length)
                    .mapToDouble(id -> intensity[id] * point.q(id))
                    .toArray());
    Total.Part part = total.parts().get(0);
    List<Optional<Value>> rows = new ArrayList<>();
    for (Value availability : total.rows(part, evaluator)) {
      int at = part.first() + Total.STRIDE * rows.size();
      double up = availability.value();
      double down = availability.complement().orElseThrow();
      double frequency = up < down ? slopes[at] : -slopes[at + 1];
      double smaller = allIntensity * Math.min(up, down);
      // As in MeanCycle, the gaps with each component up and down bound the two errors.
      double gapUp =
          allIntensity * evaluator.output(at + Formula.LEFT_OUT) + ifUp[at + Formula.LEFT_OUT];
      double gapDown = gapUp - slopes[at + Formula.LEFT_OUT];
      double noise = Value.ROUNDING * (smaller + frequency);
      double least = Math.max(0, frequency - (up < down ? gapDown : gapUp) - noise);
      double most = frequency + (up < down ? gapUp : gapDown) + noise;
      double widening = forFrequency ? 1 : 1 + Tolerance.reached(availability, Unit.PROBABILITY);
      boolean bounded = forFrequency && gapUp + gapDown > noise;
      frequency = bounded && frequency <= least ? (least + most) / 2 : frequency;
      boolean hasDigits = bounded || Tuning.CANCELLED * smaller <= frequency;
      if (!(hasDigits && frequency > MeanCycle.LEAST_FREQUENCY && Double.isFinite(frequency))) {
        rows.add(Optional.empty());
        continue;
      }
      boolean exact = gapUp + gapDown <= Value.NEGLIGIBLE * frequency;
      Value.Bounds bounds = exact ? null : new Value.Bounds(1 / most / widening, widening / least);
      rows.add(Optional.of(MeanTimes.between(up, down, frequency, total.effort()).within(bounds)));
    }
    return rows;
  }
}
