package relc.internal.importer.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Limits;
import relc.internal.resolve.GraphFile;
import relc.internal.source.InputException;
import relc.internal.source.Span;

/** The rows of a table below its header, or from its first row on if it has none. */
final class Table {
  private static final Pattern UNIT = Pattern.compile("(.*?) ?(?:[(\\[](.*)[)\\]]|(?:in )?(%))");

  private static final Set<String> AMOUNTS = Set.of("length", "capacity");
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand |sub)?totals?:?|sum:?|summe:?|gesamt:?|\\(\\d+ rows?\\)");

  private static final Pattern COMMA_LIST = Pattern.compile("[1-9]\\d*+(,\\d++)++");

  private final GraphBuilder graph;
  private final Separator separator;
  private final int firstLine;
  private final List<String> header;
  private final List<String> keys = new ArrayList<>();
  private final List<String> units = new ArrayList<>();
  private final List<Integer> nameColumns;
  private final BitSet floatNames = new BitSet();
  private final BitSet percentages = new BitSet();
  private final CellNumbers numbers = new CellNumbers();

  Table(
      GraphBuilder graph,
      Separator separator,
      int firstLine,
      List<String> header,
      List<Integer> nameColumns) {
    this.nameColumns = nameColumns;
    this.graph = graph;
    this.separator = separator;
    this.firstLine = firstLine;
    this.header = header;
    Limits.attributes(header.size(), new Span(graph.source(), Math.max(1, firstLine - 1), 1, 1));
    List<String> written = header.stream().map(Headers::key).toList();
    for (String key : written) {
      // "Availability (%)" is a probability and "Length (km)" a length, but "P (MW)" is neither.
      Matcher unit =
          UNIT.matcher(key.length() < 100 ? Normalizer.normalize(key, Normalizer.Form.NFKC) : "");
      boolean has = unit.matches() && !written.contains(unit.group(1));
      boolean percent =
          has
              && GraphFile.CHANCES.contains(unit.group(1))
              && ("%".equals(unit.group(2)) || unit.group(3) != null);
      percentages.set(keys.size(), percent);
      units.add(has && unit.group(2) != null && !unit.group(2).equals("%") ? unit.group(2) : "");
      if (has && AMOUNTS.contains(unit.group(1)) && unit.group(2) != null) {
        graph.unit(unit.group(1), unit.group(2));
      }
      keys.add(percent || (has && AMOUNTS.contains(unit.group(1))) ? unit.group(1) : key);
    }
    // A data frame writes the numbers of nodes as 1.0, 2.0 once a column has had a gap.
    List<Line> sample = separator.sample(graph.source()).stream().filter(this::isData).toList();
    nameColumns.forEach(
        column ->
            floatNames.set(
                column, sample.stream().allMatch(row -> row.cell(column).matches("\\d+\\.0"))));
    observeNumbers();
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
    return separator.sample(graph.source()).stream()
            .filter(this::isData)
            .map(Line::width)
            .distinct()
            .count()
        > 1;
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
            throw new InputException(
                row.span(graph.source()),
                "this row has nothing under '"
                    + new Line(0, header, false).cell(nameColumns.get(gap))
                    + "'",
                names.size() == 1
                    ? "fill the cell, or name another column: "
                        + graph.options().spell("id", "COLUMN")
                    : "give both ends of the link, or make the row a comment with #");
          }
          visitor.accept(row, names);
        });
  }

  /** Tables that were joined repeat their header, and others have a rule or units under it. */
  private boolean isData(Line row) {
    return row.number() >= firstLine
        && !row.comment()
        && !row.cells().equals(header)
        && !isRule(row)
        && !isUnits(row);
  }

  private boolean isUnits(Line row) {
    return row.number() == firstLine
        && !header.isEmpty()
        && !row.hasNumber()
        && nameColumns.stream().allMatch(column -> row.cell(column).matches("-?|\\[.*]"));
  }

  private static boolean isRule(Line row) {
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
      graph.note(row.span(graph.source()), "left out this row of totals");
    }
    return total;
  }

  String name(Line row, int column) {
    String cell = row.cell(column);
    return floatNames.get(column) && cell.endsWith(".0") && cell.length() > 2
        ? cell.substring(0, cell.length() - 2)
        : cell;
  }

  /** Returns a cell; a number is in plain form, and without the unit that its heading gives. */
  String number(Line row, int column) {
    String cell = row.cell(column);
    String unit = column < units.size() ? units.get(column) : "";
    int end = cell.length() - unit.length();
    boolean withUnit =
        !unit.isEmpty()
            && cell.regionMatches(true, end, unit, 0, unit.length())
            && CellNumbers.isNumber(cell.substring(0, end).strip());
    return numbers.plain(column, withUnit ? cell.substring(0, end).strip() : cell);
  }

  /** Returns the cells of a row as attributes, but for those that hold names. */
  Fields fields(Line row) {
    Fields fields = new Fields(row.span(graph.source()));
    if (row.width() > keys.size()) {
      throw new InputException(
          fields.origin(),
          "this row has " + row.width() + " cells, but the header has " + keys.size(),
          separator.mark() == ','
              ? "a decimal comma or a comma in a name needs quotes around its cell"
              : "name every column, and put quotes around a cell that holds the separator");
    }
    for (int column = 0; column < row.width(); column++) {
      String value = number(row, column);
      if (!nameColumns.contains(column) && !keys.get(column).isEmpty() && !value.isEmpty()) {
        if (row.cell(column).indexOf(',') > 0 && COMMA_LIST.matcher(row.cell(column)).matches()) {
          graph.commaList(keys.get(column), value, row.cell(column));
        }
        fields.add(
            keys.get(column),
            percentages.get(column) && !value.endsWith("%") ? value + "%" : value);
      }
    }
    return fields;
  }
}
