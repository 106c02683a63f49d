package relc.internal.importer.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import relc.internal.source.Located;
import relc.internal.source.Source;
import relc.internal.source.Span;

/** A row of a table that is not empty: trimmed cells, without the empty ones at its end. */
record Line(Source source, int number, List<String> cells, boolean comment) implements Located {
  /** Returns an empty header for a table that starts with a row. */
  static Line above(Line first) {
    return new Line(first.source, first.number - 1, List.of(), false);
  }

  Line with(List<String> others) {
    return new Line(source, number, others, false);
  }

  /** Returns the cells as headings, in which letter case and spacing do not count. */
  List<String> keys() {
    return cells.stream().map(Headers::key).toList();
  }

  List<String> filledCells() {
    return cells.stream().filter(cell -> !cell.isEmpty()).toList();
  }

  /** Returns whether an arrow stands between the first and the third cell. */
  boolean hasArrow() {
    return cell(1).equals("--") || cell(1).equals("->");
  }

  int width() {
    return cells.size();
  }

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  int filled() {
    return cells.size() - Collections.frequency(cells, "");
  }

  boolean hasNumber() {
    return cells.stream().anyMatch(CellNumbers::isNumber);
  }

  /** Returns whether at least half of the cells are numbers. */
  boolean isMostlyNumbers() {
    return 2 * cells.stream().filter(CellNumbers::isNumber).count() >= width();
  }

  @Override
  public Span span() {
    return new Span(source, number, 1, cell(0).length());
  }

  /** Returns the width that most of the rows have, the larger if two are as common. */
  static int usualWidth(List<Line> rows) {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    rows.forEach(row -> counts.merge(row.width(), 1, Integer::sum));
    return counts.isEmpty()
        ? 0
        : Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
