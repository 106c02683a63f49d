package relc.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static relc.internal.importer.Samples.links;
import static relc.internal.importer.Samples.nodes;
import static relc.internal.importer.Samples.remarks;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.model.Failure;
import relc.internal.model.Model;
import relc.internal.model.Position;

class TablesTest {
  private final Samples files;

  TablesTest(@TempDir Path folder) {
    this.files = new Samples(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Links from A to B;;\n;;\n FROM ;To;Availability\nSite 1;Site 2;0,9\n;;\n Site 2 ; \"x, y\" ;75 %\nTotal;;1,65\n",
        "sep=|\nsource|target|p\nSite 1|Site 2|.9\nSite 2|x, y|0.75",
        "Line\tFrom Bus\tTo Bus\tAvailability (%)\n\t-\t-\t%\nL1\tSite 1\tSite 2\t90\nL2\tSite 2\tx, y\t75\n",
        "q,nodeB,nodeA\n\"0,1\",Site 2,Site 1\nq,nodeB,nodeA\n0.25,\"x, y\",Site 2\n",
        "id#v_id_1#v_id_2#note#p\n1#Site 1#Site 2#a,b;c#0.9\n2#Site 2#x, y##0.75\n",
        "Site 1,Site 2,0.9\nSite 2,\"x, y\",0.75\n",
        "My links\nSite 1;Site 2;0,9\nSite 2;x, y;\uFF10,\uFF17\uFF15\nSum;;1,65\n",
        "\"Site 1\" \"Site 2\" {'p': 0.9}\n\"Site 2\" \"x, y\" {'kind': 'a, b', 'p': 0.75}\n",
        "# from to q\n\"Site 1\" \"Site 2\" 0,1\n\"Site 2\" \"x, y\" 0,25\n"
      })
  void aTableAsSavedEqualsACleanOne(String text) {
    assertThat(links(files.read(text))).containsExactly("Site 1--Site 2 0.9", "Site 2--x, y 0.75");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a b/b c | a--b, b--c
      node1 node2/node3 node4 | node1--node2, node3--node4
      node1,node2/A,B | A--B
      source target/source a | source--target, source--a
      u v/1 2/2 3 | 1--2, 2--3
      from,to/1.0,2/2.0,3 | 1--2, 2--3
      A,+X B,+Y 2/B,+Y C,+Z 3 | A,+X--B,+Y, B,+Y--C,+Z
      a -> b 0.5/b -- c 1 | a->b 0.5, b--c 1.0
      a->b 0.5/b--c 1 | a->b 0.5, b--c 1.0
      a--b/b--c | a--b, b--c
      0 1 2/1 2 3/2 0 4 | 0--1, 1--2, 2--0
      Source,Target,Type/a,b,Directed/b,c,Undirected | a->b, b--c
      """)
  void aHeaderIsToldFromALink(String lines, String expected) {
    assertThat(String.join(", ", links(files.read(lines.replace('/', '\n'))))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      left,right,p/a,b,0.9 | name them: 'from'=COLUMN 'to'=COLUMN
      from,to,p/a,b,0,9 | :2:1: error: this row has 4 cells
      from,to,p/a,,0.9/a,b,1 | nothing under 'to'
      from,to,p/a,b,n.a. | is 'n.a.', which is not a number
      from,to/a,b/"c,d/e,f | :3:1: error: this row cannot be read
      a,b,NaN/b,c,0.5 | must be a number, but is 'NaN'
      a b 1 2/b c 1 2 | 4 columns
      a b/c/b d | :2:1: error: expected two names
      """)
  void whatIsUnclearIsRefused(String lines, String message) {
    assertThat(files.error(lines.replace('/', '\n'))).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a b 0.5/b c 2 | read as 'weight', since 2
      a b 0.5/b c 1 | read as 'p'
      from,to,p/a,b,/b,c,0.5 | link 'a--b' has no probability
      from,to/Ulm,b/b,ULM | 'Ulm' and 'ULM' are two nodes
      from,to/a,b/#1,b | start with # are comments
      here,there/a,b/b,c | unlike the others
      from,to,mttf,mttr/a,b,900,4 | link-p = 'mttf / (mttf + mttr)'
      """)
  void whatIsAssumedIsSaid(String lines, String remark) {
    assertThat(remarks(files.read(lines.replace('/', '\n')))).contains(remark);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      1,250 | 0,5 | 1.25
      1,250 | 0.5 | 1250
      1.250 | 0,5 | 1250
      1.250 | 7 | 1.25
      1.250,5 | 7 | 1250.5
      1 250,5 km | 7 | 1250.5
      1'250.5 | 7 | 1250.5
      """)
  void aColumnShowsItsDecimalMark(String cell, String other, double length) {
    assertThat(
            files
                .read("from;to;Length (km)\na;b;" + cell + "\nb;c;" + other)
                .network()
                .links()
                .get(0)
                .length())
        .hasValue(length);
  }

  @Test
  void aCommaThatNothingExplainsIsNotGuessed() {
    assertThatThrownBy(
            () ->
                files.model(
                    "from;to;km\na;b;1,250", "import \"net\"", "default link [q = km / 1e6]"))
        .hasMessageContaining("write 1.250 or 1250");
  }

