package relc.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static relc.internal.importer.Samples.links;
import static relc.internal.importer.Samples.remarks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relc.internal.model.Failure;
import relc.internal.model.Model;

class WorkbookTest {
  private static final String LINKS =
      "from|to|Availability (%)|repair\n101|b|%0.999|@0.25\nb|#c|95|";
  private final Samples files;

  WorkbookTest(@TempDir Path folder) {
    this.files = new Samples(folder);
  }

  /**
   * Takes the name and the text of each sheet in turn. A cell that starts with % is shown as a
   * percentage, and one with @ as a time.
   */
  static Map<String, String> parts(String... sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder list = new StringBuilder();
    StringBuilder targets = new StringBuilder();
    for (int k = 0; k < sheets.length; k += 2) {
      list.append("<sheet name='%s' sheetId='%d' r:id='r%d'/>".formatted(sheets[k], k + 1, k));
      targets.append("<Relationship Id='r%d' Type='worksheet' Target='s%d.xml'/>".formatted(k, k));
      List<String> rows = sheets[k + 1].lines().toList();
      parts.put(
          "xl/s" + k + ".xml",
          IntStream.range(0, rows.size())
              .mapToObj(row -> row(row + 2, rows.get(row)))
              .collect(
                  Collectors.joining("", "<worksheet><sheetData>", "</sheetData></worksheet>")));
    }
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/workbook.xml' ContentType='"
            + type
            + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='"
            + type
            + "styles+xml'/></Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
            + list
            + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='10'/><xf numFmtId='20'/></cellXfs></styleSheet>");
    return parts;
  }

  private static String row(int number, String line) {
    StringBuilder row = new StringBuilder("<row r='" + number + "'>");
    char column = 'A';
    for (String cell : line.split("\\|", -1)) {
      row.append("<c r='" + column++ + number + "' ")
          .append(
              cell.matches("[%@]?[\\d.]+")
                  ? "s='"
                      + ("%@".indexOf(cell.charAt(0)) + 1)
                      + "'><v>"
                      + cell.replaceFirst("[%@]", "")
                      + "</v></c>"
                  : "t='inlineStr'><is><t>" + cell + "</t></is></c>");
    }
    return row + "</row>";
  }

  static byte[] zip(Map<String, String> parts) {
    return zip(parts, 0);
  }

  private static byte[] zip(Map<String, String> parts, int megabytesOfBlanks) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
      byte[] blanks = " ".repeat(1 << 20).getBytes(StandardCharsets.UTF_8);
      for (int k = 0; k < megabytesOfBlanks; k++) {
        zip.write(blanks);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private Model model(Map<String, String> parts, String... lines) {
    files.write("book", zip(parts));
    return files.model("", lines);
  }

  @Test
  void cellsMeanWhatTheyShow() {
    assertThat(links(files.read(zip(parts("Links", LINKS)))))
        .containsExactly("101--b 0.999", "b--#c 0.95");
    assertThatThrownBy(
            () ->
                model(
                    parts("Links", LINKS),
                    "import \"book\"",
                    "set 101 -- b [mttf = 100, mttr = repair]"))
        .hasMessageContaining("book[Links]:3:1")
        .hasMessageContaining("is 'PT6H', which is not a number");
  }

  @Test
  void theSheetIsFoundOrNamed() {
    Map<String, String> book = parts("Sites", "id|p\nb|0.5", "Links", LINKS);
    Model model = model(book, "import \"book\"", "import nodes \"book\"");
    assertThat(model.network().nodes().get(1).failure()).isEqualTo(new Failure.Fixed(0.5, 0.5));
    assertThat(remarks(model)).contains("read the sheet 'Links' of Sites, Links");
    Map<String, String> two = parts("Old", "from|to\nx|y", "New", LINKS);
    assertThatThrownBy(() -> model(two, "import \"book\""))
        .hasMessageContaining("the sheets are Old, New");
    assertThat(links(model(two, "import \"book\" [sheet = 1]"))).containsExactly("x--y");
    assertThatThrownBy(() -> model(two, "import \"book\" [sheet = Nev]"))
        .hasMessageContaining("did you mean 'New'");
  }

  @Test
  void theLimitHoldsOnceUnpacked() {
    assertThatThrownBy(() -> files.read(zip(parts("Links", LINKS), 513)))
        .hasMessageContaining("once unpacked, is larger than the limit of 512 MB");
  }

  @Test
  void otherArchivesAreNamed() {
    assertThatThrownBy(() -> files.read(zip(Map.of("content.xml", ""))))
        .hasMessageContaining("OpenDocument");
    assertThatThrownBy(
            () -> files.read(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0}))
        .hasMessageContaining(".xls");
  }
}
