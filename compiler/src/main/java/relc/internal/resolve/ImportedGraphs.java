package relc.internal.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relc.internal.model.Demand;
import relc.internal.source.Span;
import relc.internal.syntax.Name;

/** The graph files and tables of nodes that are part of a model. */
record ImportedGraphs(
    List<GraphFile> graphs, List<GraphFile> nodeTables, List<LinkTable> linkTables) {
  /** Returns the first hop limit of a demand that was left out. */
  Optional<Span> hopLimit() {
    return graphs.stream().flatMap(graph -> graph.hopLimit().stream()).findFirst();
  }

  List<GraphFile.Summary> summaries() {
    return Stream.concat(
            Stream.concat(graphs.stream(), nodeTables.stream()).map(GraphFile::summary),
            linkTables.stream().map(LinkTable::summary))
        .toList();
  }

  /** Returns the names of the files that {@code convert} wrote. */
  Set<String> converted() {
    return graphs.stream()
        .filter(graph -> graph.statements().isPresent())
        .map(graph -> graph.summary().file())
        .collect(Collectors.toSet());
  }

  /**
   * Declares the files' nodes and links, and returns their demands. Nodes of one name in several
   * files are one node.
   */
  List<Demand> declare(Context context) {
    List<Demand> demands = new ArrayList<>();
    for (GraphFile graph : graphs) {
      context.problems().attempt(() -> declare(graph, context, demands));
    }
    for (GraphFile table : nodeTables) {
      Map<String, String> names = namesByFileId(table);
      for (GraphFile.NodeRow row : table.nodes()) {
        context
            .problems()
            .attempt(
                () ->
                    describe(
                        context
                            .topology()
                            .declareNode(
                                new Name(
                                    names.getOrDefault(row.name(), row.name()),
                                    true,
                                    row.origin())),
                        row.attributes(),
                        row.origin(),
                        table,
                        context));
      }
    }
    return demands;
  }

  /**
   * Returns the names for the ids in the graph files, if a table lists more of those ids than
   * names.
   */
  private Map<String, String> namesByFileId(GraphFile table) {
    Map<String, String> byId = new HashMap<>();
    Set<String> names = new HashSet<>();
    for (GraphFile graph : graphs) {
      for (GraphFile.NodeRow node : graph.nodes()) {
        byId.putIfAbsent(node.id(), node.name());
        names.add(node.name());
      }
    }
    int lead =
        table.nodes().stream()
            .mapToInt(
                row -> Boolean.compare(byId.containsKey(row.name()), names.contains(row.name())))
            .sum();
    return lead > 0 ? byId : Map.of();
  }

  private static void declare(GraphFile graph, Context context, List<Demand> demands) {
    Topology topology = context.topology();
    topology.declareRepeatedLabels(graph.summary().repeatedLabels());
    List<Draft> nodes = new ArrayList<>();
    for (GraphFile.NodeRow row : graph.nodes()) {
      nodes.add(topology.declareNode(row.name(), row.origin()));
      describe(nodes.get(nodes.size() - 1), row.attributes(), row.origin(), graph, context);
    }
    for (GraphFile.LinkRow row : graph.links()) {

      Draft link =
          topology.declareLink(
              row.name(), nodes.get(row.from()), nodes.get(row.to()), row.oneWay(), row.origin());
      describe(link, row.attributes(), row.origin(), graph, context);
    }
    for (GraphFile.DemandRow row : graph.demands()) {
      demands.add(
          new Demand.Pair(
              nodes.get(row.from()).index, nodes.get(row.to()).index, row.volume(), row.hops()));
    }
  }

  private static void describe(
      Draft draft, Map<String, String> attributes, Span origin, GraphFile file, Context context) {
    draft.addData(
        attributes,
        draft.kind == Draft.Kind.NODE ? file.summary().nodeUnits() : file.summary().linkUnits(),
        origin);
    context.attributes().addImported(draft.kind, attributes.keySet());
  }
}
