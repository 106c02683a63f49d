package relc.internal.importer.table;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Limits;
import relc.internal.syntax.Name;

/** Reads a table with a row for each node. */
final class NodeTableReader {
  private static final List<String> ID_HEADINGS =
      List.of("id", "node", "node id", "node_id", "name", "label");

  private NodeTableReader() {}

  static void read(GraphBuilder graph, Separator separator, List<Line> sample, Line first) {
    Set<String> known = graph.known();
    Optional<Name> option = graph.options().id();
    Line header = header(sample, first, option);
    if (header.isMostlyNumbers()) {
      throw header.error(
          "a table of nodes needs a header",
          "name the columns in a first line, such as: id, x, y, p");
    }
    List<Line> below = sample.stream().filter(line -> line.number() > header.number()).toList();
    int id =
        option.isPresent()
            ? TableReader.position(header, option.get())
            : idColumn(header, below, known);
    Table table = new Table(graph, separator, header, List.of(id));
    table.forEachNamed((row, names) -> graph.node(names.get(0), table.fields(row)));
  }

  /**
   * Returns the line that has the id column, else a comment above rows of numbers, else the first
   * row.
   */
  private static Line header(List<Line> sample, Line first, Optional<Name> id) {
    for (Line line : sample) {
      if (id.isPresent()
          && !line.hasNumber()
          && line.number() >= first.number()
          && Headers.column(line, id.get()) >= 0) {
        return line;
      }
    }
    Line top = sample.get(0);
    return first.hasNumber() && top.comment() && top.width() == first.width() ? top : first;
  }

  /**
   * Returns the column that names the most known nodes, else the one that is headed like an id,
   * else the first.
   */
  private static int idColumn(Line header, List<Line> rows, Set<String> known) {
    List<String> keys = header.keys();
    int best =
        Stream.concat(ID_HEADINGS.stream(), keys.stream().filter(EndColumns::namesNodes))
            .mapToInt(keys::indexOf)
            .filter(column -> column >= 0)
            .findFirst()
            .orElse(keys.get(0).isEmpty() ? 1 : 0);

    long most = matches(rows, best, known);
    for (int column = 0; column < Math.min(keys.size(), Limits.ATTRIBUTES); column++) {
      long count = matches(rows, column, known);
      // Small whole numbers may match the names of numbered nodes by chance.
      boolean index = column == 0 && keys.get(0).isEmpty();
      if (index
          ? count > most && count == Math.min(rows.size(), known.size())
          : count > 2 * most && 2 * count > rows.size() && !keys.get(column).isEmpty()) {
        best = column;
        most = count;
      }
    }
    return best;
  }

  private static long matches(List<Line> rows, int column, Set<String> known) {
    return rows.stream().map(row -> row.cell(column)).distinct().filter(known::contains).count();
  }
}
