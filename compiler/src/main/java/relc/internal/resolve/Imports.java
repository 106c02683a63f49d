package relc.internal.resolve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import relc.internal.importer.GraphFile;
import relc.internal.importer.GraphFiles;
import relc.internal.importer.ImportOptions;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.SourceFiles;
import relc.internal.syntax.Statement;

/** The graph files of a model, read once however often the model is resolved. */
final class Imports {
  private final List<GraphFile> graphs = new ArrayList<>();
  private boolean failed;

  /** Reads the files that the statements name, relative to {@code folder}. */
  Imports(List<Statement.Import> statements, Path folder, Diagnostics diagnostics) {
    for (Statement.Import statement : statements) {
      try {
        graphs.add(
            GraphFiles.read(
                SourceFiles.read(
                    folder.resolve(statement.file().text()), statement.file().span(), diagnostics),
                ImportOptions.NONE,
                diagnostics));
      } catch (InputException e) {
        diagnostics.add(e);
        failed = true;
      }
    }
  }

  boolean failed() {
    return failed;
  }

  /** Declares the files' nodes and links. Nodes of one name in several files are one node. */
  void declare(Context context) {
    for (GraphFile graph : graphs) {
      context.problems().attempt(() -> declare(graph, context));
    }
  }

  private static void declare(GraphFile graph, Context context) {
    Topology topology = context.topology();
    topology.declareRepeatedLabels(graph.summary().repeatedLabels());
    List<Draft> nodes = new ArrayList<>();
    for (GraphFile.NodeRow row : graph.nodes()) {
      Draft node = topology.declareNode(row.name(), row.origin());
      node.addData(row.attributes(), row.origin());
      context.attributes().importedKeys(Draft.Kind.NODE).addAll(row.attributes().keySet());
      nodes.add(node);
    }
    for (GraphFile.LinkRow row : graph.links()) {
      topology
          .declareLink(null, nodes.get(row.from()), nodes.get(row.to()), row.oneWay(), row.origin())
          .addData(row.attributes(), row.origin());
      context.attributes().importedKeys(Draft.Kind.LINK).addAll(row.attributes().keySet());
    }
  }
}
