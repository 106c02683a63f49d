package relc.internal.resolve;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relc.internal.job.Job;
import relc.internal.model.Demand;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.SourceFiles;
import relc.internal.source.Span;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.RelReader;
import relc.internal.syntax.Statement;

/** The graph files of a model, read once however often the model is resolved. */
final class Imports {

  private final List<GraphFile> graphs = new ArrayList<>();
  private final List<GraphFile> nodeTables = new ArrayList<>();
  private final GraphReader reader;
  private final Diagnostics diagnostics;
  private final Job job;
  private boolean failed;

  Imports(GraphReader reader, Diagnostics diagnostics, Job job) {
    this.reader = reader;
    this.diagnostics = diagnostics;
    this.job = job;
  }

  /** Reads the files that a model names, relative to {@code folder}. */
  void readAll(Statements statements, Path folder) {
    List<Statement.Import> lines = new ArrayList<>(statements.of(Statement.Import.class));
    lines.sort(Comparator.comparing(Statement.Import::nodeTable));
    for (Statement.Import line : lines) {
      try {
        ImportOptions options =
            options(line.options(), line.file().span(), line.nodeTable(), false);
        Source source =
            SourceFiles.read(path(folder, line.file()), line.file().span(), diagnostics);
        if (options.format().isEmpty() && reader.isModel(source, false)) {
          throw new InputException(
              line.file().span(),
              source.name() + " is a model, and only graph files can be imported",
              "'relc convert' makes GraphML of it");
        }
        read(source, options, line.nodeTable() ? knownNodes(statements) : Set.of());
      } catch (InputException e) {
        diagnostics.add(e);
        failed = true;
      }
    }
  }

  void read(Source source, ImportOptions options, Set<String> known) {
    (options.nodeTable() ? nodeTables : graphs)
        .add(reader.read(source, options, known, diagnostics, job));
  }

  ImportOptions options(List<Attribute> attributes, Span place, boolean nodeTable, boolean flags) {
    return ImportOptions.of(attributes, place, reader.formats(), nodeTable, flags);
  }

  private static Path path(Path folder, Name file) {
    try {
      Path path = folder.resolve(file.text());
      // A model that was written on Windows has backslashes.
      return Files.exists(path) ? path : folder.resolve(file.text().replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw new InputException(
          file.span(),
          "this is no valid path here: " + e.getReason(),
          "rename the file, or use a UTF-8 locale");
    }
  }

  private Set<String> knownNodes(Statements statements) {
    Set<String> known = new HashSet<>();
    graphs.forEach(
        graph -> graph.nodes().forEach(node -> Collections.addAll(known, node.name(), node.id())));
    statements
        .of(Statement.Links.class)
        .forEach(
            links ->
                links
                    .chain()
                    .forEach(hop -> Collections.addAll(known, hop.from().text(), hop.to().text())));
    return known;
  }

  /** Returns the first hop limit of a demand that was left out. */
  Optional<Span> hopLimit() {
    return graphs.stream().flatMap(graph -> graph.hopLimit().stream()).findFirst();
  }

  boolean failed() {
    return failed;
  }

  List<GraphFile.Summary> summaries() {
    return Stream.concat(graphs.stream(), nodeTables.stream()).map(GraphFile::summary).toList();
  }

  /** Returns the names of the files that {@code convert} wrote. */
  Set<String> converted() {
    return graphs.stream()
        .filter(graph -> graph.statements().isPresent())
        .map(graph -> graph.summary().file())
        .collect(Collectors.toSet());
  }

  /** Returns what converted files say beside their nodes and links. They cannot import others. */
  List<Statement> embedded() {
    return graphs.stream()
        .flatMap(graph -> graph.statements().stream())
        .flatMap(text -> RelReader.read(text, diagnostics).stream())
        .filter(statement -> !(statement instanceof Statement.Import))
        .toList();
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
