package relc.internal.importer.table;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relc.internal.importer.rows.Archive;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Xml;
import relc.internal.resolve.Heading;
import relc.internal.source.InputException;
import relc.internal.source.Source;

/** The parts of an .xlsx file (ECMA-376): its sheets, their shared texts and their formats. */
final class Workbook {
  static final Separator SEPARATOR = new Separator('\t');
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern BREAK = Pattern.compile(" *+[\\n\\r\u2028\u2029]\\s*+");

  record Sheet(String name, boolean visible, String part) {}

  final List<Sheet> sheets = new ArrayList<>();
  final List<String> texts = new ArrayList<>();
  final List<CellFormat> formats = new ArrayList<>();

  /** For each format, the unit that it writes after a number, or "". */
  final List<String> units = new ArrayList<>();

  boolean from1904;
  private final GraphBuilder graph;
  private final Map<String, byte[]> parts = new HashMap<>();

  Workbook(GraphBuilder graph) {
    this.graph = graph;
    try {
      Archive.unpack(graph, name -> name.matches("(?i).*\\.(xml|rels)"))
          .forEach((name, bytes) -> parts.put(Fields.key(name).replace('\\', '/'), bytes));
      String main = partNamed("workbook");
      if (main.isEmpty()) {
        throw graph.error(
            "this file is " + otherKind() + ", not text and no .xlsx workbook",
            "unpack an archive, and save a workbook as .xlsx or CSV");
      }
      readSheets(main);
      each(partNamed("sharedstrings"), "si", this::readText);
      readStyles();
    } catch (IOException | IllegalArgumentException e) {
      throw damaged();
    }
  }

  private String otherKind() throws IOException {
    if (parts.containsKey("content.xml")) {
      return "an OpenDocument file";
    }
    List<String> names = Archive.names(graph.source().archive().orElseThrow());
    return names.contains("xl/workbook.bin") ? "a binary .xlsb workbook" : "a zip archive";
  }

  InputException damaged() {
    return graph.error(
        "this zip archive or workbook is damaged or cut short",
        "open it, and save it again as .xlsx or CSV");
  }

  private String partNamed(String stem) {
    return parts.keySet().stream()
        .filter(name -> name.matches("(.*/)?" + stem + "\\d*\\.xml"))
        .sorted()
        .findFirst()
        .orElse("");
  }

  Source part(String name) {
    byte[] bytes = parts.get(name);
    if (bytes == null || bytes.length == 0) {
      throw damaged();
    }
    String text =
        new String(
            bytes, (bytes[0] & 0xFE) == 0xFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    return graph
        .source()
        .part(" (" + name + ")", text.startsWith("\uFEFF") ? text.substring(1) : text);
  }

  /** Gives a visitor the elements of a part that have a name, at any depth. It must leave them. */
  private void each(String part, String names, Consumer<Xml> visitor) {
    if (!part.isEmpty()) {
      each(new Xml(part(part)), Pattern.compile(names), visitor);
    }
  }

  private static void each(Xml xml, Pattern names, Consumer<Xml> visitor) {
    while (xml.nextChild()) {
      if (names.matcher(xml.name()).matches()) {
        visitor.accept(xml);
      } else {
        each(xml, names, visitor);
      }
    }
  }

  private void readSheets(String main) {
    Map<String, String> targets = new HashMap<>();
    for (Map<String, String> relation :
        elements(main.replaceFirst("[^/]*$", "_rels/$0.rels"), "Relationship")) {
      if (relation.getOrDefault("type", "").endsWith("worksheet")) {
        String target = relation.getOrDefault("target", "").replace('\\', '/').replace(" ", "%20");
        String path = URI.create("/" + main).resolve(target).getPath().replaceFirst("^/", "");
        targets.put(relation.getOrDefault("id", ""), Fields.key(path));
      }
    }
    from1904 =
        elements(main, "workbookPr").stream().anyMatch(own -> Fields.isTrue(own.get("date1904")));
    for (Map<String, String> sheet : elements(main, "sheet")) {
      String idKey =
          sheet.keySet().stream().filter(key -> key.matches("(.*:)?id")).findFirst().orElse("");
      boolean visible = sheet.getOrDefault("state", "visible").equals("visible");
      String part = targets.getOrDefault(sheet.getOrDefault(idKey, ""), "");
      sheets.add(new Sheet(sheet.getOrDefault("name", ""), visible, part));
    }
  }

  /** Returns the attributes of each element of a part that has a name. */
  private List<Map<String, String>> elements(String part, String name) {
    List<Map<String, String>> found = new ArrayList<>();
    each(
        part,
        name,
        xml -> {
          found.add(xml.attributes().values());
          xml.skip();
        });
    return found;
  }

  private void readText(Xml xml) {
    graph.check(texts.size());
    texts.add(text(xml));
  }

  private void readStyles() {
    Map<String, String> codes = new HashMap<>();
    each(
        partNamed("styles"),
        "numFmts|cellXfs",
        xml -> {
          while (xml.nextChild()) {
            String id = xml.attribute("numFmtId", "0");
            if (xml.name().equals("numFmt")) {
              codes.put(id, xml.attribute("formatCode"));
            } else {
              formats.add(CellFormat.of(id, codes.get(id)));
              units.add(unit(codes.getOrDefault(id, "")));
            }
            xml.skip();
          }
        });
  }

  /** Returns the unit that a format's code writes after the number, as in 0.0 "km", or "". */
  private static String unit(String code) {
    String unit = code.replaceAll(";.*|^(General|[^\"\\\\]*[0#])|[\"\\\\]", "").strip();
    return code.matches(".*[\"\\\\].*") && Heading.isUnit(unit) ? unit : "";
  }

  /** Leaves an element of rich text, and returns that on one line, without its phonetic guide. */
  static String text(Xml xml) {
    StringBuilder text = new StringBuilder();
    runs(xml, text);
    return plain(text.toString());
  }

  private static void runs(Xml xml, StringBuilder text) {
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "r" -> runs(xml, text);
        case "t" -> {
          while (xml.advance(text)) {
            xml.skip();
          }
        }
        default -> xml.skip();
      }
    }
  }

  static String plain(String text) {
    return BREAK.matcher(ESCAPE.matcher(text).replaceAll(Workbook::unescaped)).replaceAll(" ");
  }

  private static String unescaped(MatchResult code) {
    return Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16)));
  }
}
