package relc.internal.importer;

import java.util.List;
import java.util.Map;
import relc.internal.source.Span;

/**
 * The content of a graph file, with its nodes named and its self-loops dropped. Attributes have
 * lower-case names and trimmed, non-empty values, in which a number has a decimal point.
 *
 * @param repeatedLabels each label that several nodes bear, with the names that they were given
 */
public record GraphFile(
    List<NodeRow> nodes, List<LinkRow> links, Map<String, List<String>> repeatedLabels) {
  /** A node; its position is in the attributes x and y, or lat and lon. */
  public record NodeRow(String name, Map<String, String> attributes, Span origin) {}

  /** A link between the nodes at two indexes. */
  public record LinkRow(
      int from, int to, boolean oneWay, Map<String, String> attributes, Span origin) {}
}
