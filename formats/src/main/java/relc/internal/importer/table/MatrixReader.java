package relc.internal.importer.table;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.MatrixEntries;
import relc.internal.output.Numbers;
import relc.internal.source.InputException;
import relc.internal.source.Span;

/**
 * Reads an adjacency matrix: with the names of the nodes across and down, across only, or with
 * none, and then numbered from 1.
 *
 * @param offset 1 if each row starts with its name
 */
record MatrixReader(Line first, List<String> names, boolean hasHeader, int offset) {
  private static final Pattern NO_LINK =
      Pattern.compile("(?i)|-|\\.|[-+]?inf(inity)?|\u221E|nan|n/?a|false");
  private static final int MOST_TITLES = 5;

  /** Reads the text and returns true, if its first rows are those of a matrix. */
  static boolean read(GraphBuilder graph, Separator separator, List<Line> rows) {
    if (graph.options().isFormat("edges")) {
      return false;
    }
    boolean told = graph.options().isFormat("matrix");
    for (int top = 0; top < Math.min(MOST_TITLES, rows.size() - 1); top++) {
      Line first = rows.get(top);
      MatrixReader reader = startingAt(top, rows, told);
      if (reader != null) {
        reader.read(graph, separator);
        return true;
      }
      if ((first.filled() > 1 && !separator.isBlanks()) || first.hasNumber()) {
        break;
      }
    }
    if (told || isNearMatrix(rows)) {
      throw new InputException(
          rows.get(0).span(),
          told
              ? "this is no square matrix"
              : "this looks like an adjacency matrix, but its rows and columns do not match",
          "give a row and a column of numbers for each node, with the same names across and down or none, and no totals");
    }
    return false;
  }

  /** Returns the reader for a matrix that starts at a row, if the rows from there on are one. */
  private static @Nullable MatrixReader startingAt(int top, List<Line> rows, boolean told) {
    Line first = rows.get(top);
    List<Line> below = rows.subList(top + 1, rows.size());
    List<String> down = below.stream().map(row -> row.cell(0)).toList();
    // The corner may have a cell or not, and the rows here may be only the first of many.
    List<String> across =
        first.cell(0).equals(down.get(0)) && !first.cell(1).equals(down.get(0))
            ? first.cells()
            : first.cells().subList(1, first.width());
    if (Set.copyOf(down).size() == down.size()
        && Set.copyOf(across).size() == across.size()
        && across.containsAll(down)
        && isWhole(down.size(), across.size(), rows)
        && (across.size() > 2 || first.cell(0).isEmpty() || told)) {
      return new MatrixReader(first, across, true, 1);
    }
    int n = first.width();
    if (!below.stream().allMatch(row -> row.width() == n && isEntries(row))) {
      return null;
    }
    if (isEntries(first)
        && isWhole(below.size() + 1, n, rows)
        && (told || isAdjacency(rows.subList(top, rows.size())))) {
      List<String> numbers = IntStream.rangeClosed(1, n).mapToObj(Integer::toString).toList();
      return new MatrixReader(first, numbers, false, 0);
    }
    boolean headed =
        isWhole(below.size(), n, rows)
            && (told || (isAdjacency(below) && n > 2 && EndColumns.guess(first.cells()).isEmpty()));
    return headed ? new MatrixReader(first, first.cells(), true, 0) : null;
  }

  /**
   * Returns whether most rows hold numbers and are named like a heading, as in a matrix with a
   * stray row or column.
   */
  private static boolean isNearMatrix(List<Line> rows) {
    for (int top = 0; top < Math.min(MOST_TITLES, rows.size()); top++) {
      Set<String> across =
          rows.get(top).cells().stream()
              .filter(cell -> !isEntry(cell))
              .map(Fields::key)
              .collect(Collectors.toSet());
      List<Line> below = rows.subList(top + 1, rows.size());
      long named =
          below.stream()
              .filter(row -> row.width() > 2 && row.isMostlyNumbers())
              .flatMap(row -> row.cells().stream().filter(cell -> !isEntry(cell)).limit(1))
              .map(Fields::key)
              .distinct()
              .filter(across::contains)
              .count();
      if (named >= (rows.get(top).cells().contains("") ? 2 : 3)
          && 2 * named > below.size()
          && !rows.get(top).hasNumber()) {
        return true;
      }
    }
    return false;
  }

  private static boolean isWhole(int rows, int columns, List<Line> sample) {
    return rows == columns || (rows < columns && sample.size() >= Separator.SAMPLE_ROWS - 1);
  }

  private static boolean isEntries(Line row) {
    return row.cells().stream().allMatch(MatrixReader::isEntry);
  }

  private static boolean isEntry(String cell) {
    return CellNumbers.isNumber(cell) || NO_LINK.matcher(cell).matches();
  }

  /**
   * A few links with their numbers can be square by chance, but hardly have such a diagonal, and
   * are not symmetric.
   */
  private static boolean isAdjacency(List<Line> rows) {
    int n = rows.size();
    boolean diagonal =
        IntStream.range(0, n).allMatch(i -> rows.get(i).cell(i).equals(rows.get(0).cell(0)))
            && rows.get(0).cell(0).matches("[01]([.,]0*)?(e[-+]?0+)?|\\D*");
    boolean symmetric =
        IntStream.range(0, n * n)
            .allMatch(k -> rows.get(k / n).cell(k % n).equals(rows.get(k % n).cell(k / n)));
    boolean small =
        rows.stream()
            .flatMap(row -> row.cells().stream())
            .allMatch(cell -> cell.matches("1|[01][.,].*|0"));
    if (n < 3) {
      return diagonal && rows.get(0).cell(1).matches("0[.,]\\d*[1-9].*");
    }
    return n == 3 ? diagonal && (symmetric || small) : diagonal || symmetric || small;
  }

  private void read(GraphBuilder graph, Separator separator) {
    Map<String, Integer> indexes = new HashMap<>();
    for (String name : names) {
      if (name.isEmpty() || indexes.putIfAbsent(name, indexes.size()) != null) {
        throw first.error("a column of this matrix has no name of its own", "name each node once");
      }
      graph.mention(name, first.span());
    }
    Line above = hasHeader ? first.with(List.of()) : Line.above(first);
    Table table = new Table(graph, separator, above, offset == 0 ? List.of() : List.of(0));
    MatrixEntries entries = new MatrixEntries(graph);
    BitSet seen = new BitSet();
    table.forEach(
        line -> {
          Span place = line.span();
          int row =
              offset == 0 ? seen.cardinality() : indexes.getOrDefault(line.cell(0), names.size());
          if (row >= names.size() || seen.get(row) || line.width() > names.size() + offset) {
            throw place.error(
                "this row does not fit the matrix of " + Numbers.count(names.size(), "node"),
                "give one row for each column, and nothing else");
          }
          seen.set(row);
          for (int column = 0; column + offset < line.width(); column++) {
            String cell = table.number(line, column + offset);
            if (!cell.equals("0") && !NO_LINK.matcher(cell).matches()) {
              entries.add(row, column, cell.matches("(?i)x|true") ? "1" : cell, place);
            }
          }
        });
    if (seen.cardinality() < names.size()) {
      throw first.error(
          "this matrix has "
              + names.size()
              + " columns, but "
              + Numbers.count(seen.cardinality(), "row"),
          "the file may be cut short");
    }
    entries.finish(names::get, false, first.span());
  }
}
