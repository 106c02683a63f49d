package relc.internal.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import relc.internal.chart.Chart;
import relc.internal.model.Measure;
import relc.internal.output.Numbers;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/**
 * How to draw a sweep: the first param along the x axis, and a line for each measure and each
 * combination of the other params.
 *
 * @param complement whether to draw 1 - value for probabilities
 */
public record SweepChart(boolean complement, boolean logX, boolean logY) {
  /** Seven colours, each in four kinds of dash. */
  private static final int MOST_LINES = 28;

  /** Returns the measures that are drawn: those in the unit of the first. */
  public static List<Measure> drawn(Sweep sweep) {
    return sweep.measures().stream()
        .filter(measure -> measure.unit() == sweep.measures().get(0).unit())
        .toList();
  }

  public Chart of(Sweep sweep, String title) {
    List<Measure> drawn = drawn(sweep);
    Variation along = sweep.variations().get(0);
    int combinations =
        sweep.variations().stream()
            .skip(1)
            .mapToInt(other -> other.values().size())
            .reduce(1, (a, b) -> a * b);
    if ((long) combinations * drawn.size() > MOST_LINES) {
      throw new InputException(
          null,
          "the chart would have "
              + (long) combinations * drawn.size()
              + " lines, and can tell "
              + MOST_LINES
              + " apart",
          "the first "
              + Setting.VARY
              + " is the x axis; give the others fewer values, or choose a measure with "
              + Setting.MEASURE);
    }
    List<Chart.Series> lines = new ArrayList<>();
    for (Measure measure : drawn) {
      for (int combination = 0;
          combination < Math.min(combinations, sweep.rows().size());
          combination++) {
        lines.add(line(sweep, measure, combination, combinations));
      }
    }
    Measure first = drawn.get(0);
    String label =
        drawn.size() == 1
            ? Sweep.label(first, complement)
            : (complement && first.isProbability() ? "1 - " : "") + first.unit().label;
    return new Chart(title, new Chart.Axis(along.name(), logX), new Chart.Axis(label, logY), lines);
  }

  private Chart.Series line(Sweep sweep, Measure measure, int combination, int combinations) {
    int column = sweep.measures().indexOf(measure);
    List<Chart.Point> points = new ArrayList<>();
    for (int i = combination; i < sweep.rows().size(); i += combinations) {
      Sweep.Row row = sweep.rows().get(i);
      points.add(
          new Chart.Point(
              row.settings().get(0), Sweep.number(row.values().get(column), complement)));
    }
    points.sort(Comparator.comparingDouble(Chart.Point::x));
    StringBuilder name = new StringBuilder(Sweep.label(measure, complement));
    for (int i = 1; i < sweep.variations().size(); i++) {
      name.append(", ")
          .append(sweep.variations().get(i).name())
          .append(" = ")
          .append(Numbers.exact(sweep.rows().get(combination).settings().get(i)));
    }
    return new Chart.Series(name.toString(), points);
  }
}
