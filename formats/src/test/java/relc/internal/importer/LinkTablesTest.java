package relc.internal.importer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static relc.internal.importer.Samples.links;
import static relc.internal.importer.Samples.remarks;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relc.internal.model.Failure;
import relc.internal.model.Model;

class LinkTablesTest {
  private static final String CABLES = "cable,from,to\nC1,A,M\nC2,M,B\nC3,A,B\n";
  private static final String TWINS = "from,to,circuit\nA,B,x\nA,B,y\n";
  private static final String IMPORT = "import links \"table\"";
  private final Samples files;

  LinkTablesTest(@TempDir Path folder) {
    this.files = new Samples(folder);
  }

  private Model model(String net, String table, String... lines) {
    files.write("table", table.getBytes(UTF_8));
    return files.model(net, "import \"net\"", String.join("\n", lines));
  }

  static List<String> risks(Model model) {
    return model.network().risks().stream()
        .map(
            risk ->
                risk.name()
                    + risk.members().stream()
                        .map(id -> model.network().component(id).name())
                        .toList())
        .toList();
  }

  @Test
  void rowsFindTheirLinksByAColumnOrByTheirEnds() {
    List<String> all = List.of("A--M 0.9", "M--B 0.8", "A--B 0.7");
    String byId = "Faults\nCable;Availability (%)\nC3;70\nC1;90,0\nC2;80\nTotal;240\n";
    assertThat(links(model(CABLES, byId, IMPORT + " [id = cable]"))).isEqualTo(all);
    assertThat(links(model(CABLES, byId, IMPORT))).isEqualTo(all);
    assertThat(links(model(CABLES, "to,from,p\nA,B,.7\nA,M,.9\nB,M,.8", IMPORT))).isEqualTo(all);
    assertThat(
            links(model(CABLES, "k,l,p\nA,B,.7\nA,M,.9\nB,M,.8", IMPORT + " [from = k, to = 2]")))
        .isEqualTo(all);
    assertThat(links(model("id,from,to\n1,A,B", "no,p\n1.0,0.5", IMPORT + " [id = no]")))
        .containsExactly("A--B 0.5");
  }

  @Test
  void endsMayBeTheIdsOfTheFile() {
    String gml =
        "graph [ node [id 1 label \"2\"] node [id 2 label \"x\"] node [id 3 label \"1\"] edge [source 1 target 2] edge [source 2 target 3] ]";
    assertThat(links(model(gml, "from,to,p\n1,2,0.5", IMPORT))).containsExactly("2--x 0.5", "x--1");
    assertThat(links(model(gml, "from,to,p\n1,x,0.5", IMPORT))).containsExactly("2--x", "x--1 0.5");
  }

  @Test
  void conditionsDefaultsAndLateLinksSeeTheTable() {
    Model model =
        model(
            CABLES,
            "from,to,rate,state\nA,M,0.1,old\nA,B,0.2,new\nM,B,0.3,new\nZ,A,0.4,new",
            IMPORT,
            "node Z",
            "candidate A -- Z",
            "remove links where state is old",
            "default link [q = rate]");
    assertThat(links(model)).containsExactly("M--B 0.7", "A--B 0.8", "A--Z 0.6");
  }

  @Test
  void parallelLinksTakeTheirRowsByCircuitOrInTurn() {
    assertThat(links(model(TWINS, "from,to,circuit,p\nA,B,y,0.2\nA,B,x,0.1", IMPORT)))
        .containsExactly("A--B 0.1", "A--B/2 0.2");
    Model inTurn = model(TWINS, "from,to,p\nB,A,0.2\nA,B,0.1", IMPORT);
    assertThat(links(inTurn)).containsExactly("A--B 0.2", "A--B/2 0.1");
    assertThat(remarks(inTurn)).contains("in the order of the files");
    assertThat(remarks(model(TWINS, "from,to,p\nA,B,0.2", IMPORT))).contains("several links");
    assertThatThrownBy(() -> model(TWINS, "from,to,p\nA,B,.1\nA,B,.2\nA,B,.3", IMPORT))
        .hasMessageContaining("3 rows differ for the 2 links");
  }

