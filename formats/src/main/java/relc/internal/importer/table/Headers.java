package relc.internal.importer.table;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.Limits;
import relc.internal.resolve.ImportOptions;
import relc.internal.syntax.Name;

/** Finds the header among the first rows of a table, below any title. */
final class Headers {
  static final int LOWEST = 30;

  private final List<Line> rows;
  private final ImportOptions options;
  private final boolean blanks;
  private final int width;

  /** A header, with the columns of the links' ends. */
  record WithEnds(Line line, EndColumns ends) {}

  Headers(List<Line> rows, ImportOptions options, boolean blanks) {
    this.rows = rows;
    this.options = options;
    this.blanks = blanks;
    this.width = Line.usualWidth(rows);
  }

  /** Returns the header that has the columns which the options name, or makes them plain. */
  Optional<WithEnds> withEnds() {
    boolean bare = options.isFormat("edges");
    for (int i = 0; i < Math.min(rows.size(), LOWEST) && !bare; i++) {
      Line row = rows.get(i);
      Optional<EndColumns> ends = ends(row);
      if (ends.isPresent()
          && fits(row, ends.get(), below(i))
          && (options.from().isPresent() || isHeader(i, ends.get()))) {
        return Optional.of(new WithEnds(row, ends.get()));
      }
    }
    return Optional.empty();
  }

  /** Returns whether the ends have headings that may as well be other things. */
  boolean hasRareEnds() {
    return withEnds().filter(found -> EndColumns.isRare(found.line().cells())).isPresent();
  }

  Optional<EndColumns> ends(Line row) {
    if (options.from().isEmpty() || options.to().isEmpty()) {
      return EndColumns.guess(row.cells());
    }
    int from = column(row, options.from().get());
    int to = column(row, options.to().get());
    boolean numbers = CellNumbers.isNumber(options.from().get().text());
    return from < 0 || to < 0 || numbers
        ? Optional.empty()
        : Optional.of(new EndColumns(from, to, true));
  }

  /** Returns the column with this heading, letter case and spacing aside, or -1. */
  static int column(Line header, Name heading) {
    return header.keys().indexOf(key(heading.text()));
  }

  static String key(String heading) {
    return Fields.key(heading).replaceAll("[\\s\\h]+", " ");
  }

  /** A title may hold the words "from" and "to", but not with rows of its own shape below it. */
  private boolean fits(Line header, EndColumns ends, List<Line> below) {
    long fitting =
        below.stream().filter(row -> row.width() > Math.max(ends.from(), ends.to())).count();
    return 2 * fitting >= below.size()
        && (!blanks
            || below.isEmpty()
            || below.stream().anyMatch(row -> row.width() == header.width())
            || header.width() <= 3);
  }

  private boolean isHeader(int index, EndColumns ends) {
    Line row = rows.get(index);
    if (row.width() > 2
        && row.cells().subList(2, row.width()).stream().allMatch(CellNumbers::isNumber)) {
      return false;
    }
    if (ends.sure() && headsNumbers(row, below(index), 2)) {
      return true;
    }
    List<String> names = namesBelow(index, ends.from(), ends.to());
    if (recurs(index, ends.from(), ends.to())) {
      return false;
    }
    // Titles and notes above the header have no ends, or no numbers where the rows have some.
    boolean numbers = headsNumbers(row, below(index), 2);
    Predicate<Line> isNote =
        above -> above.cell(ends.to()).isEmpty() || (numbers && !above.hasNumber());
    boolean top =
        index == firstFull() || (!blanks && rows.subList(0, index).stream().allMatch(isNote));
    if (ends.sure() || !top || names.isEmpty()) {
      return ends.sure();
    }
    // Among the nodes node3 and node4, "node1 node2" is a link.
    List<String> stems =
        EndColumns.words(row.cell(ends.from())).stream().filter(word -> word.length() > 1).toList();
    return row.width() > 2
        || (!stems.isEmpty()
            && names.stream()
                .allMatch(name -> Collections.disjoint(EndColumns.words(name), stems)));
  }

  /**
   * Returns whether a row's cells in two columns come again below it, as only names of nodes do.
   */
  private boolean recurs(int index, int from, int to) {
    return !Collections.disjoint(
        namesBelow(index, from, to), List.of(rows.get(index).cell(from), rows.get(index).cell(to)));
  }

  private List<String> namesBelow(int index, int from, int to) {
    return below(index).stream()
        .filter(row -> !row.cells().equals(rows.get(index).cells()))
        .flatMap(row -> Stream.of(row.cell(from), row.cell(to)))
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** Returns whether a row has text above a column of numbers, from some column on. */
  static boolean headsNumbers(Line row, List<Line> below, int first) {
    for (int column = first; column < Math.min(row.width(), Limits.ATTRIBUTES); column++) {
      int at = column;
      if (!row.cell(at).isEmpty()
          && !CellNumbers.isNumber(row.cell(at))
          && 2 * below.stream().filter(other -> CellNumbers.isNumber(other.cell(at))).count()
              > below.size()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the index of the first row that is no title. */
  private int firstFull() {
    int index = 0;
    while (index < rows.size() - 1 && (isTitle(rows.get(index)) || isBand(index))) {
      index++;
    }
    return index;
  }

  /** A band of headings has gaps, or repeats itself, and stands above the real ones. */
  private boolean isBand(int index) {
    Line row = rows.get(index);
    Line next = rows.get(index + 1);
    return !blanks
        && !row.hasNumber()
        && !next.hasNumber()
        && (row.cell(0).isEmpty() || row.cell(1).isEmpty() || row.cell(0).equals(row.cell(1)))
        && !next.cell(0).isEmpty()
        && !next.cell(0).equals(row.cell(0))
        && Set.copyOf(row.filledCells()).size() < next.filled()
        && (EndColumns.guess(next.cells()).isPresent() || headsNumbers(next, below(index + 1), 1));
  }

  private boolean isTitle(Line row) {
    if (blanks && row.width() > Math.max(width, 3)) {
      return !row.isMostlyNumbers() && !row.hasArrow();
    }
    return width > 1
        && (row.filled() < 2 || (width > 3 && 2 * row.filled() <= width && !row.hasNumber()));
  }

  /** Returns the first row that is no title. There must be a row. */
  Line first() {
    return rows.get(firstFull());
  }

  /** Returns whether {@link #first} is a header, although it does not say where the ends are. */
  boolean firstIsHeader() {
    Line row = first();
    List<Line> below = below(firstFull());
    if (recurs(firstFull(), 0, 1)) {
      return false;
    }
    if (row.width() == 2) {
      return !row.hasNumber()
          && below.size() > 1
          && below.stream()
              .allMatch(other -> other.cells().stream().allMatch(CellNumbers::isNumber));
    }
    return !row.cell(2).startsWith("{")
        && !row.hasArrow()
        && !CellNumbers.isNumber(row.cell(2))
        && (headsNumbers(row, below, 2) || (!row.hasNumber() && !blanks));
  }

  private List<Line> below(int index) {
    return rows.subList(index + 1, rows.size());
  }
}
