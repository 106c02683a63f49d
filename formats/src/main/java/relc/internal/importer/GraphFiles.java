package relc.internal.importer;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import relc.internal.job.Job;
import relc.internal.resolve.GraphFile;
import relc.internal.resolve.GraphReader;
import relc.internal.resolve.ImportOptions;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.syntax.Name;

/** Reads a graph file of any format, in time linear in its size. */
public final class GraphFiles implements GraphReader {
  @Override
  public List<String> formats() {
    return Stream.of(Format.values()).map(Format::keyword).toList();
  }

  @Override
  public boolean isModel(Source source, boolean likely) {
    return likely ? Detection.format(source).isEmpty() : Detection.isModel(source);
  }

  @Override
  public GraphFile read(
      Source source, ImportOptions options, Set<String> known, Diagnostics diagnostics, Job job) {
    GraphBuilder graph = new GraphBuilder(source, options, diagnostics, job);
    Format format =
        Format.chosen(options).orElseGet(() -> Detection.format(source).orElse(Format.CSV));
    Optional<Name> column = options.from().or(options::to);
    if (column.isPresent() && !format.isTabular() && format != Format.JSON) {
      throw new InputException(
          column.get().span(),
          "'from' and 'to' name columns, but " + source.name() + " is " + format.title(),
          "leave them out");
    }
    switch (format) {
      case GML -> GmlReader.read(graph);
      case GRAPHML -> GraphmlReader.read(graph);
      case JSON -> JsonReader.read(graph);
      case DOT -> DotReader.read(graph);
      case SNDLIB -> {
        if (Detection.isXml(source)) {
          SndlibXmlReader.read(graph);
        } else {
          SndlibReader.read(graph);
        }
      }
      case CSV, TSV, EDGES -> format = TableReader.read(graph, known);
    }
    return graph.build(format);
  }
}
