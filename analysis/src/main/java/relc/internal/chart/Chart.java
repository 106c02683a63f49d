package relc.internal.chart;

import java.util.List;

/**
 * A line chart, drawn as one SVG element that needs no script, style sheet or font file. Any bars
 * stand below its legend, under their caption.
 */
public record Chart(
    String title, Axis x, Axis y, List<Series> series, String caption, List<Bar> bars) {
  /** A share between 0 and 1. */
  public record Bar(String name, double share) {}

  public Chart(String title, Axis x, Axis y, List<Series> series) {
    this(title, x, y, series, "", List.of());
  }

  /** An axis. A logarithmic one leaves out what is not above 0. */
  public record Axis(String label, boolean logarithmic) {
    public static Axis linear(String label) {
      return new Axis(label, false);
    }
  }

  /** A point. One that is not finite leaves a gap in its line. */
  public record Point(double x, double y) {}

  /** A line through points, in their order. A chart of one line has no legend. */
  public record Series(String name, List<Point> points) {
    public Series {
      points = List.copyOf(points);
    }
  }

  public Chart {
    series = List.copyOf(series);
  }

  /**
   * Returns the chart as an {@code <svg>} element, fit for a file of its own or for an HTML page.
   */
  public String svg() {
    return svg(List.of(this));
  }

  /** Returns some charts as one element, each below the one before. */
  public static String svg(List<Chart> charts) {
    return ChartDrawing.draw(charts);
  }
}
