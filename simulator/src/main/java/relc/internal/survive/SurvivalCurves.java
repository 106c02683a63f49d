package relc.internal.survive;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.chart.Chart;
import relc.internal.chart.Csv;

/** The three curves of a {@link Survival}, as charts and as a table. */
public final class SurvivalCurves {
  private static final Pattern SIZE = Pattern.compile("width=\"(\\d+)\" height=\"(\\d+)\"");

  private SurvivalCurves() {}

  public static Chart rfs(Survival survival) {
    return chart(
        "RFS: region failure survivability",
        "traffic carried, percent",
        "chance of at least that",
        IntStream.rangeClosed(0, 100).mapToObj(w -> new Chart.Point(w, survival.rfs().get(w))));
  }

  public static Chart pfrs(Survival survival) {
    return chart(
        "PFRS: p-fractile region survivability",
        "chance of at most that",
        "traffic carried, percent",
        IntStream.rangeClosed(0, 100)
            .mapToObj(p -> new Chart.Point(p / 100.0, survival.pfrs().get(p))));
  }

  public static Chart epfd(Survival survival) {
    return chart(
        "EPFD: expected percentage of flow delivered",
        survival.geographic() ? "radius, km" : "radius",
        "mean traffic carried, percent",
        survival.epfd().stream().map(at -> new Chart.Point(at.radius(), at.mean().value())));
  }

  private static Chart chart(String title, String x, String y, Stream<Chart.Point> points) {
    return new Chart(
        title,
        Chart.Axis.linear(x),
        Chart.Axis.linear(y),
        List.of(new Chart.Series(y, points.toList())));
  }

  /** Returns the three charts as one picture, one below the other. */
  public static String svg(Survival survival) {
    StringBuilder charts = new StringBuilder();
    int width = 0;
    int height = 0;
    for (Chart chart : List.of(rfs(survival), pfrs(survival), epfd(survival))) {
      String svg = chart.svg();
      MatchResult size = SIZE.matcher(svg).results().findFirst().orElseThrow();
      charts.append("<g transform=\"translate(0 " + height + ")\">\n" + svg + "</g>\n");
      width = Math.max(width, Integer.parseInt(size.group(1)));
      height += Integer.parseInt(size.group(2));
    }
    String box =
        "width=\"%1$s\" height=\"%2$s\" viewBox=\"0 0 %1$s %2$s\"".formatted(width, height);
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" " + box + ">\n" + charts + "</svg>\n";
  }

  /** Returns a row for each point of each curve. */
  public static String csv(Survival survival) {
    List<List<?>> rows = new ArrayList<>();
    rows.add(List.of("curve", "x", "y"));
    addRows(rows, "rfs", rfs(survival));
    addRows(rows, "pfrs", pfrs(survival));
    addRows(rows, "epfd", epfd(survival));
    return Csv.write(rows);
  }

  private static void addRows(List<List<?>> rows, String name, Chart chart) {
    chart.series().get(0).points().forEach(point -> rows.add(List.of(name, point.x(), point.y())));
  }
}
