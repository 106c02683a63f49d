package relc.internal.importer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.Span;

/** Reads a graph file. */
public final class GraphFiles {
  private GraphFiles() {}

  /** Reads a list of links, two names a line. */
  public static GraphFile read(Source source) {
    Map<String, Integer> ids = new HashMap<>();
    List<GraphFile.NodeRow> nodes = new ArrayList<>();
    List<GraphFile.LinkRow> links = new ArrayList<>();
    List<String> lines = source.text().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      Span span = new Span(source, i + 1, 1, line.length());
      String[] names = line.split("\\s+", -1);
      if (names.length != 2) {
        throw new InputException(span, "expected two names", "write one link a line");
      }
      int[] ends = new int[2];
      for (int end = 0; end < 2; end++) {
        ends[end] =
            ids.computeIfAbsent(
                names[end],
                name -> {
                  nodes.add(new GraphFile.NodeRow(name, Map.of(), span));
                  return nodes.size() - 1;
                });
      }
      if (ends[0] != ends[1]) {
        links.add(new GraphFile.LinkRow(ends[0], ends[1], false, Map.of(), span));
      }
    }
    return new GraphFile(nodes, links, Map.of());
  }
}
