package relc.internal.importer;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static relc.internal.importer.Samples.links;
import static relc.internal.importer.Samples.nodes;
import static relc.internal.importer.Samples.remarks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.model.Component;
import relc.internal.model.Model;
import relc.internal.source.InputException;

class MapsTest {
  static final String KML =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Net</name>
      <Style id="s"><IconStyle><Icon><href>pin.png</href></Icon></IconStyle></Style>
      <Folder><name>Sites</name>
      <Placemark><name>Köln</name><LookAt><longitude>3</longitude></LookAt><Point><coordinates>10, 50, 0</coordinates></Point></Placemark>
      <Placemark><name>B</name><Point><coordinates>10.2,50</coordinates></Point></Placemark>
      <Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>1,1 2,2 1,2 1,1</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>
      </Folder><Folder><name>Routes</name>
      <Placemark><ExtendedData><SchemaData><SimpleData name="P">0.9</SimpleData></SchemaData>
      <Data name="owner"><displayName>Owner</displayName><value>x</value></Data></ExtendedData>
      <MultiGeometry><Point><coordinates>10.1,49.99</coordinates></Point>
      <LineString><coordinates>10,50,0 10.1,49.99,0
        10.2,50,0</coordinates></LineString></MultiGeometry></Placemark>
      <Placemark><description><![CDATA[<html><head><style>a {color: red}</style></head><body><table><tr><td>Route 2</td></tr>
      <tr bgcolor="#D4E4F3">
      <td><b>Availability</b></td>
      <td>80%</td></tr><tr><td>Length</td><td>&lt;Null&gt;</td></tr></table></body></html>]]></description>
      <LineString><coordinates>10,50 10.2,50</coordinates></LineString></Placemark>
      </Folder></Document></kml>""";

  private static final String A = point("'name': 'A'", "10, 50");
  private static final String M = point("'name': 'M'", "10.1, 50");
  private static final String B = point("'name': 'B'", "10.2, 50");

  static final String STATED =
      in(
          "EPSG:25832",
          map(
              point("'id': 1", "500, 0"),
              line("'from': 1, 'to': 2, 'p': 0.9", "500 0, 900 0", "900 500, 900 0"),
              line("'from': 2, 'to': 3", "900 500, 700 0"),
              line("'q': 0.1", "700 0, 700 -90", "0 0, 5 5")));

  private final Samples files;

  MapsTest(@TempDir Path folder) {
    files = new Samples(folder);
  }

  private static String feature(String properties, String type, String coordinates) {
    return "{'type': 'Feature', 'properties': {%s}, 'geometry': {'type': '%s', 'coordinates': %s}}"
        .formatted(properties, type, coordinates);
  }

  private static String point(String properties, String at) {
    return feature(properties, "Point", "[" + at + "]");
  }

  /** Takes parts such as "10 50, 10.1 50". */
  private static String line(String properties, String... parts) {
    return feature(
        properties,
        "MultiLineString",
        Stream.of(parts)
            .map(part -> "[[" + part.replace(", ", "],[").replace(' ', ',') + "]]")
            .collect(Collectors.joining(",", "[", "]")));
  }

  private static String map(String... features) {
    return ("{'type': 'FeatureCollection', 'features': [" + String.join(",\n", features) + "]}")
        .replace('\'', '"');
  }

  private static String in(String system, String map) {
    return "{\"crs\": {\"type\": \"name\", \"properties\": {\"name\": \""
        + system
        + "\"}}, "
        + map.substring(1);
  }

  private Model read(String map, String options) {
    return files.model(map, "import \"net\" [" + options + "]");
  }

  private Model layers(String first, String second, String... lines) {
    files.write("other", second.getBytes(UTF_8));
    return lines.length > 0
        ? files.model(first, lines)
        : files.model(first, "import \"net\"", "import \"other\"");
  }

  private static List<String> values(Model model, String key) {
    return model.network().links().stream().map(link -> link.data().get(key)).toList();
  }

  @Test
  void kmlHasItsAttributesInThreeForms() {
    Model model = files.read(KML);
    assertThat(nodes(model)).containsExactly("Köln", "B");
    assertThat(links(model)).containsExactly("Köln--B 0.9", "Köln--B/2 0.8");
    assertThat(values(model, "folder")).containsOnly("Routes");
    assertThat(values(model, "owner")).containsExactly("x", null);
    assertThat(model.network().links().get(1).length().orElseThrow())
        .isCloseTo(14.295, within(1e-3));
    assertThat(remarks(model)).contains("left out 1 feature");
    assertThat(remarks(files.read(KML.replace("80%", "high")))).contains("no plain number");
    assertThat(files.error(KML.replace("10.2,50<", "10,2,50,0<"))).contains("is no position");
  }

  private static byte[] kmz(String main) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("doc.kml"));
      zip.write(main.getBytes(UTF_8));
      zip.putNextEntry(new ZipEntry("layers/net.kml"));
      zip.write(KML.getBytes(UTF_16));
    }
    return bytes.toByteArray();
  }

  @Test
  void kmzHoldsItsLayersAndNamesThoseThatItLacks() throws IOException {
    String link = "<kml><NetworkLink><Link><href>layers/net.kml</href></Link></NetworkLink></kml>";
    Model model = files.read(kmz(link));
    assertThat(links(model)).containsExactly("Köln--B 0.9", "Köln--B/2 0.8");
    assertThat(remarks(model)).doesNotContain("not followed");
    assertThat(remarks(files.read(kmz(link.replace("net.kml", "more.kml")))))
        .contains("not followed");
  }

  @Test
  void aDamagedKmzGivesTheNetworkOrADiagnostic() throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 100; round++) {
      byte[] bytes = kmz("<kml/>");
      bytes[random.nextInt(4, bytes.length)] ^= 0x55;
      try {
        assertThat(links(files.read(bytes))).hasSize(2);
      } catch (InputException e) {
        refused++;
        assertThat(e.getMessage()).containsPattern(":\\d+:\\d+: error: ");
      }
    }
    assertThat(refused).isBetween(1, 99);
  }

  @Test
  void collectionsOfGeometriesAreRead() {
    String collection =
        "{'type': 'Feature', 'properties': {'p': 0.9}, 'geometry': {'type': 'GeometryCollection', 'geometries': [{'type': 'LineString', 'coordinates': [[10, 50, null], ['10.1', '50', 3]]}, {'coordinates': [[10.2, 50], [10.1, 50]], 'type': 'LineString'}]}}";
    assertThat(links(files.read(map(A, B, collection)))).containsExactly("A--B 0.9");
  }

  @Test
  void partsStayJoinedAtAStationAndInARing() {
    assertThat(links(files.read(map(A, M, B, line("", "10 50, 10.1 50", "10.2 50, 10.1 50")))))
        .containsExactly("A--M", "B--M");
    assertThat(links(files.read(map(line("", "10 50, 10.1 50", "10 50, 10 50.1, 10.1 50")))))
        .hasSize(2);
    assertThat(links(files.read(map(line("", "179 0, 180 0", "-180 0, -179 0")))))
        .containsExactly("179 0---179 0");
  }

  @Test
  void piecesInSeriesAreTheLine() {
    Model model =
        read(
            map(
                A,
                point("'name': 'M'", "10.05, 50"),
                B,
                line(
                    "'q': 1e-12, 'length_km': 20, 'mttf': 100, 'fault_rate': 2, 'loss_per_km': 3, 'Availability (%)': 0.01",
                    "10 50, 10.15 50, 10.2 50")),
            "split = true");
    Map.of(
            "q",
            2.5e-13,
            "length_km",
            5.0,
            "mttf",
            400.0,
            "fault_rate",
            2.0,
            "loss_per_km",
            3.0,
            "availability (%)",
            10.0,
            "line_share",
            0.25)
        .forEach(
            (key, value) ->
                assertThat(Double.parseDouble(values(model, key).get(0)))
                    .as(key)
                    .isCloseTo(value, within(1e-6 * value)));
    assertThat(remarks(model)).contains("the whole line's 'fault_rate'");
    assertThat(values(model, "geometry"))
        .containsExactly(null, "LINESTRING (10.05 50.0, 10.15 50.0, 10.2 50.0)");
  }

  @Test
  void aDistanceIsFromTheNearestBend() {
    Model model =
        files.model(
            map(line("", "0 0, 1 1, 2 0")),
            "import \"net\"",
            "default link [q = distance(2, 1) / 1000]");
    assertThat(model.network().links().get(0).failure().steadyState().orElseThrow().q())
        .isCloseTo(Math.toRadians(6.371), within(1e-6));
  }

  @Test
  void aDistanceInWebMercatorHasItsScale() {
    String map = in("EPSG:3857", map(line("", "5000 8399737.89, 6000 8399737.89")));
    Model model =
        files.model(map, "import \"net\"", "set links [q = distance(6100, 8399737.89) / 100]");
    assertThat(model.network().links().get(0).failure().steadyState().orElseThrow().q())
        .isCloseTo(Math.cos(Math.toRadians(60)), within(1e-6));
  }

  @Test
  void linesInOneDuctMeetOnlyWhereTheyPart() {
    String shared = "10 50, 10.02 50.01, 10.04 50, 10.06 50.01, ";
    assertThat(
            links(
                read(
                    map(A, line("", shared + "10.2 50"), line("", shared + "10.2 50.1")),
                    "split = true")))
        .hasSize(4);
    assertThat(
            remarks(
                files.read(map(A, B, line("", shared + "10.2 50"), line("", shared + "10.2 50")))))
        .doesNotContain("not joined");
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:25832, 1000, 1",
    "http://www.opengis.net/def/crs/EPSG/0/27700, 1000, 1",
    "urn:ogc:def:crs:EPSG:6.6:2222, 1000, 0.3048",
    "urn:ogc:def:crs:EPSG::2263, 1000, 0.3048006",
    "EPSG:3857, 499.4413, 0.4994413"
  })
  void aDeclaredSystemGivesLengthsTheirUnit(String system, double length, double km) {
    // In Web Mercator this is at 60 degrees north.
    String map = in(system, map(line("", "5000 8399737.89, 6000 8399737.89")));
    Component.Link link =
        files
            .model(map, "import \"net\"", "set links [q = km(length) / 10]")
            .network()
            .links()
            .get(0);
    assertThat(link.length().orElseThrow()).isCloseTo(length, within(1e-3));
    assertThat(link.failure().steadyState().orElseThrow().q()).isCloseTo(km / 10, within(1e-7));
  }

  @Test
  void aSurveyKeepsItsShortLinesUnlessSnapIsGiven() {
    String map =
        in(
            "EPSG:25832",
            map(
                line("", "1000 0, 1500 0"),
                line("", "1503.02 0, 2000 0"),
                line("", "1500 0, 1503 0"),
                line("", "2040 0, 3000 0")));
    assertThat(nodes(files.read(map))).hasSize(6);
    assertThat(nodes(read(map, "snap = 0.05"))).hasSize(4);
    assertThat(remarks(files.read(in("EPSG:25832", map(A, B))))).contains("read as degrees");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 7.1, 7.1, 14.3, 0, 11.1",
    "0, 10, 10, 25, 0, 8",
    "0, 7, 7, 14, 100, 111",
    "0+000, 7+100, 7+100, 14+300, 0+000, 11+100"
  })
  void kilometreMarksAreNoEnds(String a, String b, String c, String d, String e, String f) {
    String marks = "'from': '%s', 'to': '%s'";
    String map =
        map(
            line(marks.formatted(a, b), "10 50, 10.1 50"),
            line(marks.formatted(c, d), "10.1 50, 10.2 50"),
            line(marks.formatted(e, f), "10.2 50, 10.2 50.1"));
    Model model = files.read(map);
    assertThat(links(model))
        .containsExactly("10 50--10.1 50", "10.1 50--10.2 50", "10.2 50--10.2 50.1");
    assertThat(remarks(model)).contains("kilometre marks");
    assertThat(nodes(read(map, "from = from, to = to"))).contains(a, b, f);
  }

  @Test
  void idsOutrankPositionsAndPositionsNames() {
    String map =
        map(
            line("'from_id': 'A', 'to_id': 'x'", "10 50, 10.1 50"),
            line("'from_id': 'y', 'to_id': 'B'", "10.1 50, 10.2 50"));
    assertThat(links(files.read(map))).containsExactly("A--x", "y--B");
    assertThat(remarks(files.read(map))).contains("'x' and 'y' are at one place");
    assertThat(links(files.read(map.replace("_id", "_name")))).containsExactly("A--x", "x--B");
    assertThat(remarks(files.read(map.replace("_id", "_name")))).contains("not by the name 'y'");
    assertThat(
            links(
                files.read(
                    map(
                        line("'from': 1, 'to': 2", "10 50, 10.1 50"),
                        line("'from': 2, 'to': 3", "10.102 50, 10.2 50")))))
        .containsExactly("1--2", "2--3");
  }

  @Test
  void valuesThatNoPointBearsLeaveLinesWhereTheyAreDrawn() {
    for (String properties :
        List.of("'v1': 220, 'v2': 110", "'from_id': 7, 'to_id': 8", "'from': 'x', 'to': 'y'")) {
      String map =
          map(A, M, B, line(properties, "10 50, 10.1 50"), line(properties, "10.1 50, 10.2 50"));
      assertThat(links(files.read(map)))
          .map(link -> link.replace("B--M", "M--B").replace("M--A", "A--M"))
          .as(properties)
          .containsExactly("A--M", "M--B");
    }
  }

  @Test
  void idsReferToTheAttributeThatTheDrawingShows() {
    String points =
        map(
            "{'id': 0, " + point("'name': 'A', 'bus': 1", "10, 50").substring(1),
            "{'id': 1, " + point("'name': 'M', 'bus': 2", "10.1, 50").substring(1),
            "{'id': 2, " + point("'name': 'B', 'bus': 0", "10.2, 50").substring(1));
    String lines =
        map(
            line("'bus0': 1, 'bus1': 2", "10 50, 10.1 50"),
            line("'bus0': 2, 'bus1': 0", "10.1 50, 10.19 50"));
    assertThat(links(layers(lines, points))).containsExactly("A--M", "M--B");
  }

  @Test
  void layersMeetByPositionAndByNearNames() {
    String west = map(A, M, line("", "10 50, 10.1 50"));
    String east = map(point("'name': 'M'", "10.101, 50"), B, line("", "10.101 50, 10.2 50"));
    assertThat(links(layers(west, east))).containsExactly("A--M", "M--B");
    String far = east.replace("10.101", "10.3");
    assertThat(nodes(layers(west, far))).containsExactly("A", "M/10.1 50", "M/10.3 50", "B");
    assertThat(remarks(layers(west, far))).contains("'M' also names another place");
    assertThat(
            links(layers(west, far, "import \"net\" [id = name]", "import \"other\" [id = name]")))
        .containsExactly("A--M", "M--B");
    assertThat(remarks(layers(west, in("EPSG:25832", map(point("", "5000, 5000"))))))
        .contains("another coordinate system");
  }

  @Test
  void eachLayerHasItsOwnOptions() {
    String lines = map(line("", "10 50, 10.2 50"));
    String points = map(A, M, B).replace("name", "code");
    assertThat(
            links(
                layers(
                    lines,
                    points,
                    "import nodes \"other\" [id = code]",
                    "import \"net\" [split = true, directed = true]")))
        .containsExactly("A->M", "M->B");
    assertThatThrownBy(() -> layers(lines, points, "import \"net\"", "import \"other\" [id = cod]"))
        .hasMessageContaining("no node has the attribute 'cod'");
    assertThat(
            nodes(
                layers(
                    lines, points, "import \"net\"", "for i in 1 to 0 {", "import \"other\"", "}")))
        .containsExactly("10 50", "10.2 50");
  }

  @Test
  void oneWayLinesAreNamedUntilAnOptionActs() {
    String map =
        map(
            A,
            M,
            B,
            line("'directed': true, 'from': 'M', 'to': 'A'", "10 50, 10.1 50"),
            line("'directed': false", "10.1 50, 10.2 50"));
    assertThat(links(files.read(map))).containsExactly("M--A", "M--B");
    assertThat(remarks(files.read(map))).contains("read as two-way (1 line in all)");
    assertThat(links(read(map, "one_way = directed"))).containsExactly("M->A", "M--B");
    assertThat(remarks(read(map, "directed = false"))).doesNotContain("one-way");
    assertThat(
            remarks(files.read("{\"directed\": true, " + map(line("", "1 1, 2 2")).substring(1))))
        .contains("'directed' marks");
  }
}
