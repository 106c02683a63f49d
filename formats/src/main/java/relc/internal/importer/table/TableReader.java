package relc.internal.importer.table;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.output.Numbers;
import relc.internal.resolve.ImportOptions;
import relc.internal.source.InputException;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Name;

/**
 * Reads a table of links, and hands on what turns out to be a table of nodes or a bare edge list.
 */
public final class TableReader {
  private static final Pattern END_HEADING =
      Pattern.compile("(?i)(from|source|src|origin)([ _].*)?");
  private static final Set<String> OTHER_THIRDS = Set.of("q", "length", "capacity");

  private final GraphBuilder graph;
  private final ImportOptions options;
  private final Separator separator;
  private final List<Line> sample;
  private final List<Line> rows;
  private final Headers headers;

  private TableReader(GraphBuilder graph, Separator separator) {
    this.graph = graph;
    this.options = graph.options();
    this.separator = separator;
    this.sample = separator.sample(graph.source());
    this.rows = rows(graph, separator);
    this.headers = new Headers(rows, options, separator.isBlanks());
  }

  public static void read(GraphBuilder graph) {
    graph.readAs(read(graph, Separator.of(graph)));
  }

  /** Returns the two of some headings that plainly hold the ends of links. */
  public static Optional<List<String>> endsAmong(List<String> headings) {
    return EndColumns.guess(headings)
        .filter(ends -> !EndColumns.isRare(headings))
        .map(ends -> List.of(headings.get(ends.from()), headings.get(ends.to())));
  }

  /** Returns the keyword of the format that the text turned out to have. */
  static String read(GraphBuilder graph, Separator separator) {
    graph.markTabular();
    requireBothEnds(graph.options());
    Blocks.choose(graph, separator, fits(graph.options()));
    return new TableReader(graph, separator).read();
  }

  /** Returns the test of whether the first rows of a table are of the kind that is to be read. */
  static Predicate<List<Line>> fits(ImportOptions options) {
    return rows -> {
      Headers headers = new Headers(rows, options, false);
      if (!options.nodeTable()) {
        return headers.withEnds().isPresent();
      }
      boolean named =
          options.id().isPresent()
              ? rows.stream().anyMatch(row -> Headers.column(row, options.id().get()) >= 0)
              : Line.usualWidth(rows) > 1;
      return named && (headers.withEnds().isEmpty() || headers.hasRareEnds());
    };
  }

  static void requireBothEnds(ImportOptions options) {
    if (options.from().isPresent() != options.to().isPresent()) {
      throw new InputException(
          options.from().or(options::to).orElseThrow().span(),
          "'from' and 'to' go together",
          "name both columns: " + options.spell("from", "COLUMN", "to", "COLUMN"));
    }
  }

  /** Returns the first rows that are no comments, of which there must be one. */
  static List<Line> rows(GraphBuilder graph, Separator separator) {
    List<Line> rows = separator.rows(graph.source());
    if (rows.isEmpty()) {
      separator.read(graph.source(), line -> true);
      throw graph.error(
          "this file is empty, or holds only comments", "write a model, or one link a line");
    }
    warnOfHiddenRows(graph, separator, rows);
    return rows;
  }

  private String read() {
    String format = separator.format();
    if (options.nodeTable() || (options.id().isPresent() && options.from().isEmpty())) {
      NodeTableReader.read(graph, separator, sample, headers.first());
      return format;
    }
    if (options.id().isPresent()) {
      graph.note(
          options.id().get().span(),
          "'id' has no effect on a table of links, whose nodes are named in the columns 'from' and 'to'");
    }
    if (options.from().isEmpty() && MatrixReader.read(graph, separator, rows)) {
      return "matrix";
    }
    Optional<Headers.WithEnds> header =
        headers.withEnds().or(this::commentedHeader).or(this::byPosition);
    if (header.isEmpty()) {
      noteTitle(graph, rows, headers.first());
      EdgeListReader.read(
          graph, new Table(graph, separator, Line.above(headers.first()), List.of(0, 1)));
      return "edges";
    }
    noteTitle(graph, rows, header.get().line());
    links(header.get());
    return format;
  }

