package relc.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static relc.internal.importer.LinkTablesTest.risks;
import static relc.internal.importer.Samples.links;
import static relc.internal.importer.Samples.remarks;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Model;

/** What the programs of a field make of their own files, and what is said of the rest. */
class DomainFormatsTest {
  private static final String WATER =
      """
      [JUNCTIONS]
      1 0 10
      2 0 1 big
      3 0 7 big
      [RESE]
      R 100
      [PIPES]
      1 R 1 1000 12 100
      2 1 2 1000 12 100 0 Closed.
      10 2 3 1000 12 100 CV
      11x R 3 1000 12 100
      [VALVES]
      va 1 3 12 PRV 5
      vb R 2 12 TCV 5
      [PUMPS]
      pu R 3 HEAD 1
      """;
  private static final String IMPORT = "import \"net\"";
  private final Samples files;

  DomainFormatsTest(@TempDir Path folder) {
    this.files = new Samples(folder);
  }

  private static List<String> values(List<? extends Component> components, String key) {
    return components.stream()
        .map(
            each ->
                (each instanceof Component.Link link ? link.data() : ((Component.Node) each).data())
                    .getOrDefault(key, ""))
        .toList();
  }

  private List<String> states(String lines) {
    return values(files.read(WATER + "[STAT]\n" + lines).network().links(), "status");
  }

  @Test
  void epanetSetsTheStatusOfRangesAndValves() {
    assertThat(states("")).containsExactly("Open", "Closed", "CV", "Open", "", "", "");
    assertThat(states("1 11 CLOSED\n2 open\n1 0.5"))
        .containsExactly("CLOSED", "open", "CV", "CLOSED", "", "", "");
    assertThat(states("va vb Closed\nvb 20")).endsWith("Closed", "", "");
    assertThat(remarks(files.read(WATER + "[STATUS]\n1 11 CLOSED\npu 0\nzz Closed")))
        .contains(
            "remove links where status is CLOSED\n",
            "the pump 'pu' starts closed",
            "sets no link's status")
        .doesNotContainIgnoringCase("status is open");
    assertThat(remarks(files.read(WATER + "[CONTROLS]\nLINK 1 CLOSED AT TIME 5")))
        .contains("controls and rules");
  }

  @Test
  void epanetsMeanDemandHasPatternsAndTheMultiplier() {
    String net =
        WATER
            + "[PATT]\nbig 80\nbig 100\nday 1 2\n[DEMA]\n3 2\n3 1 big\n[OPTI]\nUNIT LPS\nPATT day\nDEMAND MULT 2\nDEMAND MODEL PDA";
    Model model =
        files.model(
            net, IMPORT, "set nodes [q = mean_demand / 1000]", "set links [q = km(length) / 2]");
    assertThat(values(model.network().nodes(), "demand")).containsExactly("10", "1", "3", "0");
    assertThat(values(model.network().nodes(), "mean_demand"))
        .containsExactly("30", "180", "186", "0");
    assertThat(links(model)).contains("R--1 0.5");
    assertThat(remarks(model)).doesNotContain("base demand");
    assertThat(remarks(files.model(net, IMPORT, "set nodes [q = demand / 1000]")))
        .contains("'mean_demand'", "3 nodes");
  }

  @Test
  void aNameOfAJunctionAndOfAPipeDrawsANote() {
    assertThat(remarks(files.model(WATER, IMPORT, "set 2 [p = 0.5]")))
        .contains("links where id is 2");
    assertThat(remarks(files.model(WATER, IMPORT, "set 3 [p = 0.5]")))
        .doesNotContain("where id is");
  }

  @Test
  void matpowerRowsHaveArithmeticAndSwitches() {
    Model model =
        files.read(
            """
            mpc.baseMVA = 100; off = 0;
            Z = mpc.baseMVA ./ 2; % ohms
            mpc.bus = [ 1.0 REF 10; 2 1.0 3 * (4 - 2); 3e0, 1, -Z -1; 4 1 1 - 2 ];
            mpc.gen = [ 1 0 0 9 -9 1 100 1 Z /2 0 ];
            mpc.branch = [
              1 2.0 0.5 / Z 0.1 0 sqrt(Z *2) 0 0 0 0 1
              2 3 0.1 + 0.1 0.1 0 Inf 0 0 0 0 off
              3 4 0 0 0 0 0 0 0 0 unknown
            ];
            mpc.switch = [ 1 3 0 0 1 7 1; 1 4 0 0 0 7 1; 2 4 0 0 1 7 0 ];
            mpc.ne_branch = [ 2 4 0 0 ];
            """);
    assertThat(links(model)).containsExactly("1--2", "3--4", "1--3");
    assertThat(values(model.network().nodes(), "load")).containsExactly("10", "6", "-50", "-1");
    assertThat(values(model.network().nodes(), "generation")).startsWith("25");
    assertThat(values(model.network().links(), "capacity")).containsExactly("10", "", "7");
    assertThat(remarks(model))
        .contains("left out 3 rows", "'unknown' gives no", "1 candidate line");
  }

