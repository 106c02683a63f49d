package relc.internal.importer.map;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import relc.internal.importer.rows.Archive;
import relc.internal.importer.rows.Escapes;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.Xml;
import relc.internal.resolve.GraphFile;
import relc.internal.source.Diagnostics;
import relc.internal.source.Source;
import relc.internal.source.SourceFiles;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;

/** Reads the placemarks of KML (OGC KML 2.2), as a text or in a KMZ archive. */
public final class KmlReader {
  private static final Pattern CELLS =
      Pattern.compile("(?i)\\s*+:?\\s*+(</\\w++>\\s*+){0,3}?</t[dh]>\\s*+<td[^<>]*+>\\s*+");
  private static final Pattern BREAK = Pattern.compile("(?i)<(/?(tr|p|li|div)|br)\\b[^<>]*+>");
  private static final Pattern TAG = Pattern.compile("<[/!a-zA-Z][^<>]*+>");
  private static final Pattern ENTRY = Pattern.compile("(?m)^([^\\n:=]{1,40}+)[:=](?!//)(.*)");
  private static final Pattern COMMA = Pattern.compile(",\\s++|(?<!\\s)\\s++,\\s*+");
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  private final Layer layer;
  private final Xml xml;
  private final List<String> archived;

  private KmlReader(Layer layer, Source source, List<String> archived) {
    this.layer = layer;
    this.archived = archived;
    xml = new Xml(source);
  }

  public static boolean holdsKml(byte[] archive) {
    try {
      return Archive.names(archive).stream().anyMatch(KmlReader::isKml);
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean isKml(String path) {
    return fileName(path).matches("(?!\\._).*\\.kml");
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1).replace("%20", " ").toLowerCase(Locale.ROOT);
  }

  /** Of an archive, every KML text is read. */
  public static void read(Layer layer, Diagnostics diagnostics) {
    Source file = layer.graph.source();
    if (file.archive().isEmpty()) {
      new KmlReader(layer, file, List.of()).read("");
      return;
    }
    try {
      Map<String, byte[]> texts = Archive.unpack(layer.graph, KmlReader::isKml);
      List<String> names = texts.keySet().stream().map(KmlReader::fileName).toList();
      for (Map.Entry<String, byte[]> text : texts.entrySet()) {
        Source source = SourceFiles.unpacked(file, text.getKey(), text.getValue(), diagnostics);
        new KmlReader(layer, source, names).read("");
      }
    } catch (IOException e) {
      throw layer.graph.error("this KMZ archive is damaged", "save it again");
    }
  }

  private void read(String folder) {
    String kind = xml.name();
    String own = folder;
    while (xml.nextChild()) {
      if (xml.name().equals("Placemark")) {
        placemark(own);
      } else if (xml.name().equals("name") && (kind.equals("Folder") || kind.equals("Document"))) {
        own = xml.text();
      } else if (xml.name().equals("href") && (kind.equals("Link") || kind.equals("Url"))) {
        Span place = xml.span();
        String target = xml.text();
        if (!archived.contains(fileName(target))) {
          layer.warn(place, "link", "'" + target + "' is not followed", "import that file too");
        }
      } else {
        read(own);
      }
    }
  }

  private void placemark(String folder) {
    Fields fields = new Fields(xml.span());
    Fields lesser = new Fields(fields.origin());
    lesser.add("placemark", xml.attribute("id"));
    lesser.add("folder", folder);
    List<Coordinate> points = new ArrayList<>();
    List<Coordinate[]> lines = new ArrayList<>();
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "name" -> fields.set("name", BLANKS.matcher(xml.text()).replaceAll(" "));
        case "description" -> description(xml.text(), lesser);
        case "visibility" -> lesser.add("visible", Fields.isTrue(xml.text()) ? "" : "false");
        case "ExtendedData" -> data(fields);
        default -> geometry(points, lines);
      }
    }
    fields.addDefaults(lesser.values());
    layer.add(fields, points, lines);
  }

  private void data(Fields fields) {
    while (xml.nextChild()) {
      String key = Fields.key(xml.attribute("name", xml.name()));
      if (xml.name().equals("SchemaData")) {
        data(fields);
        continue;
      }
      StringBuilder text = new StringBuilder();
      while (xml.advance(text)) {
        boolean isValue = xml.name().equals("value");
        String inner = xml.text();
        text.append(isValue ? inner : "");
      }
      // A placemark's own name stands.
      fields.add(fields.has(key) ? "data." + key : key, text.toString());
    }
  }

  /** Takes the rows of an HTML table, as ArcGIS writes attributes, and lines of "key: value". */
  private void description(String html, Fields fields) {
    String text = html.contains("</") ? BLANKS.matcher(html).replaceAll(" ") : html;
    text = CELLS.matcher(text.substring(Math.max(0, text.indexOf("</head>")))).replaceAll(":");
    text = Escapes.decode(TAG.matcher(BREAK.matcher(text).replaceAll("\n")).replaceAll(""));
    Matcher entry = ENTRY.matcher(text);
    int found = 0;
    for (; entry.find() && found < 200; found++) {
      String key = Fields.key(entry.group(1));
      String value = Fields.trim(entry.group(2));
      boolean used = GraphFile.CHANCES.contains(key) || key.equals("length");
      if (used && !value.matches("|<Null>") && !Decimals.isNumber(value)) {
        String message = "the description's '" + key + "' is no plain number, and is left out";
        layer.warn(fields.origin(), "value", message, "correct it, or give the value with 'set'");
      } else if (!key.isEmpty() && !value.equals("<Null>")) {
        fields.add(key, value);
      }
    }
    fields.add("description", found == 0 ? BLANKS.matcher(text).replaceAll(" ") : "");
  }

  private void geometry(List<Coordinate> points, List<Coordinate[]> lines) {
    String kind = xml.name();
    boolean shaped = List.of("Point", "LineString", "LinearRing").contains(kind);
    List<Coordinate> run = new ArrayList<>();
    while (xml.nextChild()) {
      if (kind.startsWith("Multi")) {
        geometry(points, lines);
      } else if (shaped && xml.name().equals("coordinates")) {
        positions(xml.span(), COMMA.matcher(xml.text()).replaceAll(","), run);

      } else {
        xml.skip();
      }
    }
    if (kind.equals("Point")) {
      points.addAll(run);
    } else if (!run.isEmpty()) {
      lines.add(run.toArray(new Coordinate[0]));
    }
  }

  private static void positions(Span place, String text, List<Coordinate> run) {
    for (String tuple : text.isEmpty() ? new String[0] : BLANKS.split(text, -1)) {
      String[] numbers = tuple.split(",", 0);
      boolean whole = numbers.length == 2 || numbers.length == 3;
      double x = whole ? Decimals.number(numbers[0], Double.NaN) : Double.NaN;
      double y = whole ? Decimals.number(numbers[1], Double.NaN) : Double.NaN;
      if (Double.isNaN(x + y)) {
        throw place.error(
            "'" + tuple.substring(0, Math.min(60, tuple.length())) + "' is no position",
            "write longitude,latitude or longitude,latitude,height, with decimal points");
      }
      run.add(new Coordinate(x, y));
    }
  }
}