  /**
   * Takes a comment for the header where the rules for a bare edge list would misread the columns.
   */
  private Optional<Headers.WithEnds> commentedHeader() {
    Line line = sample.get(0);
    if (!line.comment() || line.width() != Line.usualWidth(rows)) {
      return Optional.empty();
    }
    boolean needed =
        options.from().isPresent()
            || line.width() > 3
            || OTHER_THIRDS.contains(Fields.key(line.cell(2)));
    return headers
        .ends(line)
        .filter(ends -> needed || ends.from() != 0 || ends.to() != 1)
        .map(ends -> new Headers.WithEnds(line, ends));
  }

  private Optional<Headers.WithEnds> byPosition() {
    Line first = headers.first();
    boolean named = headers.firstIsHeader() && !options.isFormat("edges");
    if (options.from().isPresent()) {
      int width = rows.stream().mapToInt(Line::width).max().orElse(0);
      List<String> numbered = IntStream.rangeClosed(1, width).mapToObj(i -> "column" + i).toList();
      Line line = named ? first : Line.above(first).with(numbered);
      int from = position(first, options.from().get());
      int to = position(first, options.to().orElseThrow());
      return Optional.of(new Headers.WithEnds(line, new EndColumns(from, to, true)));
    }
    if (named && first.width() > 2) {
      throw first.error(
          "cannot tell which columns hold the ends of the links",
          "name them: "
              + options.spell("from", "COLUMN", "to", "COLUMN")
              + "; the columns are "
              + Suggestions.list(first.cells())
              + "\na table of nodes is read with "
              + (options.settings() ? options.spell("id", "COLUMN") + ", or in a model with " : "")
              + "'import nodes'");
    }
    return named
        ? Optional.of(new Headers.WithEnds(first, new EndColumns(0, 1, true)))
        : Optional.empty();
  }

  /** Returns the column that an option gives by its heading, or by its number from 1. */
  static int position(Line first, Name option) {
    boolean number =
        option.text().matches("[1-9]\\d{0,3}") && Integer.parseInt(option.text()) <= first.width();
    int column = number ? Integer.parseInt(option.text()) - 1 : Headers.column(first, option);
    if (column < 0) {
      throw option.error(
          "the table has no column '" + option.text() + "'",
          Suggestions.hint(option.text(), first.cells(), "columns"));
    }
    return column;
  }

  /** A spreadsheet does not quote a cell such as #12, whose row would be lost without a word. */
  private static void warnOfHiddenRows(GraphBuilder graph, Separator separator, List<Line> rows) {
    if (separator.isBlanks() || !graph.source().text().contains("\n#")) {
      return;
    }
    int width = Line.usualWidth(rows);
    separator.read(
        graph.source(),
        line -> {
          boolean hidden =
              line.comment()
                  && line.number() > rows.get(0).number()
                  && line.width() == width
                  && width > 1;
          if (hidden) {
            graph.warning(
                line.span(),
                "rows that start with # are comments, and are left out",
                "if the # is part of the cell, put the cell in quotes");
          }
          return !hidden;
        });
  }

  static void noteTitle(GraphBuilder graph, List<Line> rows, Line start) {
    long above = rows.stream().filter(row -> row.number() < start.number()).count();
    if (above > 0) {
      graph.note(rows.get(0).span(), "left out " + Numbers.count(above, "line") + " of title");
    }
  }

  private void links(Headers.WithEnds header) {
    int from = header.ends().from();
    int to = header.ends().to();
    if (from == to) {
      throw new InputException(
          options.to().orElseThrow().span(),
          "'from' and 'to' name the same column",
          "name the column of each end");
    }

    Table table = new Table(graph, separator, header.line(), List.of(from, to));
    table.forEachNamed(
        (row, ends) -> {
          Fields fields = table.fields(row);
          boolean oneWay =
              "directed".equalsIgnoreCase(fields.values().get("type"))
                  || Fields.isTrue(fields.values().get("directed"));
          if (END_HEADING.matcher(ends.get(0)).matches()
              && EndColumns.guess(row.cells()).isPresent()
              && !row.hasNumber()) {
            Blocks.warnOfHeader(graph, row);
          }
          // A data frame's index has no heading.
          if (header.line().cell(0).isEmpty()
              && from > 0
              && to > 0
              && row.cell(0).matches("\\d+")) {
            fields.addDefault("id", row.cell(0));
          }
          graph.link(ends.get(0), ends.get(1), oneWay, fields);
        });
  }
}
