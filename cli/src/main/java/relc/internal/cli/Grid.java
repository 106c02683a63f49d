package relc.internal.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relc.internal.chart.Csv;

/** Cells under headings, written for a terminal or as CSV. */
final class Grid {
  private final List<String> header = new ArrayList<>();
  private final List<List<@Nullable Object>> rows = new ArrayList<>();

  /** Adds columns that no cell has asked for yet. */
  void headings(String... headings) {
    Collections.addAll(header, headings);
  }

  /** Adds a row, for {@link #put} to fill. */
  List<@Nullable Object> row() {
    rows.add(new ArrayList<>());
    return rows.get(rows.size() - 1);
  }

  /** Fills a row's first free column of a heading, or else a new one: headings may repeat. */
  void put(List<@Nullable Object> row, String heading, Object cell) {
    int column = 0;
    while (column < header.size()
        && !(header.get(column).equals(heading)
            && (column >= row.size() || row.get(column) == null))) {
      column++;
    }
    if (column == header.size()) {
      header.add(heading);
    }
    while (row.size() <= column) {
      row.add(null);
    }
    row.set(column, cell);
  }

  /** Returns the header, and then the rows with every column filled. */
  private List<List<?>> lines() {
    List<List<?>> lines = new ArrayList<>();
    lines.add(header);
    for (List<@Nullable Object> row : rows) {
      List<Object> line = new ArrayList<>();
      for (int column = 0; column < header.size(); column++) {
        Object cell = column < row.size() ? row.get(column) : null;
        line.add(cell == null ? "" : cell);
      }
      lines.add(line);
    }
    return lines;
  }

  String csv() {
    return Csv.write(lines());
  }

  /** Returns a header, a rule, and columns two spaces apart. Empty columns vanish. */
  String text() {
    if (header.isEmpty()) {
      return "";
    }
    List<List<?>> lines = lines();
    int[] widths = new int[header.size()];
    List<String> rule = new ArrayList<>();
    for (int column = 0; column < widths.length; column++) {
      for (List<?> line : lines.subList(1, lines.size())) {
        widths[column] = Math.max(widths[column], width(line.get(column).toString()));
      }
      widths[column] =
          widths[column] == 0 && !rows.isEmpty()
              ? 0
              : Math.max(widths[column], width(header.get(column)));
      rule.add("-".repeat(widths[column]));
    }
    lines.add(1, rule);
    StringBuilder text = new StringBuilder();
    for (List<?> cells : lines) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = plain(cells.get(column).toString());
        if (widths[column] > 0) {
          line.append(cell).append(" ".repeat(widths[column] - width(cell) + 2));
        }
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  /** Keeps a name's control characters from breaking the layout or reaching the terminal. */
  static String plain(String text) {
    StringBuilder plain = new StringBuilder(text);
    for (int i = 0; i < plain.length(); i++) {
      if (Character.isISOControl(plain.charAt(i))) {
        plain.setCharAt(i, ' ');
      }
    }
    return plain.toString();
  }

  /** Returns the cells that a text takes on a terminal. */
  private static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      width += width(text.codePointAt(i));
    }
    return width;
  }

  /** An accent takes no cell, and a Chinese, Japanese or Korean letter or an emoji takes two. */
  private static int width(int c) {
    if (Character.getType(c) == Character.NON_SPACING_MARK) {
      return 0;
    }
    boolean wide =
        (c >= 0x2E80 && c <= 0xA4CF)
            || (c >= 0xAC00 && c <= 0xD7A3)
            || (c >= 0xFF01 && c <= 0xFF60)
            || (c >= 0x1F300 && c <= 0x1FAFF)
            || Character.isIdeographic(c);
    return wide ? 2 : 1;
  }
}
