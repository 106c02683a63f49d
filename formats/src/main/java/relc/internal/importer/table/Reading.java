package relc.internal.importer.table;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import relc.internal.resolve.ImportOptions;
import relc.internal.source.Source;

/**
 * The first rows of a table under one separator, and how much like a table that makes them.
 *
 * @param fits whether every row has the cells of a link
 * @param joined whether some name is in both of the first columns, as the nodes of a network are
 */
record Reading(
    Separator separator,
    List<Line> rows,
    boolean hasHeader,
    boolean fits,
    boolean joined,
    double score) {
  static Reading of(Separator separator, Source source, ImportOptions options) {
    List<Line> rows = separator.rows(source);
    int width = Line.usualWidth(rows);
    boolean hasHeader = new Headers(rows, options, separator.isBlanks()).withEnds().isPresent();
    boolean fits =
        !rows.isEmpty()
            && rows.stream()
                .allMatch(
                    row -> shape(row) > 0 && !row.cell(0).isEmpty() && !row.cell(1).isEmpty());
    boolean joined =
        fits
            && !Collections.disjoint(
                rows.stream().map(row -> row.cell(0)).collect(Collectors.toSet()),
                rows.stream().map(row -> row.cell(row.hasArrow() ? 2 : 1)).toList());
    double score =
        rows.stream().mapToInt(row -> score(row, width)).average().orElse(0)
            + (hasHeader ? 20 : 0)
            + (joined ? 4 : 0);
    // Names hold a # far more often than a table is parted by one.
    return new Reading(
        separator,
        rows,
        hasHeader,
        fits,
        joined,
        separator.mark() == '#' && !hasHeader && !joined ? score / 10 : score);
  }

  /** Returns the number of cells of a row that is a link, and else 0. */
  private static int shape(Line row) {
    if (row.width() == 2) {
      return 2;
    }
    return CellNumbers.isNumber(row.cell(2)) || row.cell(2).startsWith("{") || row.hasArrow()
        ? 3
        : 0;
  }

  private static int score(Line row, int usualWidth) {
    if (row.width() < 2) {
      return 0;
    }
    boolean clean = isClean(row.cell(0)) && isClean(row.cell(1));
    return (clean ? 2 : 0) + shape(row) + (row.width() == usualWidth ? 1 : 0);
  }

  /** Returns whether a cell holds none of the other separators. */
  private static boolean isClean(String cell) {
    return CellNumbers.isNumber(cell) || cell.chars().noneMatch(c -> "\t;|,".indexOf(c) >= 0);
  }

  /**
   * Returns whether another separator fits every row too and gives other links, with no header or
   * shared name to decide between them.
   */
  boolean isRivalledBy(Reading other) {
    return !hasHeader
        && fits
        && other.fits
        && joined == other.joined
        && other.separator.mark() != '#'
        && !isTight(other)
        && !ends().equals(other.ends());
  }

  /** Blanks after a comma or a semicolon are only for the eye. */
  private boolean isTight(Reading other) {
    String mark = String.valueOf(separator.mark());
    return other.separator.isBlanks()
        && other.rows.stream()
            .allMatch(row -> row.cell(0).endsWith(mark) || row.cell(1).equals(mark));
  }

  private List<List<String>> ends() {
    return rows.stream().map(row -> List.of(row.cell(0), row.cell(1))).toList();
  }
}
