package relc.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static relc.internal.importer.Samples.links;
import static relc.internal.importer.Samples.nodes;
import static relc.internal.importer.Samples.remarks;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.model.Demand;
import relc.internal.model.Model;

/** The formats of other fields, and those that are refused by name. */
class OtherFormatsTest {
  static final String GEXF =
      """
      <gexf xmlns:viz="v"><graph defaultedgetype="undirected">
      <attributes class="edge"><attribute id="0" title="p"><default>0.9</default></attribute></attributes>
      <nodes><node id="g" label="West"><nodes><node id="0" label="a"><viz:position x="0" y="3"/></node></nodes></node>
      <node id="1" label="b"><viz:position x="4" y="0"/></node><node id="2" label="c"/></nodes>
      <edges><edge source="0" target="1"/><edge source="1" target="2" type="directed"><attvalues><attvalue for="0" value="0.5"/></attvalues></edge></edges>
      </graph></gexf>""";
  static final String PAJEK =
      """
      % three sites
      *Vertices 4
      1 "site a" 0.1 0.2 box ic Red
      2 b
      *Edges
      1 2 2.5 p Dots
      *Arcslist
      2 3 4
      *Partition kinds
      *Vertices 4
      1
      """;
  static final String MATPOWER =
      """
      function mpc = small
      mpc.bus = [ % number, type, load
        1 3 0;
        2 1 50;  3 1 40
        4 4 7;
      ];
      mpc.gen = [1 0 0 0 0 1 100 1 80; 1 0 0 0 0 1 100 1 20; 2 0 0 0 0 1 100 0 99];
      mpc.branch = [
        1 2 0.01 0.1 0 250 0 0 0 0 1;
        2, 1, 0.01, 0.1, 0, 0, 0, 0, ...
          1.05, 0, 1;
        2 3 0.01 0.1 0 0 0 0 0 0 1;
        3 1 0.01 0.1 0 0 0 0 0 0 0;
        3 4 0.01 0.1 0 0 0 0 0 0 1;
      ];
      """;
  static final String EPANET =
      """
      [JUNCTIONS]
      J1 10 5 ;first
      J2 10
      [RESERVOIRS]
      R 50
      [PIPES]
      P1 J1 J2 1000 12 100 0 Open
      P2 J2 J1 5280 12 100 0 Open
      P3 J2 R 10 12 100 0 Open
      [PUMPS]
      U1 R J1 HEAD 1
      [DEMANDS]
      J2 3
      J2 4
      [STATUS]
      P3 Closed
      """;
  static final String NET2PLAN =
      """
      <network version="5"><node id="2" name="A" xCoord="2" yCoord="50"/><node id="3" name="B" xCoord="3" yCoord="50"/><node id="4" name="C"/>
      <layer name="IP"><link originNodeId="2" destinationNodeId="4"/></layer>
      <layer name="WDM" isDefaultLayer="true"><link originNodeId="2" destinationNodeId="3" lengthInKm="70"/><link originNodeId="3" destinationNodeId="2" lengthInKm="70"/>
      <link originNodeId="3" destinationNodeId="4"/><demand ingressNodeId="2" egressNodeId="4" offeredTraffic="6"/></layer></network>""";
  static final String GEOJSON =
      """
      {"type": "FeatureCollection", "features": [
      {"type": "Feature", "geometry": {"coordinates": [[[0, 0], [1, 0]], [[1, 0], [1, 1.00001]]], "type": "MultiLineString"}, "properties": {"p": 0.9}},
      {"type": "Feature", "geometry": {"type": "Point", "coordinates": [0, 0]}, "properties": {"name": "A"}},
      {"type": "Feature", "geometry": {"type": "Point", "coordinates": [1, 0, 30]}, "properties": {"name": "B"}},
      {"type": "Feature", "geometry": {"type": "Point", "coordinates": [1, 1]}, "properties": {"name": "C"}}]}""";
  static final String MTX =
      "%%MatrixMarket matrix coordinate real general\n% note\n4 4 3\n1 2 0.9\n2 1 0.9\n3 3 5\n";
  static final List<String> ALL =
      List.of(
          GEXF,
          PAJEK,
          MATPOWER,
          EPANET,
          NET2PLAN,
          GEOJSON,
          MTX,
          ",a,b,c\na,0,0.9,0.8\nb,0.9,0,0.7\nc,0.8,0.7,0\n");

  private final Samples files;

  OtherFormatsTest(@TempDir Path folder) {
    this.files = new Samples(folder);
  }

  @Test
  void gexf() {
    Model model = files.read(GEXF);
    assertThat(nodes(model)).containsExactly("a", "b", "c");
    assertThat(links(model)).containsExactly("a--b 0.9", "b->c 0.5");
    assertThat(model.network().links().get(0).length()).hasValue(5);
  }

