package relc.internal.export;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import relc.internal.model.Component;
import relc.internal.model.Model;
import relc.internal.resolve.GraphFile;

/** Writes DOT. A network with any one-way link is a digraph, whose two-way links have no arrow. */
final class DotWriter {
  private static final Pattern BARE =
      Pattern.compile(
          "(?!(?i:strict|graph|digraph|subgraph|node|edge)$)([A-Za-z_]\\w*|-?\\d+(\\.\\d+)?)");

  /** Graphviz refuses a token of 16,384 bytes, and a character takes up to three. */
  private static final int LONGEST_PIECE = 2000;

  private DotWriter() {}

  static String write(Model model) {
    AttributedGraph graph = new AttributedGraph(model, name -> name.replace("\\", "&#92;"));
    List<Component.Link> links = graph.network().links();
    boolean directed = !graph.network().isTwoWay();
    StringBuilder out = new StringBuilder(directed ? "digraph {\n" : "graph {\n");
    statement(out, GraphFile.STATEMENTS + "=" + id(graph.statements()), Map.of());
    for (int i = 0; i < graph.network().nodes().size(); i++) {
      statement(out, id(graph.id(i)), graph.node(i));
    }
    for (int i = 0; i < links.size(); i++) {
      Component.Link link = links.get(i);
      Map<String, String> attributes = new LinkedHashMap<>(graph.link(i));
      if (directed && !link.oneWay()) {
        attributes.put("dir", "none");
      }
      String arrow = directed ? " -> " : " -- ";
      statement(out, id(graph.id(link.from())) + arrow + id(graph.id(link.to())), attributes);
    }
    return out.append("}\n").toString();
  }

  private static void statement(StringBuilder out, String subject, Map<String, String> attributes) {
    StringJoiner list = new StringJoiner(", ", " [", "]").setEmptyValue("");
    attributes.forEach((key, value) -> list.add(id(key) + "=" + id(value)));
    out.append("  ").append(subject).append(list).append(";\n");
  }

  /**
   * A long text is joined from pieces. DOT cannot write a backslash before a quote, so a space goes
   * between them. Names have none.
   */
  private static String id(String text) {
    if (text.length() < LONGEST_PIECE && BARE.matcher(text).matches()) {
      return text;
    }
    String safe = text.replace("\\\"", "\\ \"") + (text.endsWith("\\") ? " " : "");
    StringJoiner pieces = new StringJoiner("\" +\n    \"", "\"", "\"");
    for (int start = 0, end; start < safe.length(); start = end) {
      end = Math.min(safe.length(), start + LONGEST_PIECE);
      while (end < safe.length()
          && (safe.charAt(end - 1) == '\\' || Character.isLowSurrogate(safe.charAt(end)))) {
        end++;
      }
      pieces.add(safe.substring(start, end).replace("\"", "\\\""));
    }
    return pieces.toString();
  }
}