  @Test
  void pajekHasRelationsAndTimes() {
    String net =
        "*Vertices 3\n1 \"a [1]\" [1-*]\n2 b\n3 c\n*Edges :1 \"fibre\"\n*Edges :2 \"radio\"\n2 3\n*Edges\n1: 1 2 5 [1-3, 7] q 0.5\n2:1 3";
    Model model = files.read(net);
    assertThat(links(model)).containsExactly("b--c", "a [1]--b 0.5", "a [1]--c");
    assertThat(values(model.network().links(), "relation"))
        .containsExactly("radio", "fibre", "radio");
    assertThat(remarks(model))
        .contains("changes over time", "remove links where relation is fibre");
  }

  @Test
  void everyKindOfTimeInGexfDrawsTheWarning() {
    for (String edge :
        List.of(
            " endopen='3'>",
            " intervals='[1,2]'>",
            "><slices><slice start='1'/></slices>",
            "><attvalues><attvalue for='w' value='1' end='2'/></attvalues>")) {
      assertThat(
              remarks(
                  files.read(
                      "<gexf><graph><nodes><node id='a'/><node id='b'/></nodes><edges><edge source='a' target='b'"
                          + edge
                          + "</edge></edges></graph></gexf>")))
          .contains("changes over time");
    }
  }

  @Test
  void theAttributesOfAJsonGraphAreNotItsLists() {
    String own = "\"graph\": {\"nodes\": [\"x\"], \"edges\": {\"count\": 1}, \"directed\": true}";
    String lists =
        "\"directed\": false, \"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"links\": [{\"source\": \"a\", \"target\": \"b\"}]";
    for (String text :
        List.of(own + "," + lists, lists + "," + own, "\"nodes\": 2, \"graph\": {" + lists + "}")) {
      Model model = files.read("{" + text + "}");
      assertThat(Samples.nodes(model)).containsExactly("a", "b");
      assertThat(links(model)).containsExactly("a--b");
    }
  }

  @Test
  void net2PlanBringsItsRisksAndSaysWhatItLeaves() {
    String net =
        """
        <network version="6"><node id="2" xCoord="0" yCoord="0" name="A"/><node id="3" xCoord="1" yCoord="0" name="B"/>
        <layer id="1"><link id="5" originNodeId="2" destinationNodeId="3" isUp="true"/>
        <link id="6" originNodeId="3" destinationNodeId="2" isUp="false"/>
        <sourceRouting><route id="7"/></sourceRouting></layer>
        <srg id="8" meanTimeToFailInHours="100" meanTimeToRepairInHours="4" nodes="2" links="6"/>
        <srg id="9" name="Duct" meanTimeToFailInHours="1" meanTimeToRepairInHours="1"><link layerId="1" linkId="5"/><link linkId="77"/></srg>
        </network>
        """;
    Model model = files.read(net);
    assertThat(risks(model)).containsExactly("srg8[A, A--B]", "Duct[A--B]");
    assertThat(model.network().risks().get(0).failure())
        .isEqualTo(new Failure.Repairable(0.01, 0.25));
    assertThat(remarks(model)).contains("the routes of", "is_up is false", "part of 1 shared risk");
    assertThat(risks(files.model(net, IMPORT + " [directed = true]")))
        .containsExactly("srg8[A, B->A]", "Duct[A->B]");
    assertThat(risks(files.model(net, IMPORT, "risk mine [q = 0.1] = A")))
        .containsExactly("mine[A]");
  }

  @Test
  void aDiagonalAndRowsOfNoCircuitsAreNamed() {
    assertThat(remarks(files.read(",A,B\nA,1,0.9\nB,0.9,0.5")))
        .contains("diagonal", "node B [p = 0.5]");
    String table = "from,to,circuits\nA,B,0.0\nB,C,1\nC,A,0.5";
    assertThat(remarks(files.read(table)))
        .contains("remove links where circuits is", "counted as whole");
    assertThat(
            remarks(
                files.model("from,to,circuits\nA,B,0\nB,C,1", IMPORT + " [parallel = circuits]")))
        .contains("left out 1 row");
  }

  @Test
  void theFieldSaysWhetherOpenOrClosedIsOut() {
    String rows = ",status\nA,B,1,closed\nB,C,1,closed\nC,A,1,open";
    assertThat(remarks(files.read("from,to,diameter" + rows))).contains("status is closed");
    assertThat(remarks(files.read("from,to,r_ohm" + rows))).contains("status is open");
  }
}
