package relc.internal.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import relc.internal.model.Demand;
import relc.internal.model.Lists;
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
    return Lists.concat(
        Lists.concat(graphs, nodeTables).stream().map(GraphFile::summary).toList(),
        linkTables.stream().map(LinkTable::summary).toList());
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
  List<Demand.Pair> declare(Context context) {
    List<Demand.Pair> demands = new ArrayList<>();
    for (GraphFile graph : graphs) {
      context.problems.attempt(() -> declare(graph, context, demands));
    }
    for (GraphFile table : nodeTables) {
      Map<String, String> names = listsIds(table) ? namesByFileId() : Map.of();
      for (GraphFile.NodeRow row : table.nodes()) {
        Name name = new Name(names.getOrDefault(row.name(), row.name()), true, row.origin());
        context.problems.attempt(
            () -> describe(context.topology.declareNode(name), row, table, context));
      }
    }
    return demands;
  }

  /** Returns the name of each node of the graph files, by its id there. */
  Map<String, String> namesByFileId() {
    Map<String, String> names = new HashMap<>();
    graphs.forEach(
        graph -> graph.nodes().forEach(node -> names.putIfAbsent(node.id(), node.name())));
    return names;
  }

  /** Returns whether a table lists more of the graph files' ids than of their names. */
  private boolean listsIds(GraphFile table) {
    Set<String> ids = namesByFileId().keySet();
    Set<String> names = new HashSet<>();
    graphs.forEach(graph -> graph.nodes().forEach(node -> names.add(node.name())));
    List<String> listed = table.nodes().stream().map(GraphFile.NodeRow::name).toList();
    return listed.stream().filter(ids::contains).count()
        > listed.stream().filter(names::contains).count();
  }

  private static void declare(GraphFile graph, Context context, List<Demand.Pair> demands) {
    Topology topology = context.topology;
    topology.declareRepeatedLabels(graph.summary().repeatedLabels());
    List<Draft> nodes = new ArrayList<>();
    for (GraphFile.NodeRow row : graph.nodes()) {
      nodes.add(topology.declareNode(row.name(), row.origin()));
      describe(nodes.get(nodes.size() - 1), row, graph, context);
    }
    for (GraphFile.LinkRow row : graph.links()) {

      Draft link =
          topology.declareLink(
              row.name(), nodes.get(row.from()), nodes.get(row.to()), row.oneWay(), row.origin());
      link.addData(row.attributes(), graph.summary().linkUnits(), row.origin());
      context.attributes.addImported(Draft.Kind.LINK, row.attributes().keySet());
    }
    for (GraphFile.DemandRow row : graph.demands()) {
      demands.add(
          new Demand.Pair(
              nodes.get(row.from()).index, nodes.get(row.to()).index, row.volume(), row.hops()));
    }
  }

  private static void describe(Draft node, GraphFile.NodeRow row, GraphFile file, Context context) {
    node.addData(row.attributes(), file.summary().nodeUnits(), row.origin());
    context.attributes.addImported(Draft.Kind.NODE, row.attributes().keySet());
  }
}
