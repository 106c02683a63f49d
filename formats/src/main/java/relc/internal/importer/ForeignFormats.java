package relc.internal.importer;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relc.internal.resolve.ImportOptions;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;

/**
 * The kinds of file that relc knows of and does not read. Most would pass for a list of links, or
 * for a format that it does.
 */
final class ForeignFormats {
  private static final String AS_GRAPHML = "export it as GraphML, GML or a table of links";

  private record Kind(String name, Predicate<Head> sign, String advice) {
    Kind(String name, String start, String advice) {
      this(name, head -> head.startsWith(start), advice);
    }
  }

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "TGF, the Trivial Graph Format",
              ForeignFormats::isTgf,
              "save it from yEd as GraphML"),
          new Kind(
              "DIMACS",
              "(c\\b[^\\n]*+\\s*+)*+p\\h++(edges?|col|sp|max|min|asn|mat|tw|td|cnf)\\h++\\d++\\h++\\d",
              "keep only the two ends of each 'e' or 'a' line"),
          new Kind(
              "PSS/E raw data",
              head ->
                  head.has("(?im)^\\h*+0\\h*+/\\h*+end of bus data|^@!\\h*+IC\\b")
                      || head.startsWith(
                          "(?i)[01]\\h*+,\\h*+\\d++\\.\\d++\\h*+(,[^\\n/]*+)?/\\h*+PSS"),
              "MATPOWER's psse2mpc makes a case file of it"),
          new Kind(
              "the IEEE Common Data Format",
              head -> head.has("(?m)^BUS DATA FOLLOWS"),
              "MATPOWER's cdf2mpc makes a case file of it"),
          new Kind(
              "an OpenDSS script",
              head -> head.has("(?im)^\\h*+new\\h++(object=)?\"?(circuit|line|linecode)\\."),
              "export its lines as a table"),
          new Kind(
              "a SWMM model",
              head -> head.has("(?im)^\\h*+\\[(conduits|subcatchments)]"),
              "copy its conduits into a table"),
          new Kind("UCINET's DL", "(?i)dl(\\h*+\\n|[\\h,]++n[rcm]?\\b[\\h=]*+\\d)", AS_GRAPHML),
          new Kind("LGL", ForeignFormats::isLgl, "write one link a line"),
          new Kind("GDF", "(?i)nodedef>", AS_GRAPHML),
          new Kind("Netdraw's VNA", "(?i)\\*(node|tie) (data|properties)", AS_GRAPHML),
          new Kind("Tulip's TLP", "\\(tlp\\b", AS_GRAPHML),
          new Kind("a LEDA graph", "LEDA\\.GRAPH", AS_GRAPHML),
          new Kind("graph6 or sparse6", ">>(di)?(graph|sparse)6<<", AS_GRAPHML),
          new Kind(
              "a BRITE topology", "Topology:\\h*+\\(", "copy its edges into a table with a header"),
          new Kind("a SteinLib file", "(?i)33d32945", "keep only the two ends of each 'E' line"),
          new Kind(
              "TSPLIB",
              head -> head.has("(?m)^(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION"),
              AS_GRAPHML),
          new Kind(
              "a Mermaid diagram",
              "(?i)(%%[^\\n]*+\\s*+)*+(graph|flowchart)\\h++(TB|TD|BT|LR|RL)\\h*+[;\\n](?!\\s*+\\{)",
              "write one link a line, as in: a -- b"),
          new Kind(
              "a PlantUML diagram", "@start(uml|nwdiag)", "write one link a line, as in: a -- b"),
          new Kind(
              "a YAML topology",
              head -> head.has("(?m)^(topology|nodes|links):\\h*+$"),
              "save it as node-link JSON"),
          new Kind(
              "a pandapower network",
              head -> head.isJson() && head.has("\"pandapowerNet\""),
              "its to_excel writes the lines as a sheet"),
          new Kind(
              "TopoJSON",
              head ->
                  head.isJson()
                      && head.has("\"type\"\\s*+:\\s*+\"Topology\"")
                      && head.has("\"(arcs|objects)\""),
              "convert it to GeoJSON"),
          new Kind(
              "a Rocketfuel map",
              "-?\\d++ @\\S++ [^\\n]*?->",
              "use its file of weights or latencies"));

  private static final Map<String, String> XML_ROOTS =
      Map.ofEntries(
          Map.entry("osm", "OpenStreetMap XML"),
          Map.entry("mxfile", "a draw.io diagram"),
          Map.entry("mxGraphModel", "a draw.io diagram"),
          Map.entry("RDF", "CIM or other RDF"),
          Map.entry("graph", "XGMML"),
          Map.entry("gxl", "GXL"),
          Map.entry("svg", "an SVG picture"),
          Map.entry("html", "a web page"),
          Map.entry("Workbook", "an Excel 2003 workbook"));

  private ForeignFormats() {}

  /** Throws an input error if a text is of such a kind. */
  static void refuse(Head head, boolean known, ImportOptions options) {
    Span start = new Span(head.source(), 1, 1, 1);
    if (!head.xmlRoot().isEmpty() && !known) {
      throw start.error(
          "this XML is "
              + XML_ROOTS.getOrDefault(head.xmlRoot(), "<" + head.xmlRoot() + ">")
              + ", neither GraphML nor another format that relc reads",
          "export the network as GraphML, or a map as GeoJSON or KML");
    }
    for (Kind kind : KINDS) {
      // Inside another format's text, such signs mean nothing.
      if ((!known || head.isJson() || head.text().startsWith("[")) && kind.sign.test(head)) {
        throw start.error(
            "this file is " + kind.name + ", which relc does not read",
            kind.advice
                + (kind.name.startsWith("TGF")
                    ? "; only if every line is a link, give " + options.spell("format", "edges")
                    : ""));
      }
    }
  }

  /** A line of one # parts the nodes, each listed once, from links between them. */
  private static boolean isTgf(Head head) {
    String text = head.source().text();
    Matcher mark = Pattern.compile("(?m)^#\\h*+$").matcher(text);
    if (!mark.find()) {
      return false;
    }
    List<String> ids = rows(text.substring(0, mark.start())).map(row -> row[0]).toList();
    Set<String> distinct = new HashSet<>(ids);
    String links = text.substring(mark.end());
    return ids.size() > 1
        && distinct.size() == ids.size()
        && ids.stream().noneMatch(id -> id.startsWith("#"))
        && !links.isBlank()
        && rows(links)
            .allMatch(
                row -> row.length > 1 && distinct.contains(row[0]) && distinct.contains(row[1]));
  }

  /** Each line "# name" heads that node's neighbours, one a line, perhaps with a weight. */
  private static boolean isLgl(Head head) {
    String text = head.source().text();
    List<String[]> rows = text.startsWith("# ") ? rows(text).limit(1000).toList() : List.of();
    Set<String> heads =
        rows.stream()
            .filter(row -> row[0].equals("#") && row.length == 2)
            .map(row -> row[1])
            .collect(Collectors.toSet());
    return heads.size() > 1
        && rows.stream().anyMatch(row -> heads.contains(row[0]))
        && rows.stream().allMatch(ForeignFormats::isLglRow);
  }

  private static boolean isLglRow(String[] row) {
    return row.length == 1
        || (row.length == 2 && (row[0].equals("#") || Decimals.isNumber(row[1])));
  }

  private static Stream<String[]> rows(String text) {
    return text.lines().filter(line -> !line.isBlank()).map(line -> line.strip().split("\\s+", 3));
  }
}
