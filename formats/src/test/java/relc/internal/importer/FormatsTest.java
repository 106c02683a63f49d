package relc.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static relc.internal.importer.Samples.links;
import static relc.internal.importer.Samples.nodes;
import static relc.internal.importer.Samples.remarks;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.model.Component;
import relc.internal.model.Demand;
import relc.internal.model.Model;
import relc.internal.model.Position;

class FormatsTest {
  private final Path folder;
  private final Samples files;

  FormatsTest(@TempDir Path folder) {
    this.folder = folder;
    this.files = new Samples(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void everyFormatIsFoundInAnyEncodingAndWithAnyLineEnds(String encoding) {
    for (String text : Samples.ALL) {
      for (String saved :
          List.of(
              text,
              text.replace("\n", "\r"),
              (encoding.startsWith("UTF") ? "\uFEFF" : "") + text.replace("\n", "\r\n"))) {
        assertThat(links(files.read(saved.getBytes(Charset.forName(encoding)))))
            .as(saved)
            .isEqualTo(Samples.LINKS);
      }
    }
  }

  @Test
  void pastedTextReadsAsTyped() {
    for (String text : Samples.ALL) {
      assertThat(
              links(
                  files.read(
                      "```\n" + text.replace("ö", "o\u0308").replace(' ', '\u00A0') + "```\n")))
          .isEqualTo(Samples.LINKS);
    }
  }

  @Test
  void aCodePageIsNamedUnlessXmlDeclaresIt() {
    Charset polish = Charset.forName("windows-1250");
    assertThat(remarks(files.read("a b\nb Łódź\n".getBytes(polish))))
        .contains("net:2:3: warning", "Windows-1252");
    assertThat(
            nodes(
                files.read(
                    "<?xml version='1.0' encoding='windows-1250'?><graphml><graph><node id='Łódź'/></graph></graphml>"
                        .getBytes(polish))))
        .containsExactly("Łódź");
  }

  @Test
  void sndlibGivesPositionsCapacitiesAndDemands() {
    for (String text : List.of(Samples.SNDLIB, Samples.SNDLIB_XML)) {
      Model model = files.read(text);
      Component.Link link = model.network().links().get(0);
      assertThat(link.length().orElseThrow()).isCloseTo(6371 * Math.PI / 180, within(1e-9));
      assertThat(link.capacity()).hasValue(40);
      assertThat(link.data()).containsEntry("setup_cost", "7.00");
      assertThat(model.demands()).containsExactly(new Demand.Pair(1, 0, 19, 0));
      assertThat(files.model(text, "import \"net\"", "demand A -> B").demands())
          .containsExactly(new Demand.Pair(0, 1, 1, 0));
    }
    assertThat(
            files.read(Samples.SNDLIB.replace("40.00", "0.00")).network().links().get(0).capacity())
        .isEmpty();
  }

  @Test
  void pixelsAreNotDegrees() {
    assertThat(files.read(Samples.SNDLIB.replace("51.00", "510")).network().links().get(0).length())
        .hasValue(460);
    assertThat(
            files
                .read(Samples.SNDLIB_XML.replace("geographical", "pixel"))
                .network()
                .links()
                .get(0)
                .length())
        .hasValue(1);
    assertThat(files.read(Samples.JSON).network().nodes().get(0).position())
        .isEqualTo(new Position.Plane(1, 2));
    assertThat(
            files
                .read(Samples.JSON.replace("\"directed\": false", "\"graph\": {\"stats\": {}}"))
                .network()
                .nodes()
                .get(0)
                .position())
        .isEqualTo(new Position.Globe(2, 1));
  }

  @Test
  void labelsThatRepeatOrAreMissingGiveWayToIds() {
    String text =
        "graph [ node [id 1 label \"BBN\"] node [id 2 label \"BBN \"] node [id 3] node [id 4 label \"3\"] edge [source 1 target 1] ]";
    assertThat(nodes(files.read(text))).containsExactly("BBN/1", "BBN/2", "3", "3/4");
    assertThat(remarks(files.read(text))).contains("dropped 1 self-loop");
    assertThat(nodes(files.model(text, "import \"net\" [id = id]")))
        .containsExactly("1", "2", "3", "4");
    assertThatThrownBy(() -> files.model(text, "import \"net\"", "node BBN"))
        .hasMessageContaining("\"BBN/1\", \"BBN/2\"");
  }

  @Test
  void linksListedBothWaysAreMergedOnlyIfAllAre() {
    String both = "a b\na b\nb c\nb a\nc b\nb a\n";
    assertThat(links(files.read(both))).containsExactly("a--b", "a--b/2", "b--c");
    assertThat(links(files.model(both, "import \"net\" [merge = false]"))).hasSize(6);
    assertThat(links(files.model(both, "import \"net\" [directed = true]")))
        .contains("a->b", "b->a/2");
    assertThat(links(files.read(both + "c d\n"))).hasSize(7);
    assertThat(links(files.model(both + "c d\n", "import \"net\" [merge = true]"))).hasSize(4);
    assertThat(links(files.model("digraph { a -> b -> a }", "import \"net\" [directed = false]")))
        .containsExactly("a--b");
    assertThat(remarks(files.read("a b 0.9\nb a 0.8\n"))).contains("warning: 'p' differs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      strict graph { a -- b -- a; a -- b [p=0.5] } | a--b 0.5
      graph /* { */ "x" + "y" /* } */ { <a> -- "a " -- b; "a" -- b } | a--a/a , a/a --b, a--b
      graph { a -- b [key=1]; b -- a [key=1, p=0.5]; b -- a [key=2] } | a--b 0.5, a--b/2
      Creator "yFiles" graph [ directed 1 node [id 0] node [id 1] node [id 2 isGroup 1] edge [source 0 target 1] edge [source 0 target 1 graphics [sourceArrow "standard"]] ] | 0--1, 1->0
      <graphml><graph edgedefault="directed"><node id="f" yfiles.foldertype="group"/><node id="a"/><node id="b"/><edge source="a" target="b"><data key="d"><Arrows source="none" target="none"/></data></edge></graph></graphml> | a--b
      [{"data": {"id": "rack"}}, {"data": {"id": "a", "parent": "rack"}}, {"data": {"id": "b"}}, {"group": "edges", "data": {"source": "a", "target": "b"}}] | a--b
      {"nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]} | 1--2, 2--3
      {"nodes": [{"name": "1"}, {"name": "0"}, {"name": "7"}], "links": [{"source": "0", "target": "7"}, {"source": "7", "target": "1"}]} | 0--7, 7--1
      {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": {"id": "a", "index": 0}, "target": {"id": "b", "index": 1}}]} | a--b
      {"name": "a", "children": [{"name": "b", "children": [{"name": "c"}]}]} | a->b, b->c
      digraph { a -> b [dir=both]; b -> c [dir=back]; leaf-01 -> c } | a--b, c->b, leaf-01->c
      graph { {a b} -- c, d } | a--c, a--d, b--c, b--d
      graph [ node [id 0] node [id 1] edge [source 1 target 0] directed 1 ] | 1->0
      {"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": "a"}]} | b--a
      {"nodes": [{"node_id": "c0"}, {"node_id": "c1"}], "links": [{"source": "c0", "target": "c1"}]} | c0--c1
      {"directed": true, "nodes": [{"id": [0, 1]}, {"id": 7}], "edges": [{"source": [0, 1], "target": 7}]} | 0, 1->7
      {"elements": {"edges": [{"data": {"source": "a", "target": "b", "q": 0.5}}]}} | a--b 0.5
      <graphml><graph><node id="g"><graph><node id="a"/></graph></node><node id="b"/><edge source="a" target="b" directed="true"/></graph></graphml> | a->b
      """)
  void dialects(String text, String expected) {
    Model model = files.read(text);
    assertThat(String.join(", ", links(model))).isEqualTo(expected);
    assertThat(remarks(model)).doesNotContain("no links");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      graph [ node [id 0] edge [source 0 target 5] ] | :1:21: error: no node has the id '5'
      graph [ node [id 0] node [id 0] ] | :1:21: error: the node '0' is already declared
      graph [ node [id 0 node [id 1] ] | :1:9: error: this list has no closing
      graph [ node [id 0 label "a] ] | :1:26: error: this quote is never closed
      graph [ node [id 0 p 0.5 p 0.6] ] | is '0.5, 0.6', which is not a number
      graph { a -> b } | :1:11: error: expected '--' in a graph
      graph { a -- b [p=0,9] } | :1:21: error: the attribute '9' has no value
      {"nodes": [{"id": 1}], "links": [{"source": 1}]} | :1:34: error: this link has no 'target'
      {"nodes": [{"id": 1} | this is not valid JSON
      {"nodes": []} | no list called 'links'
      <graphml><graph><node id="a"></graph></graphml> | not well-formed XML
      <graphml><graph><hyperedge/></graph></graphml> | a hyperedge cannot be a link
      <osm/> | this XML is OpenStreetMap
      """)
  void faultsNameTheirPlace(String text, String message) {
    assertThat(files.error(text)).contains(message, "hint:");
  }

  @Test
  void idNamesTheNodesThatFromAndToReferTo() {
    assertThat(
            links(
                files.model(
                    "{\"nodes\": [{\"id\": 1, \"host\": \"x\"}, {\"id\": 2, \"host\": \"y\"}], \"links\": [{\"a\": \"y\", \"z\": \"x\"}]}",
                    "import \"net\" [id = host, from = a, to = z]")))
        .containsExactly("y--x");
  }

  @Test
  void noEntityIsExpanded() {
    Path other = files.write("other", "<!ENTITY e 'inside'>".getBytes(StandardCharsets.UTF_8));
    String body =
        "<graphml><graph><node id='a'><data key='label'>&e;</data></node></graph></graphml>";
    for (String type :
        List.of(
            "[<!ENTITY e SYSTEM '" + other.toUri() + "'>]",
            "[<!ENTITY e 'inside'>]",
            "SYSTEM '" + other.toUri() + "'")) {
      assertThat(files.error("<!DOCTYPE graphml " + type + ">\n" + body))
          .containsAnyOf("has a DTD", "not well-formed");
    }
    assertThat(
            nodes(
                files.read(
                    "<!DOCTYPE graphml SYSTEM '"
                        + other.toUri()
                        + "'>"
                        + body.replace("&e;", "b"))))
        .containsExactly("b");
  }

  @Test
  void limitsAreStated() throws IOException {
    for (String deep :
        List.of(
            "graph [ " + "a [ ".repeat(9999),
            "graph " + "{".repeat(9999),
            "{\"a\":" + "[".repeat(9999),
            "<graphml>" + "<a>".repeat(9999))) {
      assertThat(files.error(deep)).contains("limit of 100 levels");
    }
    String many =
        IntStream.range(0, 3000).mapToObj(i -> "n" + i).collect(Collectors.joining(" ", "{", "}"));
    assertThat(files.error("graph { " + many + " -- " + many + " }"))
        .contains("limit of 5,000,000 components");
    assertThat(files.error("from,to," + many.replace(' ', ',') + "\na,b\n"))
        .contains("limit of 1000");
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("huge").toFile(), "rw")) {
      sparse.setLength(513L << 20);
    }
    assertThatThrownBy(() -> files.model("", "import \"huge\""))
        .hasMessageContaining("limit of 512 MB");
  }

  @Test
  void aFewStatementsAreAModelAndNoListOfLinks() {
    assertThat(links(files.model("remove c", "link a -- b -- c [p = 0.9]", "import \"net\"")))
        .containsExactly("a--b 0.9");
    assertThat(links(files.model("remove c\nc d", "import \"net\"")))
        .containsExactly("remove--c", "c--d");
  }

  @Test
  void whatIsNoTextFileIsNamed() {
    assertThatThrownBy(() -> files.model("", "import \"nett\""))
        .hasMessageContaining("no such file")
        .hasMessageContaining("did you mean");
    assertThatThrownBy(() -> files.model("", "import \".\""))
        .hasMessageContaining("it is a folder");
    assertThatThrownBy(() -> files.model(Samples.MODEL, "import nodes \"net\""))
        .hasMessageContaining("is a model");
    assertThat(files.error("PK\3\4")).contains("zip archive");
    assertThat(files.error("\177ELF\2\1\1\0\0\0\0\0\0\0\0\0\3\0>\0\1\0\0\0"))
        .contains("binary file");
    assertThat(files.error("")).contains("empty");
  }
}