  @Test
  void optionsNameColumnsByHeadingOrNumber() {
    assertThat(
            links(
                files.model("km,left,right\n3,a,b\n", "import \"net\" [from = Right, to = LEFT]")))
        .containsExactly("b--a");
    assertThat(
            links(
                files.model(
                    "7 a b 0.5\n8 b c 1\n",
                    "import \"net\" [from = 2, to = 3]",
                    "default link [p = column4]")))
        .containsExactly("a--b 0.5", "b--c 1.0");
    assertThatThrownBy(
            () -> files.model("km,left,right\n3,a,b\n", "import \"net\" [from = lefd, to = right]"))
        .hasMessageContaining("did you mean 'left'");
  }

  @Test
  void aNodeTableFindsItsNodes() {
    Model byName =
        files.model(
            "id,town,p,lat,lng\n1,a,0.5,50,7\n2,b,,51,7\n", "link a -- b", "import nodes \"net\"");
    assertThat(nodes(byName)).containsExactly("a", "b");
    assertThat(byName.network().nodes().get(0).failure()).isEqualTo(new Failure.Fixed(0.5, 0.5));
    assertThat(byName.network().nodes().get(1).position()).isEqualTo(new Position.Globe(51, 7));
    assertThat(
            files
                .model("mote x_location y_location\n1 2.5 3\n", "import nodes \"net\"")
                .network()
                .nodes()
                .get(0)
                .position())
        .isEqualTo(new Position.Plane(2.5, 3));
    files.write("graph", Samples.GML.getBytes(StandardCharsets.UTF_8));
    Model byId =
        files.model("q,key\n0.25,2\n", "import \"graph\"", "import nodes \"net\" [id = key]");
    assertThat(byId.network().nodes().get(2).failure()).isEqualTo(new Failure.Fixed(0.75, 0.25));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",a,b,c/a,0,1,1/b,1,0,1/c,1,1,0/Total,2,2,2",
        ",A,B,C/a,0,1,1/b,1,0,1/c,1,1,0",
        ",a,b/a,0,0.9/b,0.9,0/c,0.8,0.7",
        "to,x,y,z,sum/x,0,1,1,2/y,1,0,1,2/z,1,1,0,2"
      })
  void aMatrixWithAStrayRowOrColumnIsNoListOfLinks(String rows) {
    assertThat(files.error(rows.replace('/', '\n'))).contains("looks like an adjacency matrix");
  }

  @Test
  void aDefaultThatTheFileOverridesIsReported() {
    assertThat(remarks(files.model("a b 1\n", "import \"net\"", "default link [p = 0.9]")))
        .contains("has no effect", "set links");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ,a,b,c/a,0,0.9,0.8/b,0.9,0,0/c,0.8,0,0 | a--b 0.9, a--c 0.8
      node;a;b;c/a;;0,9;/b;;;0,5/c;;; | a--b 0.9, b--c 0.5
      1 2 3/1 0 1 1/2 1 0 0/3 1 0 0 | 1--2, 1--3
      0 1 1/1 0 0/1 0 0 | 1--2, 1--3
      0 1 0 0/0 0 1 0/0 0 0 1/1 0 0 0 | 1->2, 2->3, 3->4, 4->1
      x,y,z/0,7,0/7,0,2/0,2,0 | x--y, y--z
      Distances/,a,b,c/c,0,3,0/a,0,5,0/b,5,0,3 | a--b, b--c
      1 2 1/2 3 1/3 1 1 | 1--2 1.0, 2--3 1.0, 3--1 1.0
      """)
  void aMatrixIsToldFromLinks(String lines, String expected) {
    assertThat(String.join(", ", links(files.read(lines.replace('/', '\n'))))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      sw#1 sw#2/sw#2 sw#3 @ sw#1--sw#2, sw#2--sw#3
      sw#1 sw#2 @ sw#1--sw#2
      a|1 b|2/b|2 c|3 @ a|1--b|2, b|2--c|3
      r,1 r,2/r,2 r,3 @ r,1--r,2, r,2--r,3
      New York,Boston/Boston,Los Angeles @ New York--Boston, Boston--Los Angeles
      a, b/b, c @ a--b, b--c
      """)
  void aSeparatorFitsEveryRow(String lines, String expected) {
    Model model = files.read(lines.replace('/', '\n'));
    assertThat(String.join(", ", links(model))).isEqualTo(expected);
    assertThat(remarks(model)).doesNotContain("fits every row");
  }

  @Test
  void twoSeparatorsThatFitAreBothNamed() {
    assertThat(remarks(files.read("a b;c\nd e;f")))
        .contains("fits every row", "read = separator=blank");
    assertThat(links(files.model("a b;c\nd e;f", "import \"net\" [separator = blank]")))
        .containsExactly("a--b;c", "d--e;f");
  }

  @ParameterizedTest
  @ValueSource(strings = {",", " ", "\t"})
  void tooManyColumnsNameTheLimit(String mark) {
    for (int count : new int[] {2000, 20_000}) {
      assertThat(
              files.error(
                  "from"
                      + mark
                      + "to"
                      + (mark + "c").repeat(count)
                      + "\na"
                      + mark
                      + "b"
                      + (mark + "1").repeat(count)))
          .contains("limit of 1000");
    }
  }

  @Test
  void aLineOfCountsDrawsAWarning() {
    assertThat(files.read("4 5\n1 2\n1 3\n2 3\n2 4\n3 4").remarks())
        .anyMatch(remark -> remark.message().contains("unlike the others"));
    assertThat(files.read("1 2\n2 3\n3 1").remarks())
        .noneMatch(remark -> remark.message().contains("unlike the others"));
  }
}
