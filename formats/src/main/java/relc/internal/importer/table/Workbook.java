package relc.internal.importer.table;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Xml;
import relc.internal.resolve.Heading;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.SourceFiles;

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
      unzip();
      String main = partNamed("workbook");
      if (main.isEmpty()) {
        throw new InputException(
            graph.start(),
            "this file is "
                + (parts.containsKey("content.xml")
                    ? "an OpenDocument file"
                    : parts.containsKey("xl/workbook.bin")
                        ? "a binary .xlsb workbook"
                        : "a zip archive")
                + ", not text and no .xlsx workbook",
            "unpack an archive, and save a workbook as .xlsx or CSV");
      }
      read(main);
    } catch (IOException | IllegalArgumentException e) {
      throw damaged();
    }
  }

  InputException damaged() {
    return new InputException(
        graph.start(),
        "this zip archive or workbook is damaged or cut short",
        "open it, and save it again as .xlsx or CSV");
  }

  /**
   * Unpacks each part once without keeping it, since the sizes that an archive states can be false.
   */
  private void unzip() throws IOException {
    try (ZipFile zip =
        ZipFile.builder().setByteArray(graph.source().archive().orElseThrow()).get()) {
      long size = 0;
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED) {
          // Other methods would call for libraries that are not here, and no workbook uses them.
          throw new IOException("unknown compression");
        }
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = 0, reads = 0; read >= 0; read = in.read(buffer)) {
            size += read;
            limit(size);
            graph.check(++reads);
          }
        }
        String name = Fields.key(entry.getName()).replace('\\', '/');
        try (InputStream in = zip.getInputStream(entry)) {
          parts.put(
              name,
              name.endsWith(".xml") || name.endsWith(".rels") ? in.readAllBytes() : new byte[0]);
        }
      }
    }
  }

  void limit(long size) {
    if (size > SourceFiles.MOST_BYTES) {
      throw SourceFiles.tooLarge(graph.source().name() + ", once unpacked,", graph.start());
    }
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

  static void each(Xml xml, Pattern names, Consumer<Xml> visitor) {
    while (xml.nextChild()) {
      if (names.matcher(xml.name()).matches()) {
        visitor.accept(xml);
      } else {
        each(xml, names, visitor);
      }
    }
  }

  private void read(String main) {
    Map<String, String> targets = new HashMap<>();
    each(
        main.replaceFirst("[^/]*$", "_rels/$0.rels"),
        "Relationship",
        xml -> {
          if (xml.attribute("Type").endsWith("worksheet")) {
            String target = xml.attribute("Target").replace('\\', '/').replace(" ", "%20");
            targets.put(
                xml.attribute("Id"),
                Fields.key(
                    URI.create("/" + main).resolve(target).getPath().replaceFirst("^/", "")));
          }
          xml.skip();
        });
    each(
        main,
        "sheet|workbookPr",
        xml -> {
          from1904 |= Fields.isTrue(xml.attribute("date1904"));
          if (xml.name().equals("sheet")) {
            String id =
                xml.attributes().values().entrySet().stream()
                    .filter(entry -> entry.getKey().matches("(.*:)?id"))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse("");
            sheets.add(
                new Sheet(
                    xml.attribute("name"),
                    xml.attribute("state", "visible").equals("visible"),
                    targets.getOrDefault(id, "")));
          }
          xml.skip();
        });
    each(
        partNamed("sharedstrings"),
        "si",
        xml -> {
          graph.check(texts.size());
          texts.add(text(xml));
        });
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
              String unit =
                  codes
                      .getOrDefault(id, "")
                      .replaceAll(";.*|^(General|[^\"\\\\]*[0#])|[\"\\\\]", "")
                      .strip();
              units.add(
                  codes.getOrDefault(id, "").matches(".*[\"\\\\].*") && Heading.isUnit(unit)
                      ? unit
                      : "");
            }
            xml.skip();
          }
        });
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
    String decoded =
        ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
    return BREAK.matcher(decoded).replaceAll(" ");
  }
}
