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
import java.util.stream.Stream;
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
        .hasMessageContaining("is '6:00:00', which is not a number");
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

  private Model read(Map<String, String> parts) {
    return files.read(zip(parts));
  }

  private static Map<String, String> merged(String sheet, String... ranges) {
    Map<String, String> parts = parts("S", sheet);
    String list =
        Stream.of(ranges)
            .map(range -> "<mergeCell ref='" + range + "'/>")
            .collect(Collectors.joining());
    parts.computeIfPresent(
        "xl/s0.xml",
        (name, xml) ->
            xml.replace("</sheetData>", "</sheetData><mergeCells>" + list + "</mergeCells>"));
    return parts;
  }

  @Test
  void mergedCellsHoldForTheirRowsAndBandsAreTitles() {
    Model model =
        read(
            merged(
                "Plant\nfrom|to|p\na|b|0.9\n|c|\nSouth\nc|d|0.5",
                "A2:C2",
                "A4:A5",
                "C4:C5",
                "A6:C6"));
    assertThat(links(model)).containsExactly("a--b 0.9", "a--c 0.9", "c--d 0.5");
    assertThat(remarks(model)).contains("as titles");
  }

  @Test
  void headingsMayTakeTwoRows() {
    Map<String, String> below =
        merged(
            "From|To|Reliability|\n||MTTF|Repair_x000D_&#10;(min)\na|b|1|60",
            "A2:A3",
            "B2:B3",
            "C2:D2");
    assertThat(
            links(
                model(
                    below, "import \"book\"", "default link [mttf = mttf, mttr = hours(repair)]")))
        .containsExactly("a--b 0.5");
    Map<String, String> above =
        parts("S", "||east||west\nNode A|Node Z|loss|Fibre|loss\na|b|0.1|x|0.2");
    assertThat(links(model(above, "import \"book\"", "default link [q = \"west loss\"]")))
        .containsExactly("a--b 0.8");
    assertThat(links(read(parts("S", "From||To||\nSite|Port|Site|Port|Availability\na|1|b|2|0.5"))))
        .containsExactly("a--b 0.5");
  }

  @Test
  void theEndsMayBeNamedInTheBand() {
    String sheet = "|Substation 1|Substation 2|Line\nTSO|Full name|Full name|p (%)\nx|a|b|50";
    assertThat(links(read(parts("S", sheet)))).containsExactly("a--b 0.5");
  }

  @Test
  void namesAreAsShownAndNeverErrors() {
    assertThat(links(read(parts("S", "from|to|p|x\n1.125|1.2000000000000002|0.125|0,5"))))
        .containsExactly("1.125--1.2 0.125");
    assertThat(links(files.read("from,to\n1.0,1.1\n2.0,1.0")))
        .containsExactly("1.0--1.1", "2.0--1.0");
    assertThatThrownBy(() -> read(parts("S", "from|to\na|b\n#REF!|b")))
        .hasMessageContaining("'#REF!' for a name");
    assertThatThrownBy(() -> files.read("from,to\na,#N/A"))
        .hasMessageContaining("'#N/A' for a name");
  }

  @Test
  void rowsNeedNoNumbersAndBooksNoStyles() {
    Map<String, String> parts = parts("S", "from|to|p\na|b|0.5");
    parts.remove("xl/styles.xml");
    parts.computeIfPresent("xl/s0.xml", (name, xml) -> xml.replaceAll(" r='\\w+'", ""));
    assertThat(links(read(parts))).containsExactly("a--b 0.5");
  }

  @Test
  void aSecondTableIsNotMoreLinks() {
    String sheet =
        "from|to|p\na|b|0.9\n\nb|c|n/a\n\nSource|Destination|Gbps\na|c|10\n\nSites\nsite|p\na|0.5\nb|0.5";
    Model model =
        model(parts("S", sheet), "import \"book\"", "import nodes \"book\"", "set b -- c [p = 1]");
    assertThat(links(model)).containsExactly("a--b 0.9", "b--c 1.0");
    assertThat(model.network().nodes().get(0).failure()).isEqualTo(new Failure.Fixed(0.5, 0.5));
    assertThat(remarks(model)).contains("book[S]:7:1: warning: another table starts here");
    assertThat(
            links(files.read("from,to\na,b\n\nfrom,to\nb,c\n\nx,y\ny,z\n,\nPlanned\nfrom,to\nc,a")))
        .containsExactly("a--b", "b--c", "x--y", "y--z");
  }

  @Test
  void aTitleTellsTheTableAndADoubtfulRowDrawsAWarning() {
    assertThat(links(files.read("Demands\nsource,target\na,c\n\nLinks\nfrom,to\na,b")))
        .containsExactly("a--b");
    for (String rest : List.of("Source,Target,Gbps", "\nPrepared by,Ann")) {
      assertThat(remarks(files.read("from,to,km\na,b,1\nb,c,2\n" + rest)))
          .contains("may start another table");
    }
  }

  @Test
  void tablesSideBySideDrawAWarning() {
    String rows = "from|to|km||site|p\na|b|3||a|0.9\nb|c|4||b|0.8";
    String warning = "an empty column stands before 'site'";
    assertThat(remarks(model(parts("S", rows), "import \"book\""))).contains(warning);
    assertThat(remarks(files.read(rows.replace('|', ',')))).contains(warning);
    assertThat(remarks(files.read(",,from,to,km\n,,a,b,3\n,,b,c,4")))
        .doesNotContain("empty column");
  }

  @Test
  void aRowWithoutAValueIsNoHeader() {
    assertThat(
            Samples.nodes(files.model("id,load\na,1\n\nb,n/a\nc,2\nd,3", "import nodes \"net\"")))
        .containsExactly("a", "b", "c", "d");
  }

  @Test
  void aFormatMayShowTheUnit() {
    Map<String, String> parts = parts("S", "from|to|length\na|b|%500");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='#,##0\\ \"m\"'/></numFmts><cellXfs><xf/><xf numFmtId='164'/></cellXfs></styleSheet>");
    assertThat(links(model(parts, "import \"book\"", "default link [q = km(length)]")))
        .containsExactly("a--b 0.5");
  }

  @Test
  void noSheetIsChosenAgainstItsName() {
    String plain = "Source|Target\nx|y";
    assertThat(links(read(parts("Demands", plain, "Links", "from|to\na|b"))))
        .containsExactly("a--b");
    assertThat(links(read(parts("Traffic", plain, "Pipes", "Upstream|Downstream\na|b"))))
        .containsExactly("a--b");
    Model named =
        read(parts("Eqpt", plain, "Links", "mesh||a note\n||east\nNode A|Node Z|km\na|b|5"));
    assertThat(links(named)).containsExactly("a--b");
    assertThat(remarks(named)).contains("[sheet = Eqpt]");
    for (Map<String, String> book :
        List.of(
            parts("Services", plain, "Data", "k|l\na|b"),
            parts("Sheet1", plain, "Links", "k|l\na|b"),
            parts("Lines", plain, "Cables", plain))) {
      assertThatThrownBy(() -> read(book)).hasMessageContaining("cannot tell which sheet");
    }
  }

  @Test
  void otherSheetsThatOpenSwitchesAreNamed() {
    Map<String, String> book =
        parts(
            "bus",
            "|name|in_service\n0|x|true\n1|y|true\n2|z|false",
            "line",
            "|name|from_bus|to_bus\n0|k|0|1\n1|l|1|2\n2|m|2|0",
            "trafo",
            "|hv_bus|lv_bus\n0|0|1",
            "switch",
            "|bus|element|et|closed\n0|1|1|l|false\n1|0|0|l|true");
    assertThat(remarks(read(book)))
        .contains(
            "remove links where id is 1\n",
            "'in_service' is 'false' in 1 row of the sheet 'bus'",
            "[sheet = trafo]");
    Model model =
        model(
            book,
            "import \"book\"",
            "import nodes \"book\"",
            "remove links where id is 1",
            "remove nodes where in_service is false");
    assertThat(links(model)).containsExactly("0--1");
    assertThat(remarks(model)).doesNotContain("the sheet 'bus', which", "warning: 'closed'");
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
