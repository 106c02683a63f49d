package relc.internal.uncertainty;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import relc.internal.chart.Chart;
import relc.internal.output.Numbers;

/** Draws a measure's spread as a histogram, and beside it the inputs that drive it. */
public final class SpreadChart {
  /** An axis is logarithmic if the 95% point is so many times the 5% point. */
  private static final double WIDE = 4;

  /** The share of the draws at each end that would only stretch the axis. */
  private static final double CUT_OFF = 0.002;

  private SpreadChart() {}

  public static Chart of(Spread spread, String title) {
    double low = spread.percentile(5, spread.ofComplement()).value();
    double high = spread.percentile(95, spread.ofComplement()).value();
    boolean log = low > 0 && high > WIDE * low;
    double[] x =
        spread.sorted().stream()
            .mapToDouble(y -> log ? Math.log(y) : y)
            .filter(Double::isFinite)
            .toArray();
    int[] counts = new int[x.length == 0 ? 0 : (int) Math.min(60, 2 * Math.cbrt(x.length))];
    double from = x.length == 0 ? 0 : x[(int) (CUT_OFF * x.length)];
    double step =
        x.length == 0 ? 0 : (x[x.length - 1 - (int) (CUT_OFF * x.length)] - from) / counts.length;
    for (double value : x) {
      double place = step == 0 ? 0 : (value - from) / step;
      if (place >= 0 && place <= counts.length + 1e-9) {
        counts[Math.min(counts.length - 1, (int) place)]++;
      }
    }
    List<Chart.Point> outline = new ArrayList<>();
    for (int edge = 0; edge <= counts.length; edge++) {
      double at = log ? Math.exp(from + edge * step) : from + edge * step;
      outline.add(new Chart.Point(at, edge == 0 ? 0 : counts[edge - 1]));
      outline.add(new Chart.Point(at, edge == counts.length ? 0 : counts[edge]));
    }
    double top = IntStream.of(counts).max().orElse(1);
    return new Chart(
        title,
        new Chart.Axis(spread.label(), log),
        Chart.Axis.linear("draws"),
        List.of(
            new Chart.Series(Numbers.count(spread.sorted().size(), "draw"), outline),
            marks("mean", top, spread.mean().value()),
            marks("5% and 95%", top, low, high),
            marks("model's value", top, spread.ownNumber())),
        "share of the variance",
        spread.drivers().stream()
            .map(share -> new Chart.Bar(share.getKey().name(), share.getValue().value()))
            .toList());
  }

  private static Chart.Series marks(String name, double top, double... places) {
    List<Chart.Point> points = new ArrayList<>();
    for (double x : places) {
      Collections.addAll(
          points, new Chart.Point(x, 0), new Chart.Point(x, top), new Chart.Point(x, Double.NaN));
    }
    String numbers =
        DoubleStream.of(places)
            .mapToObj(x -> Numbers.significant(x, 4))
            .collect(Collectors.joining(", "));
    return new Chart.Series(name + ": " + numbers, points);
  }
}
