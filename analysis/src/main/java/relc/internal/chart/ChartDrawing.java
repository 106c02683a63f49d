package relc.internal.chart;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import relc.internal.output.Numbers;

/** Lays out one {@link Chart}. */
final class ChartDrawing {
  private static final int PLOT_WIDTH = 560;
  private static final int PLOT_HEIGHT = 320;
  private static final int TOP = 44;
  private static final int BOTTOM = TOP + PLOT_HEIGHT;
  private static final int LETTER_WIDTH = 7;
  private static final int LINE_HEIGHT = 18;
  private static final int LONGEST_NAME = 48;
  private static final int LONGEST_TITLE = 72;
  private static final int MOST_MARKED = 40;
  private static final int BAR_WIDTH = 100;

  /** The palette of Okabe and Ito, which colour-blind readers can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private static final List<String> DASHES = List.of("none", "7 4", "2 3", "9 3 2 3");

  private final Chart chart;
  private final ChartScale xScale;
  private final ChartScale yScale;
  private final int left;
  private final int width;
  private final int height;
  private final StringBuilder out;

  private ChartDrawing(Chart chart, StringBuilder out) {
    this.out = out;
    this.chart = chart;
    List<Chart.Point> points =
        chart.series().stream()
            .flatMap(series -> series.points().stream())
            .filter(this::shows)
            .toList();
    xScale =
        ChartScale.of(
            chart.x().logarithmic(), points.stream().mapToDouble(Chart.Point::x).toArray());
    yScale =
        ChartScale.of(
            chart.y().logarithmic(), points.stream().mapToDouble(Chart.Point::y).toArray());
    left =
        44
            + LETTER_WIDTH
                * yScale.ticks().stream().mapToInt(tick -> label(tick).length()).max().orElse(0);
    List<Chart.Series> series = chart.series();
    int names =
        series.stream()
            .mapToInt(line -> Math.min(LONGEST_NAME, line.name().length()))
            .max()
            .orElse(0);
    int legend = series.size() > 1 ? 32 + LETTER_WIDTH * names : 0;
    width = left + PLOT_WIDTH + 32 + Math.max(legend, chart.bars().isEmpty() ? 0 : BAR_WIDTH + 200);
    height = Math.max(BOTTOM + 52, TOP + LINE_HEIGHT * (series.size() + 1));
  }

  static String draw(List<Chart> charts) {
    StringBuilder out = new StringBuilder();
    List<ChartDrawing> parts = charts.stream().map(chart -> new ChartDrawing(chart, out)).toList();
    int width = parts.stream().mapToInt(part -> part.width).max().orElseThrow();
    int height = parts.stream().mapToInt(part -> part.height).sum();
    ChartDrawing first = parts.get(0);
    first.add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d %2$d\" role=\"img\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\">",
        width, height);
    first.add("<title>%s</title>", escape(first.chart.title()));
    first.add("<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>", width, height);
    int top = 0;
    for (ChartDrawing part : parts) {
      part.add("<g transform=\"translate(0 %d)\">", top);
      part.plot();
      part.bars();
      part.add("</g>");
      top += part.height;
    }
    first.add("</svg>");
    return out.toString();
  }

  private void plot() {
    List<Chart.Series> series = chart.series();
    text(
        left + PLOT_WIDTH / 2.0,
        26,
        "text-anchor=\"middle\" font-size=\"15\"",
        shorten(chart.title(), LONGEST_TITLE));
    axes();
    for (int i = 0; i < series.size(); i++) {
      String colour = COLOURS.get(i % COLOURS.size());
      String pen =
          "fill=\"none\" stroke=\""
              + colour
              + "\" stroke-width=\"2\" stroke-dasharray=\""
              + DASHES.get(i / COLOURS.size() % DASHES.size())
              + "\"";
      line(series.get(i), colour, pen);
      if (series.size() > 1) {
        int y = TOP + 8 + LINE_HEIGHT * i;
        add("<path d=\"M%d %dh24\" %s/>", left + PLOT_WIDTH + 16, y, pen);
        text(
            left + PLOT_WIDTH + 46,
            y + 4,
            "text-anchor=\"start\"",
            shorten(series.get(i).name(), LONGEST_NAME));
      }
    }
  }

  private void bars() {
    int x = left + PLOT_WIDTH + 16;
    int y = TOP + 12 + LINE_HEIGHT * (chart.series().size() + 1);
    if (!chart.bars().isEmpty()) {
      text(x, y, "font-weight=\"bold\"", chart.caption());
    }
    for (Chart.Bar bar : chart.bars()) {
      y += LINE_HEIGHT;
      String box = "<rect x=\"%d\" y=\"%d\" width=\"%.1f\" height=\"12\" fill=\"%s\"/>";
      add(box, x, y - 10, 1.0 * BAR_WIDTH, "#e2e2e2");
      add(box, x, y - 10, bar.share() * BAR_WIDTH, COLOURS.get(0));
      text(x + BAR_WIDTH + 38, y, "text-anchor=\"end\"", Math.round(100 * bar.share()) + "%");
      text(x + BAR_WIDTH + 46, y, "text-anchor=\"start\"", shorten(bar.name(), LONGEST_NAME / 2));
    }
  }

  private void axes() {
    for (BigDecimal tick : xScale.ticks()) {
      add("<path d=\"M%.1f %dV%d\" stroke=\"#e2e2e2\"/>", x(tick.doubleValue()), TOP, BOTTOM);
      text(x(tick.doubleValue()), BOTTOM + 18, "text-anchor=\"middle\"", label(tick));
    }
    for (BigDecimal tick : yScale.ticks()) {
      add("<path d=\"M%d %.1fh%d\" stroke=\"#e2e2e2\"/>", left, y(tick.doubleValue()), PLOT_WIDTH);
      text(left - 8, y(tick.doubleValue()) + 4, "text-anchor=\"end\"", label(tick));
    }
    add("<path d=\"M%d %dV%dh%d\" fill=\"none\" stroke=\"#555\"/>", left, TOP, BOTTOM, PLOT_WIDTH);
    text(
        left + PLOT_WIDTH / 2.0,
        BOTTOM + 40,
        "text-anchor=\"middle\"",
        shorten(chart.x().label(), LONGEST_TITLE));
    text(
        -(TOP + BOTTOM) / 2.0,
        20,
        "text-anchor=\"middle\" transform=\"rotate(-90)\"",
        shorten(chart.y().label(), LONGEST_NAME));
  }

  private void line(Chart.Series series, String colour, String pen) {
    List<Chart.Point> points = series.points();
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < points.size(); i++) {
      Chart.Point point = points.get(i);
      if (!shows(point)) {
        continue;
      }
      boolean joined = i > 0 && shows(points.get(i - 1));
      boolean alone = !joined && !(i + 1 < points.size() && shows(points.get(i + 1)));
      path.append(
          String.format(
              Locale.ROOT, "%s%.1f %.1f", joined ? "L" : "M", x(point.x()), y(point.y())));
      if (alone || points.size() <= MOST_MARKED) {
        add(
            "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\" fill=\"%s\"/>",
            x(point.x()), y(point.y()), colour);
      }
    }
    add("<path d=\"%s\" %s><title>%s</title></path>", path, pen, escape(series.name()));
  }

  private boolean shows(Chart.Point point) {
    return ChartScale.shows(chart.x().logarithmic(), point.x())
        && ChartScale.shows(chart.y().logarithmic(), point.y());
  }

  private double x(double value) {
    return left + PLOT_WIDTH * xScale.position(value);
  }

  private double y(double value) {
    return BOTTOM - PLOT_HEIGHT * yScale.position(value);
  }

  private void text(double x, double y, String attributes, String text) {
    add("<text x=\"%.1f\" y=\"%.1f\" %s>%s</text>", x, y, attributes, escape(text));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private void add(String format, Object... values) {
    out.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private static String label(BigDecimal tick) {
    return Numbers.significant(tick.doubleValue(), 15);
  }

  private static String shorten(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 3)) + "...";
  }

  /** Keeps a name from becoming markup, and leaves out what XML cannot hold. */
  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (Character.isISOControl(c)
          || Character.getType(c) == Character.SURROGATE
          || c == 0xFFFE
          || c == 0xFFFF) {
        escaped.append(' ');
      } else if (c == '<' || c == '>' || c == '&') {
        escaped.append(c == '<' ? "&lt;" : c == '>' ? "&gt;" : "&amp;");
      } else {
        escaped.appendCodePoint(c);
      }
    }
    return escaped.toString();
  }
}
