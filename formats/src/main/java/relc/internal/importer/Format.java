package relc.internal.importer;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import relc.internal.importer.domain.EpanetReader;
import relc.internal.importer.domain.MatpowerReader;
import relc.internal.importer.domain.Net2PlanReader;
import relc.internal.importer.domain.SndlibReader;
import relc.internal.importer.graph.DotReader;
import relc.internal.importer.graph.GexfReader;
import relc.internal.importer.graph.GmlReader;
import relc.internal.importer.graph.GraphmlReader;
import relc.internal.importer.graph.MatrixMarketReader;
import relc.internal.importer.graph.PajekReader;
import relc.internal.importer.json.JsonReader;
import relc.internal.importer.map.KmlReader;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.table.TableReader;
import relc.internal.importer.table.WorkbookReader;

/**
 * The kinds of graph file, each with the sign by which it is known, its reader, and the options
 * that only it takes. They are tried in this order.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state, and the list is fixed.
enum Format {
  KMZ("KMZ", head -> head.source().archive().filter(KmlReader::holdsKml).isPresent()),
  KML("KML", head -> head.xmlRoot().equals("kml")),
  XLSX(
      "workbook",
      head -> head.source().archive().isPresent(),
      WorkbookReader::read,
      "from",
      "to",
      "sheet"),
  GRAPHML("GraphML", head -> head.xmlRoot().equals("graphml"), GraphmlReader::read),
  GEXF("GEXF", head -> head.xmlRoot().equals("gexf"), GexfReader::read),
  NET2PLAN(
      "Net2Plan",
      head ->
          head.xmlRoot().equals("network")
              && head.has("<(layer|physicalTopology|demandSet)\\b|<node\\b[^>]*xCoord"),
      Net2PlanReader::read,
      "layer"),
  GEOJSON(
      "GeoJSON",
      head ->
          head.isJson()
              && head.has("\"type\"\\s*+:\\s*+\"(Feature|(Feature|Geometry)Collection)\"")),
  JSON("node-link JSON", Head::isJson, JsonReader::read, "from", "to"),
  DOT(
      "DOT",
      head ->
          head.startsWith("(?i)(strict|digraph|graph)\\b") && DotReader.opensGraph(head.source()),
      DotReader::read),
  MTX("Matrix Market", head -> head.startsWith("(?i)%%?MatrixMarket"), MatrixMarketReader::read),
  PAJEK("Pajek", head -> head.has("(?im)^\\h*+\\*vertices\\h++\\d"), PajekReader::read),
  MATPOWER(
      "MATPOWER",
      head -> head.has("(?m)^\\h*+(\\w++\\.)?bus\\h*+=\\h*+\\["),
      MatpowerReader::read,
      "all"),
  EPANET(
      "EPANET",
      head ->
          head.startsWith("(;[^\\n]*+\\s*+)*+\\[[A-Za-z]++]")
              && head.has("(?im)^\\h*+\\[(junc|pipe|rese)[a-z]*]"),
      EpanetReader::read),
  SNDLIB(
      "SNDlib",
      head ->
          head.xmlRoot().equals("network")
              ? head.has("<networkStructure\\b|sndlib")
              : head.has("(?im)^[ \\t]*+(\\?SNDlib|NODES[ \\t]*+\\([ \\t]*+$)"),
      SndlibReader::read,
      "hop_limits"),
  GML(
      "GML",
      head -> head.xmlRoot().isEmpty() && head.has("(?im)(^|\")[ \\t]*+graph\\s*+\\["),
      GmlReader::read),
  CSV("table", head -> false, TableReader::read, "from", "to", "separator"),
  TSV("table", head -> false, TableReader::read, "from", "to", "separator"),
  EDGES("edge list", head -> false, TableReader::read, "from", "to", "separator"),
  MATRIX("adjacency matrix", head -> false, TableReader::read, "separator");

  private static final List<String> COMMON =
      List.of("format", "directed", "merge", "id", "parallel");

  final String title;
  final Consumer<GraphBuilder> reader;
  private final Predicate<Head> sign;
  private final List<String> options;

  Format(String title, Predicate<Head> sign, Consumer<GraphBuilder> reader, String... options) {
    this.title = title;
    this.sign = sign;
    this.reader = reader;
    this.options = List.of(options);
  }

  /** Makes a kind of map, which is read with the other layers of its model. */
  Format(String title, Predicate<Head> sign) {
    this(title, sign, graph -> {}, "from", "to", "snap", "split", "one_way");
  }

  boolean isMap() {
    return options.contains("snap");
  }

  /** Returns the format of a text that has a syntax of its own: neither a table nor a model. */
  static Optional<Format> of(Head head) {
    return Stream.of(values()).filter(format -> format.sign.test(head)).findFirst();
  }

  static Format named(String keyword) {
    return valueOf(keyword.toUpperCase(Locale.ROOT));
  }

  /** Returns the value of the option {@code format}. */
  String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean takes(String option) {
    return COMMON.contains(option) || options.contains(option);
  }
}
