package relc.internal.importer.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.resolve.ImportOptions;
import relc.internal.resolve.LinkTable;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/** Reads a table whose rows name links that exist: by an id, by their ends, or with a device. */
public record LinkTableReader(GraphBuilder graph, Statement.Import.Table kind) {
  private static final String ID = "(link|line|edge|pipe|branch|cable)([ _]?(id|name))?|id|name";

  /** A header, and the columns that find a link: its id, or its ends, or its id and one end. */
  private record Keys(Line header, List<Integer> columns, boolean hasId) {}

  public LinkTable read() {
    boolean book = graph.source().archive().isPresent();
    if (book) {
      WorkbookReader.unpack(graph, kind.word(), rows -> keys(rows, false).isPresent());
    }
    TableReader.requireBothEnds(graph.options());
    Separator separator = book ? Workbook.SEPARATOR : Separator.of(graph);
    // Blanks would swallow the empty heading of a data frame's index.
    if (separator.isBlanks()
        && graph.source().text().startsWith("\t")
        && graph.options().word("separator").isEmpty()) {
      separator = Workbook.SEPARATOR;
    }
    graph.readAs(book ? "xlsx" : separator.format());
    Blocks.choose(graph, separator, rows -> keys(rows, false).isPresent());
    List<Line> sample = TableReader.rows(graph, separator);
    Keys keys =
        keys(sample, separator.isBlanks())
            .orElseGet(() -> byPosition(new Headers(sample, graph.options(), false)));
    TableReader.noteTitle(graph, sample, keys.header);
    Table table = new Table(graph, separator, keys.header, keys.columns);
    List<LinkTable.Row> rows = new ArrayList<>();
    table.forEachNamed(
        (row, names) -> {
          graph.expect(rows.size() + 1L, row.span());
          // A device has no attributes, so its other cells may be anything.
          Map<String, String> attributes =
              kind == Statement.Import.Table.LINKS ? graph.compact(table.fields(row)) : Map.of();
          List<String> nodes = names.subList(keys.hasId ? 1 : 0, names.size());
          rows.add(
              new LinkTable.Row(keys.hasId ? names.get(0) : "", nodes, attributes, row.span()));
        });
    return graph.build(
        kind, keys.hasId ? Headers.key(keys.header.cell(keys.columns.get(0))) : "", rows);
  }

  private Optional<Keys> keys(List<Line> rows, boolean blanks) {
    ImportOptions options = graph.options();
    if (kind != Statement.Import.Table.LINKS) {
      return headed(rows, "link([ _]?(id|name))?", "node([ _]?(id|name))?");
    }
    if (options.id().isPresent()) {
      return headed(rows, Pattern.quote(Headers.key(options.id().get().text())));
    }
    return new Headers(rows, options, blanks)
        .withEnds()
        .map(
            found -> new Keys(found.line(), List.of(found.ends().from(), found.ends().to()), false))
        .or(() -> options.from().isEmpty() ? headed(rows, ID) : Optional.empty());
  }

  /** Returns the first row that has a heading for each of some patterns. */
  private static Optional<Keys> headed(List<Line> rows, String... patterns) {
    for (Line row : rows.subList(0, Math.min(rows.size(), Headers.LOWEST))) {
      List<Integer> columns = new ArrayList<>();
      for (String pattern : patterns) {
        IntStream.range(0, row.width())
            .filter(column -> Headers.key(row.cell(column)).matches(pattern))
            .findFirst()
            .ifPresent(columns::add);
      }
      if (columns.size() == patterns.length
          && (row.filled() > 1 || Line.usualWidth(rows) == 1)
          && !CellNumbers.isNumber(row.cell(columns.get(0)))) {
        return Optional.of(new Keys(row, columns, true));
      }
    }
    return Optional.empty();
  }

  private Keys byPosition(Headers headers) {
    Line first = headers.first();
    List<Name> named =
        graph.options().id().map(List::of).or(graph.options()::ends).orElse(List.of());
    boolean links = kind == Statement.Import.Table.LINKS;
    if (named.isEmpty() || first.isMostlyNumbers()) {
      throw first.error(
          links
              ? "cannot tell which columns name the links"
              : "a table of devices needs the columns 'link' and 'node'",
          (links && !first.isMostlyNumbers()
                  ? "name one with [id = COLUMN], or their ends with [from = COLUMN, to = COLUMN]"
                  : "name the columns in a first line")
              + "; this line has "
              + Suggestions.list(first.cells()));
    }
    return new Keys(
        first,
        named.stream().map(name -> TableReader.position(first, name)).toList(),
        named.size() == 1);
  }
}
