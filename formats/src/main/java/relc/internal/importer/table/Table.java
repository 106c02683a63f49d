package relc.internal.importer.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Limits;
import relc.internal.resolve.GraphFile;
import relc.internal.resolve.Heading;
import relc.internal.resolve.States;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;

/** The rows of a table below its header, or from its first row on if it has none. */
final class Table {

  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand |sub)?totals?:?|sum:?|summe:?|gesamt:?|\\(\\d+ rows?\\)");

  private static final Pattern COMMA_LIST = Pattern.compile("[1-9]\\d*+(,\\d++)++");

  private final GraphBuilder graph;
  private final Separator separator;
  private final Line header;
  private final int firstLine;
  private final List<Columns.Column> columns;
  private final List<Integer> nameColumns;
  private final List<Line> sample;
  private final boolean floatNames;
  private final BitSet fractions = new BitSet();
  private final CellNumbers numbers;

  /** Takes a header without cells for a table that has none. */
  Table(GraphBuilder graph, Separator separator, Line header, List<Integer> nameColumns) {
    this.nameColumns = nameColumns;
    this.graph = graph;
    this.separator = separator;
    this.header = header;
    numbers = new CellNumbers(graph.decimals);
    Span place = new Span(graph.source(), Math.max(1, header.number()), 1, 1);
    Limits.attributes(header.width(), place);
    List<Line> rows = separator.rows(graph.source());
    Columns headings = new Columns(header, rows, nameColumns, graph.shownUnits);
    columns = headings.columns;
    firstLine = headings.firstLine;
    sample = rows.stream().filter(this::isData).toList();
    // A data frame writes the numbers of nodes as 1.0, 2.0 once a column has had a gap.
    floatNames =
        nameColumns.stream().anyMatch(column -> all(column, "\\d+\\.0"))
            && nameColumns.stream()
                .allMatch(column -> all(column, "\\d+\\.0|(?!\\d+\\.\\d+$)(?s).*"));
    observeNumbers();
    for (int column = 0; column < columns.size(); column++) {
      units(column, place);
    }
    warnOfNeighbour();
  }

  /** Tables that stand side by side are read as one, so each row takes the cells beside it. */
  private void warnOfNeighbour() {
    boolean inTable = false;
    for (int column = 0; column + 1 < header.width(); column++) {
      boolean empty =
          header.cell(column).isEmpty() && columns.get(column).keys().isEmpty() && all(column, "");
      String next = header.cell(column + 1);
      if (inTable && empty && !next.isEmpty()) {
        graph.warning(
            header.span(),
            "an empty column stands before '%s', but the cells on both sides of it are read as one row"
                .formatted(next),
            "if these are two tables, give each a sheet or a file of its own; if not, take out the empty column");
        return;
      }
      inTable |= !empty;
    }
  }

  private boolean all(int column, String pattern) {
    return sample.stream().allMatch(row -> row.cell(column).matches(pattern));
  }

  private void units(int index, Span place) {
    Columns.Column column = columns.get(index);
    for (String key : column.unit().isEmpty() ? List.<String>of() : column.keys()) {
      if (!GraphFile.CHANCES.contains(key)) {
        graph.unit(key, column.unit());
      } else if (Heading.isPercent(column.unit())) {
        List<String> cells =
            sample.stream()
                .map(row -> number(row, index))
                .filter(cell -> !cell.isEmpty() && !cell.endsWith("%"))
                .toList();
        boolean small =
            !key.equals("q")
                && !cells.isEmpty()
                && cells.stream().allMatch(cell -> Decimals.number(cell, 2) <= 1);
        fractions.set(index, small && !column.percent());
        if (small || (key.equals("q") && !column.percent())) {
          String doubt = small ? ", but none of it is above 1" : "";
          String reading = fractions.get(index) ? "fractions" : "percentages";
          graph.note(place, "'" + key + "' is in %" + doubt + "; it is read as " + reading);
        }
      }
    }
  }

  /** Learns the decimal mark from the columns that do not hold names. */
  private void observeNumbers() {
    String text = graph.source().text();
    if (text.indexOf(separator.mark() == ',' ? '"' : ',') >= 0) {
      forEach(
          row -> {
            for (int column = 0; column < row.width(); column++) {
              if (!nameColumns.contains(column)) {
                numbers.observe(column, row.cell(column));
              }
            }
          });
    }
  }

  /** Returns whether the first rows differ in their number of cells. */
  boolean isRagged() {
    return sample.stream().map(Line::width).distinct().count() > 1;
  }

  void forEach(Consumer<Line> visitor) {
    separator.read(
        graph.source(),
        row -> {
          graph.check(row.number());
          if (isData(row)) {
            visitor.accept(row);
          }
          return true;
        });
  }

  /** Gives a visitor each row with its names. Only a row of totals may lack one. */
  void forEachNamed(BiConsumer<Line, List<String>> visitor) {
    forEach(
        row -> {
          List<String> names = new ArrayList<>(2);
          nameColumns.forEach(column -> names.add(name(row, column)));
          int gap = names.indexOf("");
          if ((gap >= 0 || (names.size() == 1 && !graph.known().contains(names.get(0))))
              && skipsTotal(row)) {
            return;
          }
          if (gap >= 0) {
            throw row.error(
                "this row has nothing under '" + header.cell(nameColumns.get(gap)) + "'",
                names.size() == 1
                    ? "fill the cell, or name another column: "
                        + graph.options().spell("id", "COLUMN")
                    : "give both ends of the link, or make the row a comment with #");
          }
          visitor.accept(row, names);
        });
  }

  /** Tables that were joined repeat their header, and others have a rule under it. */
  private boolean isData(Line row) {
    return row.number() >= firstLine
        && !row.comment()
        && !row.cells().equals(header.cells())
        && !isRule(row);
  }

  static boolean isRule(Line row) {
    return (row.cell(0).isEmpty() ? row.cell(1) : row.cell(0)).contains("---")
        && String.join("", row.cells()).matches("[-+: ]+");
  }

  /** Returns whether a row only sums up the others, and then says that it is left out. */
  boolean skipsTotal(Line row) {
    boolean total =
        TOTAL
            .matcher(row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse(""))
            .matches();
    if (total) {
      graph.note(row.span(), "left out this row of totals");
    }
    return total;
  }

  String name(Line row, int column) {
    String cell = row.cell(column);
    boolean unsaved = cell.startsWith("=") && graph.format().equals("xlsx");
    if (unsaved || States.isError(cell)) {
      throw row.error(
          "this row has '"
              + cell
              + "' for a name, which is a formula "
              + (unsaved ? "without a saved value" : "that failed"),
          unsaved
              ? "open the workbook in a spreadsheet, and save it"
              : "mend the formula, or take the row out");
    }
    return floatNames && cell.endsWith(".0") && cell.length() > 2
        ? cell.substring(0, cell.length() - 2)
        : cell;
  }

  /** Returns a cell; a number is in plain form, and without the unit that its heading gives. */
  String number(Line row, int column) {
    String cell = row.cell(column);
    String unit = column < columns.size() ? columns.get(column).unit() : "";
    int end = cell.length() - unit.length();
    boolean withUnit =
        !unit.isEmpty()
            && !unit.equals("%")
            && cell.regionMatches(true, end, unit, 0, unit.length())
            && CellNumbers.isNumber(cell.substring(0, end).strip());
    return numbers.plain(column, withUnit ? cell.substring(0, end).strip() : cell);
  }

  /** Returns the cells of a row as attributes, but for those that hold names. */
  Fields fields(Line row) {
    Fields fields = new Fields(row.span());
    if (row.width() > columns.size()) {
      throw fields.error(
          "this row has " + row.width() + " cells, but the header has " + columns.size(),
          separator.mark() == ','
              ? "a decimal comma or a comma in a name needs quotes around its cell"
              : "name every column, and put quotes around a cell that holds the separator");
    }
    for (int column = 0; column < row.width(); column++) {
      String value = number(row, column);
      Columns.Column heading = columns.get(column);
      String unit = heading.unitColumn() < 0 ? "" : row.cell(heading.unitColumn());
      for (String key :
          nameColumns.contains(column) || value.isEmpty() ? List.<String>of() : heading.keys()) {
        if (row.cell(column).indexOf(',') > 0 && COMMA_LIST.matcher(row.cell(column)).matches()) {
          graph.commaList(key, value, row.cell(column));
        }
        boolean percent =
            GraphFile.CHANCES.contains(key)
                && !fractions.get(column)
                && Heading.isPercent(unit.isEmpty() ? heading.unit() : unit);
        if (!value.equals(fields.values().get(key))) {
          fields.add(key, percent && !value.endsWith("%") ? value + "%" : value);
        }
        if (!unit.isEmpty() && !Headers.key(header.cell(heading.unitColumn())).startsWith(key)) {
          fields.add(key + " unit", unit);
        }
      }
    }
    return fields;
  }
}
