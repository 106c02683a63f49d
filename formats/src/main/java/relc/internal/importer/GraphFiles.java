package relc.internal.importer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import relc.internal.importer.json.GeoJsonReader;
import relc.internal.importer.map.KmlReader;
import relc.internal.importer.map.Layer;
import relc.internal.importer.map.Maps;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.table.LinkTableReader;
import relc.internal.job.Job;
import relc.internal.resolve.GraphFile;
import relc.internal.resolve.GraphReader;
import relc.internal.resolve.ImportOptions;
import relc.internal.resolve.LinkTable;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.Span;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/** Reads a graph file of any format, in time linear in its size. */
public final class GraphFiles implements GraphReader {
  @Override
  public List<String> formats() {
    return Stream.of(Format.values()).map(Format::keyword).toList();
  }

  @Override
  public boolean isModel(Source source, boolean likely) {
    Head head = Head.of(source);
    // A file that is named as a model and starts with a word of the language need not be tried as
    // anything else.
    return (likely && head.startsWith("(param|link|default|import|measure|terminals|attribute)\\h"))
        || (head.xmlRoot().isEmpty()
            && Format.of(head).isEmpty()
            && (likely || head.hasStatement()));
  }

  @Override
  public GraphFile read(
      Source source, ImportOptions options, Set<String> known, Diagnostics diagnostics, Job job) {
    Format format = format(source, options);
    if (format.isMap()) {
      return readMaps(Map.of(source, options), diagnostics, job).get(0);
    }
    GraphBuilder graph = new GraphBuilder(source, options, known, diagnostics, job);
    graph.readAs(format.keyword());
    format.reader.accept(graph);
    return graph.build(Format.named(graph.format()).title);
  }

  @Override
  public boolean isMap(Source source, ImportOptions options) {
    Optional<Format> named = options.format().map(Format::named);
    return named.or(() -> Format.of(Head.of(source))).filter(Format::isMap).isPresent();
  }

  @Override
  public List<GraphFile> readMaps(
      Map<Source, ImportOptions> files, Diagnostics diagnostics, Job job) {
    List<Layer> layers = new ArrayList<>();
    for (Map.Entry<Source, ImportOptions> file : files.entrySet()) {
      Format format = format(file.getKey(), file.getValue());
      ImportOptions own = file.getValue().without("id");
      GraphBuilder graph = new GraphBuilder(file.getKey(), own, Set.of(), diagnostics, job);
      graph.readAs(format.keyword());
      Layer layer = new Layer(graph, file.getValue(), format.title);
      layers.add(layer);
      if (format == Format.GEOJSON) {
        GeoJsonReader.read(layer);
      } else {
        KmlReader.read(layer, diagnostics);
      }
    }
    return Maps.build(layers);
  }

  /** Returns the format of a file, which must suit the options. */
  private static Format format(Source source, ImportOptions options) {
    Format format = options.format().map(Format::named).orElseGet(() -> detect(source, options));
    boolean either = format == Format.KML || format == Format.KMZ;
    if (!either && source.archive().isPresent() != (format == Format.XLSX)) {
      throw new InputException(
          new Span(source, 1, 1, 1),
          "this file is "
              + (format == Format.XLSX
                  ? "text, and no workbook"
                  : "a zip archive or a workbook, not text"),
          "leave the format out");
    }
    for (Map.Entry<String, Name> option : options.given().entrySet()) {
      if (!format.takes(option.getKey())) {
        throw new InputException(
            option.getValue().span(),
            "'%s' has no meaning for %s, which is %s"
                .formatted(option.getKey(), source.name(), format.title),
            "leave it out");
      }
    }
    return format;
  }

  private static Format detect(Source source, ImportOptions options) {
    Head head = Head.of(source);
    Optional<Format> format = Format.of(head);
    ForeignFormats.refuse(head, format.isPresent(), options);
    return format.orElse(Format.CSV);
  }

  @Override
  public LinkTable readLinkTable(
      Source source,
      Statement.Import.Table kind,
      ImportOptions options,
      Diagnostics diagnostics,
      Job job) {
    Head head = Head.of(source);
    Optional<Format> format = Format.of(head).filter(found -> found != Format.XLSX);
    if (options.format().isEmpty() && (format.isPresent() || head.hasStatement())) {
      throw new InputException(
          new Span(source, 1, 1, 1),
          "this file is " + format.map(found -> found.title).orElse("a model") + ", and no table",
          "a plain 'import' reads it; a table is a CSV file or a workbook");
    }
    return new LinkTableReader(new GraphBuilder(source, options, Set.of(), diagnostics, job), kind)
        .read();
  }
}
