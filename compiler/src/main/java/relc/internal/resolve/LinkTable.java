package relc.internal.resolve;

import java.util.List;
import java.util.Map;
import relc.internal.source.Span;
import relc.internal.syntax.Statement;

/**
 * A table whose rows speak of links that exist: of their attributes, or of devices at their ends.
 *
 * @param column the heading of the column that names the links, or "" if their two ends do
 */
public record LinkTable(
    Statement.Import.Table kind, String column, List<Row> rows, GraphFile.Summary summary) {
  /**
   * A row, with its cells as they are written.
   *
   * @param link its cell in the table's {@code column}
   * @param nodes the link's two ends, or a device's one, or none
   */
  public record Row(String link, List<String> nodes, Map<String, String> attributes, Span origin) {}
}