  @Test
  void noRowIsLostInSilence() {
    assertThatThrownBy(() -> model(CABLES, "cable,p\nC1,0.9\nC4,0.9", IMPORT))
        .hasMessageContaining("table:3:1: error: no link has the name or id 'C4'");
    assertThatThrownBy(() -> model(CABLES, "from,to,p\nA,Z,0.9\nA,A,0.9", IMPORT))
        .hasMessageContaining("unknown node 'Z'")
        .hasMessageContaining("no link between 'A' and 'A'");
    assertThatThrownBy(() -> model(CABLES, "cable,p\nC1,0.9\nC1,0.8", IMPORT))
        .hasMessageContaining("already has a row on line 2");
    assertThatThrownBy(() -> model(CABLES, "x,p\nC1,0.9", IMPORT))
        .hasMessageContaining("[id = COLUMN]");
    assertThat(remarks(model(CABLES, "cable,p\nC1,0.9", IMPORT))).contains("for 2 links");
  }

  @Test
  void devicesStandAtAnEndOfTheirLink() {
    String net = "id,from,to\n10,1,2\n11,2,3\n";
    String line = "import valves \"table\"";
    assertThat(links(model(net, ",link,node\n0,10,1\n1,10,2\n2,11,3", line))).hasSize(2);
    assertThat(links(model(net, "\tlink\tnode\n0\t10\t1\n1\t11\t2", line))).hasSize(2);
    assertThat(model(net, "link,node,\n10,1,0\n11,2,1", line).network().devices()).hasSize(2);
    assertThatThrownBy(() -> model(net, ",link,node\n0,10,3", line))
        .hasMessageContaining("'3' is not an end of the link '10'");
    assertThatThrownBy(() -> model(net, "a,b\nx,y", line))
        .hasMessageContaining("needs the columns 'link' and 'node'");
  }

  @Test
  void aRiskLacksWhatItsMembersDisagreeOn() {
    assertThatThrownBy(
            () ->
                model("from,to,duct,km\na,b,x,1\nb,c,x,2", "", "risk by duct [q = km / 9] = links"))
        .hasMessageContaining("all its members agree on");
  }

  @Test
  void risksByAColumnNeedNoLinks() {
    Model model =
        files.model(
            "id,rack\na,r1\nb,r1\nc,r2", "import nodes \"net\"", "risk by rack [q = 0.1] = nodes");
    assertThat(risks(model)).containsExactly("r1[a, b]", "r2[c]");
  }

  @Test
  void eachValueOfAColumnIsARisk() {
    String net =
        "from,to,p,duct\nA,B,0.9,\"101,102\"\nB,C,0.9,102; Bridge\nC,A,0.9,\"bridge, A\"\nC,D,0.9,-";
    assertThat(risks(model(net, "", "risk by duct [q = 0.1] = links")))
        .containsExactly("101[A--B]", "102[A--B, B--C]", "Bridge[B--C, C--A]", "duct/A[C--A]");
    Model model =
        model(
            net,
            "",
            "risk by duct [q = 0.1] = B -- C, C -- A",
            "remove 102, C -- A",
            "set Bridge [q = 0.5]");
    assertThat(risks(model)).containsExactly("Bridge[B--C]");
    assertThat(model.network().risks().get(0).failure()).isEqualTo(new Failure.Fixed(0.5, 0.5));
    assertThatThrownBy(() -> model(net, "", "risk by dcut [q = 0.1] = links"))
        .hasMessageContaining("did you mean 'duct'");
  }

  @Test
  void risksComeFromRowsOfATableAndFromTheModel() {
    assertThat(
            risks(
                model(
                    CABLES,
                    "cable,duct\nC1,d\nC1,e\nC3,d",
                    IMPORT,
                    "risk by duct [q = 0.1] = links")))
        .containsExactly("d[A--M, A--B]", "e[A--M]");
    Model model =
        model(
            CABLES,
            "cable,duct,odds\nC1,d,0.5\nC3,d,0.5",
            IMPORT,
            "risk by duct [q = odds] = links");
    assertThat(model.network().risks().get(0).failure()).isEqualTo(new Failure.Fixed(0.5, 0.5));
    assertThat(
            risks(
                model(
                    CABLES,
                    "",
                    "attribute feed",
                    "node A, B [feed = 7]",
                    "risk by feed [q = 0.1] = nodes")))
        .containsExactly("7[A, B]");
  }
}
