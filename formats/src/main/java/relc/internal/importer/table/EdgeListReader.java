package relc.internal.importer.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.syntax.Decimals;

/**
 * Reads a table without a header: two names a line, and perhaps a number or NetworkX's attributes.
 */
final class EdgeListReader {
  private static final String ADJACENCY =
      "rows of unequal length may be an adjacency list, which relc does not read: write one link a line";

  private static final Pattern ENTRY =
      Pattern.compile(
          "\\G[{,]\\s*+['\"]([^'\"]*+)['\"]\\s*+:\\s*+(?:np\\.\\w++\\(([^)]*+)\\)|'([^']*+)'|\"([^\"]*+)\"|([^,}\\[({]++))\\s*+");

  private final GraphBuilder graph;
  private final Table table;
  private @Nullable Line first;
  private @Nullable Line firstNumbered;
  private @Nullable Line firstWeight;
  private boolean firstRecurs;
  private int count;
  private int numbered;

  private EdgeListReader(GraphBuilder graph, Table table) {
    this.graph = graph;
    this.table = table;
  }

  static void read(GraphBuilder graph, Table table) {
    EdgeListReader reader = new EdgeListReader(graph, table);

    table.forEach(row -> reader.survey(withoutArrow(row)));
    table.forEach(reader::link);
    reader.report();
  }

  private static Line withoutArrow(Line row) {
    if (row.width() < 3 || !row.hasArrow()) {
      return row;
    }
    List<String> cells = new ArrayList<>(row.cells());
    cells.remove(1);
    return row.with(cells);
  }

  private void survey(Line row) {
    if (row.cell(0).isEmpty() || row.cell(1).isEmpty()) {
      if (table.skipsTotal(row)) {
        return;
      }
      throw row.error(
          "expected two names on this line of an edge list",
          "write one link a line; if this is meant to be another format, say which: "
              + graph.options().spell("format", "NAME"));
    }
    if (first == null) {
      first = row;
    } else if (!firstRecurs) {
      firstRecurs = !Collections.disjoint(first.cells().subList(0, 2), row.cells().subList(0, 2));
    }
    count++;
    if (row.width() > 2 && !row.cell(2).startsWith("{")) {
      BigDecimal value = third(row);
      numbered++;
      firstNumbered = firstNumbered == null ? row : firstNumbered;
      if (firstWeight == null && (value.signum() < 0 || value.compareTo(BigDecimal.ONE) > 0)) {
        firstWeight = row;
      }
    }
  }

  private BigDecimal third(Line row) {

    Optional<BigDecimal> value = Decimals.parse(table.number(row, 2));
    if (value.isEmpty()) {
      throw row.error(
          "the third column of an edge list must be a number, but is '" + row.cell(2) + "'",
          CellNumbers.isNumber(row.cell(2))
              ? Decimals.hint(row.cell(2))
              : (table.isRagged() ? ADJACENCY + "\n" : "")
                  + "put quotes around a name with spaces, or add a header such as: from, to, kind");
    }
    if (row.width() > 3) {
      throw row.error(
          "this line has " + row.width() + " columns, and no header says what they are",
          table.isRagged()
              ? ADJACENCY + "\na decimal comma between commas needs quotes"
              : "if each row is one link, add a header such as 'from, to, p, length', or give "
                  + graph.options().spell("from", "1", "to", "2")
                  + "\na decimal comma between commas needs quotes");
    }
    return value.get();
  }

  private void link(Line written) {
    Line row = withoutArrow(written);
    if (row.cell(0).isEmpty() || row.cell(1).isEmpty()) {
      return;
    }
    Fields fields = new Fields(row.span());
    if (row.cell(2).startsWith("{")) {
      dictionary(String.join(",", row.cells().subList(2, row.width())), fields);
    } else {
      fields.add(firstWeight == null ? "p" : "weight", table.number(row, 2));
    }
    graph.link(table.name(row, 0), table.name(row, 1), written.cell(1).equals("->"), fields);
  }

  private static void dictionary(String text, Fields fields) {
    Matcher entry = ENTRY.matcher(text);
    int end = 1;
    while (entry.find()) {
      int group =
          IntStream.rangeClosed(2, 5).filter(i -> entry.group(i) != null).findFirst().orElseThrow();
      fields.add(entry.group(1), entry.group(group));
      end = entry.end();
    }
    if (!text.substring(end).strip().equals("}")) {
      throw fields.error(
          "cannot read the attributes in braces",
          "they must be numbers or texts, as in {'p': 0.9}");
    }
  }

  private void report() {

    if (firstWeight != null) {
      graph.note(
          firstWeight.span(),
          "the third column is read as 'weight', since "
              + firstWeight.cell(2)
              + " is no probability");
    } else if (firstNumbered != null) {
      graph.note(
          firstNumbered.span(),
          "the third column is read as 'p', since all of it lies between 0 and 1");
    }
    if (first != null
        && count > 2
        && (!firstRecurs
            || isCounts(first)
            || (first.width() == 2 && numbered == count - 1 && first.hasNumber()))) {
      graph.warning(
          first.span(),
          "this line is read as a link, but is unlike the others",
          "if it is a title or a count, make it a comment with #; if it is a header, give "
              + graph.options().spell("from", first.cell(0), "to", first.cell(1)));
    }
  }

  /** Returns whether a line gives the numbers of nodes and of links in the lines below it. */
  private boolean isCounts(Line line) {
    // Read as a link, the line itself may have added two nodes.
    return line.width() == 2
        && line.cell(1).equals(Integer.toString(count - 1))
        && IntStream.rangeClosed(Math.max(3, graph.nodeCount() - 2), graph.nodeCount())
            .anyMatch(nodes -> line.cell(0).equals(Integer.toString(nodes)));
  }
}