  @Test
  void pajek() {
    Model model = files.read(PAJEK);
    assertThat(links(model)).containsExactly("site a--b", "b->3", "b->4");
    assertThat(model.network().links().get(0).data()).containsEntry("weight", "2.5");
    assertThat(links(files.read("*Vertices 3 1\n*Matrix\n1 1"))).containsExactly("1--2", "1--3");
  }

  @Test
  void matpowerLeavesOutWhatIsOutOfService() {
    Model model = files.read(MATPOWER);
    assertThat(links(model)).containsExactly("1--2", "1--2/2", "2--3");
    assertThat(model.network().nodes())
        .extracting(node -> node.data().get("load") + " " + node.data().get("generation"))
        .containsExactly("0 100", "50 0", "40 0");
    assertThat(model.network().links().get(0).capacity()).hasValue(250);
    assertThat(model.network().links().get(1).data()).containsEntry("kind", "transformer");
    assertThat(remarks(model)).contains("left out 3 rows");
    assertThat(remarks(files.model(MATPOWER, "import \"net\" [all = true]")))
        .contains("remove links where status is 0");
    assertThat(remarks(files.read(MATPOWER + "mpc.bus(:, PD) = mpc.bus(:, PD) / 1e3;")))
        .contains("is not run");
  }

  @Test
  void epanetHasFeetUnlessItsFlowsAreMetric() {
    Model model = files.model(EPANET, "import \"net\"", "set links [length = km(length)]");
    assertThat(model.network().links())
        .extracting(link -> link.length().orElseThrow())
        .containsExactly(0.3048, 1.609344, 0.003048, 0.0);
    assertThat(model.network().nodes())
        .extracting(node -> node.data().get("demand"))
        .containsExactly("5", "7", "0");
    assertThat(remarks(model)).contains("remove links where status is Closed");
    assertThat(
            files
                .model(
                    EPANET + "[OPTIONS]\nUnits LPS",
                    "import \"net\"",
                    "set links [length = km(length)]")
                .network()
                .links()
                .get(0)
                .length())
        .hasValue(1);
  }

  @Test
  void net2PlanPairsItsLinks() {
    Model model = files.read(NET2PLAN);
    assertThat(links(model)).containsExactly("A--B", "B->C");
    assertThat(model.demands()).containsExactly(new Demand.Pair(0, 2, 6, 0));
    assertThat(links(files.model(NET2PLAN, "import \"net\" [layer = ip]"))).containsExactly("A->C");
  }

  @Test
  void aLineIsAsLongAsItsWayAndSaysWhatItPasses() {
    double degree = 6371 * Math.PI / 180;
    Model model = files.read(GEOJSON);
    assertThat(links(model)).containsExactly("A--C 0.9");
    assertThat(model.network().links().get(0).length().orElseThrow())
        .isCloseTo(2.00001 * degree, within(1e-9));
    assertThat(remarks(model)).contains("passes a node");
    assertThat(links(files.model(GEOJSON, "import \"net\" [split = true]")))
        .satisfiesExactly(
            link -> assertThat(link).startsWith("A--B 0.94868"),
            link -> assertThat(link).startsWith("B--C 0.94868"));
    assertThat(remarks(files.model(GEOJSON, "import \"net\" [snap = 0]")))
        .contains("where there is no point");
    assertThat(links(files.read(GEOJSON.replace("\"p\": 0.9", "\"from\": \"B\", \"to\": \"C\""))))
        .containsExactly("B--C");
  }

  @Test
  void matrixMarket() {
    assertThat(nodes(files.read(MTX))).hasSize(4);
    assertThat(links(files.read(MTX))).containsExactly("1--2 0.9");
    assertThat(
            links(
                files.read("%%MatrixMarket matrix array integer symmetric\n3 3\n0\n2\n0\n0\n4\n0")))
        .containsExactly("2--1", "3--2");
    assertThat(files.error(MTX.replace("4 4 3", "4 4 9"))).contains("promises 9");
    assertThat(files.error(MTX.replace("4 4 3", "4 5 3"))).contains("not square");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 Alpha~2 Beta~#~1 2 | TGF
      a 1~b 2~#~a b cable | TGF
      c a graph~p edge 3 2~e 1 2~e 2 3 | DIMACS
      p tw 3 2~1 2~2 3 | DIMACS
      0, 100.00, 33, 0, 1, 60.00 / PSS(R)E 33~title~~1,'A',138.0 | PSS/E
      dl n=3~data:~1 2 | UCINET
      nodedef>name~a~edgedef>node1,node2~a,b | GDF
      graph LR~a --> b | Mermaid
      [JUNCTIONS]~J1 0~[CONDUITS]~C1 J1 J2 | SWMM
      '# a~b 1~# b~c 2' | LGL
      <mxfile><diagram/></mxfile> | draw.io
      a b c d~b c~c d e | adjacency list
      """)
  void whatIsNotReadIsNamed(String lines, String name) {
    assertThat(files.error(lines.replace('~', '\n'))).contains(name);
  }
}
