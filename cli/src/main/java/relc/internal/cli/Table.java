package relc.internal.cli;

import java.util.ArrayList;
import java.util.List;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;

/** A table for a terminal: a header, a rule, and columns two spaces apart. Empty columns vanish. */
final class Table {
  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();

  Table(String... header) {
    this.header = List.of(header);
  }

  Table row(String... cells) {
    return row(List.of(cells));
  }

  Table row(List<String> cells) {
    List<String> row = new ArrayList<>();
    for (int column = 0; column < header.size(); column++) {
      row.add(column < cells.size() ? plain(cells.get(column)) : "");
    }
    rows.add(row);
    return this;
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

  @Override
  public String toString() {
    int[] widths = new int[header.size()];
    List<String> rule = new ArrayList<>();
    for (int column = 0; column < widths.length; column++) {
      for (List<String> row : rows) {
        widths[column] = Math.max(widths[column], width(row.get(column)));
      }
      widths[column] =
          widths[column] == 0 && !rows.isEmpty()
              ? 0
              : Math.max(widths[column], width(header.get(column)));
      rule.add("-".repeat(widths[column]));
    }
    StringBuilder out = new StringBuilder(line(header, widths)).append(line(rule, widths));
    for (List<String> row : rows) {
      out.append(line(row, widths));
    }
    return out.toString();
  }

  private static String line(List<String> cells, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < widths.length; column++) {
      if (widths[column] > 0) {
        line.append(plain(cells.get(column)))
            .append(" ".repeat(widths[column] - width(cells.get(column)) + 2));
      }
    }
    return line.toString().stripTrailing() + "\n";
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

  /** Returns the line above a command's tables, without its end: the file and its size. */
  static String caption(Model model) {
    return plain(model.source().name()) + ": " + Descriptions.size(model.network());
  }
}
