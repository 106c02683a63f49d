package relc.internal.importer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Model;
import relc.internal.model.Quantity;
import relc.internal.model.Unit;
import relc.internal.resolve.Dialect;
import relc.internal.resolve.GraphModel;
import relc.internal.resolve.ModelSource;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.source.Source;

/** One small network in every format, and ways to read texts. */
final class Samples {
  /** What each of {@link #ALL} holds. */
  static final List<String> LINKS =
      List.of("Köln--Bonn 0.9", "Köln--Bonn/2 0.5", "Bonn--Ulm 0.99999");

  static final String GML =
      """
      Creator "a tool [1] # 2"
      graph [ directed 0 stats [ nodes 3 ]
        node [ id 0 label " K&ouml;ln " Latitude 50.94 Longitude 6.96 ]
        node [ id 1 label "Bonn" Latitude 50.73 Longitude 7.1 ]
        node [ id 2 label "Ulm" graphics [ fill "#f00" ] ]
        edge [ source 0 target 1 p 0.9 ] edge [ source 0 target 1 p .5 ]
        edge [ source 1 target 2 q 1.0E-5 ]
      ]
      """;
  static final String GRAPHML =
      """
      <?xml version="1.0"?>
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="d7" for="node" attr.name="label"/>
        <key id="d1" for="edge" attr.name="Reliability"><default>0.9</default></key>
        <graph edgedefault="undirected">
          <node id="0"><data key="d7">Köln</data></node><node id="Bonn"/><node id="Ulm"/>
          <edge source="0" target="Bonn"/>
          <edge source="0" target="Bonn"><data key="d1"><![CDATA[0.5]]></data></edge>
          <edge source="Bonn" target="Ulm"><data key="d1">0.99999</data></edge>
        </graph>
      </graphml>
      """;
  static final String JSON =
      """
      {"links": [{"source": 0, "target": 1, "p": 0.9}, {"source": 0, "target": 1, "properties": {"p": 0.5}},
        {"source": 1, "target": 2, "p": 0.99999, "tags": ["a", null]}],
       "directed": false, "nodes": [{"id": 0, "name": "Köln", "pos": [1, 2]}, {"id": 1, "name": "Bonn"}, {"id": 2, "label": "Ulm"}]}
      """;
  static final String DOT =
      """
      /* three cities */ graph "net" {
        rankdir=LR; edge [p=0.9]
        k [label="Kö" + "ln", pos="1,2!"]
        k:eth0 -- Bonn:"eth1":n
        subgraph inner { edge [p=0.5] k -- Bonn } // a second cable
        Bonn -- {Ulm} [p=0.99999, label=<<b>long</b>>]
      }
      """;
  static final String CSV = "From,To,P\nKöln,Bonn,0.9\n\"Köln\",Bonn,50%\nBonn,Ulm,0.99999\n";
  static final String EDGES = "# links\nKöln Bonn 0.9\nKöln\tBonn 0.5 # second\nBonn Ulm 0.99999\n";
  static final String MODEL =
      "link Köln -- Bonn [p = 0.9]\nlink Köln -- Bonn [p = 1 / 2]\nlink Bonn -- Ulm [q = 1e-5]\nmeasure R = reliability(all)\nplan a {\nmaximize R\nupgrade links\n}\n";
  static final List<String> ALL = List.of(GML, GRAPHML, JSON, DOT, CSV, EDGES, MODEL);

  static final String SNDLIB =
      """
      ?SNDlib native format; type: network; version: 1.0
      NODES (
        A ( 10.00 50.00 )
        B ( 10.00 51.00 )
      )
      LINKS (
        L1 ( A B ) 40.00 0.00 0.00 7.00 ( 155.00 2.00 622.00 3.00 )
      )
      DEMANDS (
        D1 ( B A ) 1 19.00 UNLIMITED
      )
      ADMISSIBLE_PATHS (
        D1 (
          P_0 ( L1 )
        )
      )
      """;
  static final String SNDLIB_XML =
      """
      <network xmlns="http://sndlib.zib.de/network"><networkStructure>
        <nodes coordinatesType="geographical">
          <node id="A"><coordinates><x>10</x><y>50</y></coordinates></node>
          <node id="B"><coordinates><x>10</x><y>51</y></coordinates></node>
        </nodes>
        <links><link id="L1"><source>A</source><target>B</target><setupCost>7.00</setupCost>
          <preInstalledModule><capacity>40</capacity><cost>0</cost></preInstalledModule></link></links>
        </networkStructure>
        <demands><demand id="D1"><source>B</source><target>A</target><demandValue>19</demandValue></demand></demands>
      </network>
      """;

  static final Dialect DIALECT =
      new Dialect(
          List.of(new Quantity("reliability", Quantity.Arguments.NODES, Unit.PROBABILITY, "hops")),
          new GraphFiles());

  private final Path folder;

  Samples(Path folder) {
    this.folder = folder;
  }

  Path write(String name, byte[] bytes) {
    try {
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a file whose name says nothing of its format. */
  Model read(byte[] bytes) {
    return ModelSource.read(write("net", bytes), GraphModel.PLAIN, DIALECT, Job.unlimited())
        .resolve(Map.of());
  }

  Model read(String text) {
    return read(text.getBytes(UTF_8));
  }

  /** Reads a model that can import the text as "net". */
  Model model(String text, String... lines) {
    write("net", text.getBytes(UTF_8));
    return ModelSource.parse(new Source("test.rel", String.join("\n", lines)), folder, DIALECT)
        .resolve(Map.of());
  }

  String error(String text) {
    return String.valueOf(
        catchThrowableOfType(InputException.class, () -> read(text)).getMessage());
  }

  static List<String> links(Model model) {
    return model.network().links().stream()
        .map(
            link ->
                link.name()
                    + (link.canFail() ? " " + link.failure().steadyState().orElseThrow().p() : ""))
        .toList();
  }

  static List<String> nodes(Model model) {
    return model.network().nodes().stream().map(Component::name).toList();
  }

  static String remarks(Model model) {
    return model.remarks().stream()
        .map(remark -> remark.spelled(Setting.PLAIN).render())
        .collect(Collectors.joining("\n"));
  }
}
