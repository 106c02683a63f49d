package relc.internal.chart;

import java.util.List;

/** A line chart, drawn as one SVG element that needs no script, style sheet or font file. */
public record Chart(String title, Axis x, Axis y, List<Series> series) {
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
    return new ChartDrawing(this).draw();
  }
}
