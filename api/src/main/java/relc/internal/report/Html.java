package relc.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relc.internal.chart.Chart;
import relc.internal.json.Json;

/** Builds HTML. Every method but {@link #raw} takes text, which can never become markup. */
final class Html {
  private final StringBuilder out = new StringBuilder();

  static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      escaped.append(
          switch (c) {
            case '&' -> "&amp;";
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '"' -> "&quot;";
            default -> Character.isISOControl(c) ? " " : String.valueOf(c);
          });
    }
    return escaped.toString();
  }

  Html raw(String markup) {
    out.append(markup).append('\n');
    return this;
  }

  Html element(String tag, String text) {
    return raw("<" + tag + ">" + escape(text) + "</" + tag + ">");
  }

  /** Adds a line in small print. */
  Html aside(String text) {
    return raw("<p class=\"aside\">" + escape(text) + "</p>");
  }

  /** Adds a line that says why something is missing. */
  Html gap(String text) {
    return raw("<p class=\"gap\">" + escape(text) + "</p>");
  }

  /** Adds a table without its empty columns. */
  Html table(List<String> header, List<List<String>> rows) {
    int[] columns =
        IntStream.range(0, header.size())
            .filter(i -> rows.stream().anyMatch(row -> !row.get(i).isEmpty()))
            .toArray();
    raw("<div class=\"wide\"><table><thead>" + row("th", header, columns) + "</thead><tbody>");
    rows.forEach(row -> raw(row("td", row, columns)));
    return raw("</tbody></table></div>");
  }

  private static String row(String tag, List<String> cells, int[] columns) {
    return Arrays.stream(columns)
        .mapToObj(i -> "<" + tag + ">" + escape(cells.get(i)) + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>"));
  }

  /** Adds a table with a bar after each row; an infinite one is as long as the longest. */
  Html bars(List<String> header, List<List<String>> rows, List<Double> lengths) {
    int[] columns = IntStream.range(0, header.size()).toArray();
    double longest = lengths.stream().filter(Double::isFinite).reduce(Double.MIN_NORMAL, Math::max);
    raw(
        "<table class=\"bars\"><thead>"
            + row("th", header, columns).replace("</tr>", "<th></th></tr>")
            + "</thead><tbody>");
    for (int i = 0; i < rows.size(); i++) {
      long width = Math.round(100 * Math.min(1, lengths.get(i) / longest));
      raw(
          row("td", rows.get(i), columns)
              .replace("</tr>", "<td><div style=\"width:" + width + "%\"></div></td></tr>"));
    }
    return raw("</tbody></table>");
  }

  /** Adds an entry of a legend, whose symbol is markup. */
  Html key(String symbol, String text) {
    return raw("<span>" + symbol + escape(text) + "</span>");
  }

  /** Returns data for a script element. With no angle bracket in them, no name can end it. */
  static String json(Map<String, Object> data) {
    return Json.write(data, false).replace("<", "\\u003c");
  }

  Html charts(List<Chart> charts) {
    raw("<div class=\"charts\">");
    charts.forEach(chart -> raw("<figure>" + chart.svg() + "</figure>"));
    return raw("</div>");
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
