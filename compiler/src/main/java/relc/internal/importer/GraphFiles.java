package relc.internal.importer;

import java.util.List;
import java.util.regex.Pattern;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;

/** Reads a graph file. */
public final class GraphFiles {
  private GraphFiles() {}

  /** Reads GML, or a list of links with two names and perhaps a number on each line. */
  public static GraphFile read(Source source, ImportOptions options, Diagnostics diagnostics) {
    GraphBuilder graph = new GraphBuilder(source, options, diagnostics);
    if (Pattern.compile("(?im)^\\s*graph\\s*\\[").matcher(source.text()).find()) {
      GmlReader.read(graph);
      return graph.build(Format.GML);
    }
    List<String[]> rows =
        source
            .text()
            .lines()
            .map(line -> line.replaceFirst("#.*", "").strip().split("\\s+", -1))
            .toList();
    boolean chances =
        rows.stream()
            .filter(row -> row.length == 3)
            .allMatch(
                row ->
                    Decimals.parse(row[2])
                        .filter(p -> p.signum() >= 0 && p.doubleValue() <= 1)
                        .isPresent());
    for (int i = 0; i < rows.size(); i++) {
      String[] row = rows.get(i);
      Fields fields = new Fields(new Span(source, i + 1, 1, row[0].length()));
      if (row.length == 3) {
        fields.add(chances ? "p" : "weight", row[2]);
      }
      if (row.length == 2 || row.length == 3) {
        graph.link(row[0], row[1], false, fields);
      } else if (!row[0].isEmpty()) {
        throw new InputException(fields.origin(), "expected two names", "write one link a line");
      }
    }
    return graph.build(Format.EDGES);
  }
}
