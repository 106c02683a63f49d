package relc.internal.importer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import relc.internal.model.Model;

/** A known graph is drawn as maps have it, and must be read back. */
class DrawnNetworksTest {
  private static final int SIDE = 6;
  private static final int ROUNDS = Integer.getInteger("drawings", 8);
  private static final double RATE = 0.01;

  /** Where the lattice lies, and its spacing, which is near a kilometre. */
  enum Ground {
    EUROPE(10, 50, 0.01),
    ANTIMERIDIAN(179.975, -17, 0.01),
    UTM(500_000, 5_500_000, 1000);

    final double x;
    final double y;
    final double step;

    Ground(double x, double y, double step) {
      this.x = x;
      this.y = y;
      this.step = step;
    }
  }

  /** A place on the lattice. */
  private record At(double column, double row) {
    At towards(At other, double share) {
      return new At(column + share * (other.column - column), row + share * (other.row - row));
    }
  }

  private final Samples files;
  private final Random random = new Random(26);
  private Ground ground = Ground.EUROPE;

  DrawnNetworksTest(@TempDir Path folder) {
    files = new Samples(folder);
  }

  /** Edges to the eight neighbours, so that diagonals cross where there is no node. */
  private List<List<At>> edges() {
    List<List<At>> edges = new ArrayList<>();
    for (int k = 0; k < SIDE * SIDE; k++) {
      for (int[] way : new int[][] {{1, 0}, {0, 1}, {1, 1}, {1, -1}}) {
        int row = k / SIDE;
        if (random.nextInt(5) < 3) {
          edges.add(List.of(new At(k % SIDE, row), new At(k % SIDE + way[0], row + way[1])));
        }
      }
    }
    Collections.shuffle(edges, random);
    return edges;
  }

  /** Merges edges into paths. */
  private List<List<At>> paths(List<List<At>> edges) {
    List<List<At>> left = new ArrayList<>(edges);
    List<List<At>> paths = new ArrayList<>();
    while (!left.isEmpty()) {
      List<At> path = new ArrayList<>(left.remove(0));
      for (List<At> edge : List.copyOf(left)) {
        int side = edge.indexOf(path.get(path.size() - 1));
        if (side >= 0 && !path.contains(edge.get(1 - side)) && random.nextInt(3) > 0) {
          path.add(edge.get(1 - side));
          left.remove(edge);
        }
      }
      paths.add(path);
    }
    return paths;
  }

  @ParameterizedTest
  @EnumSource
  void linesAreJoinedByTheirGeometry(Ground where) {
    ground = where;
    for (int round = 0; round < ROUNDS; round++) {
      List<List<At>> edges = edges();
      List<List<At>> paths = paths(edges);
      Set<At> stations = new HashSet<>();
      Set<At> passed = new HashSet<>();
      paths.forEach(path -> passed.addAll(path.subList(1, path.size() - 1)));
      List<List<String>> layers = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      boolean kml = ground != Ground.UTM && random.nextBoolean();
      for (At node : edges.stream().flatMap(List::stream).distinct().toList()) {
        if (random.nextBoolean()
            || edges.stream().filter(edge -> edge.contains(node)).count() == 2) {
          stations.add(node);
          int layer = layers.get(2).isEmpty() ? 2 : random.nextInt(3);
          layers
              .get(layer)
              .add(feature(kml && layer == 0, Map.of("name", "splice"), List.of(List.of(node))));
        }
      }
      for (int k = 0; k < paths.size(); k++) {
        List<At> path = paths.get(k);
        double km =
            IntStream.range(1, path.size())
                .mapToDouble(i -> km(path.get(i - 1), path.get(i)))
                .sum();
        Map<String, Object> properties = Map.of("length", 1000 * km, "p", Math.exp(-RATE * km));
        int layer = k % 2;
        layers.get(layer).add(feature(kml && layer == 0, properties, parts(path, stations, paths)));
      }
      for (int layer = 0; layer < 3; layer++) {
        Collections.shuffle(layers.get(layer), random);
        files.write("layer" + layer, text(kml && layer == 0, layers.get(layer)).getBytes(UTF_8));
      }
      Model model =
          files.model(
              "",
              "import \"layer2\"",
              "import \"layer0\" [split = true]",
              "import \"layer1\" [split = true]");
      assertDrawn(model, edges);
      for (var link : model.network().links()) {
        double km = km(place(model, link.from()), place(model, link.to()));
        assertThat(link.length().orElseThrow()).isCloseTo(1000 * km, within(0.5));
        assertThat(link.failure().steadyState().orElseThrow().p())
            .isCloseTo(Math.exp(-RATE * km), within(1e-5));
      }

      List<String> all = new ArrayList<>();
      stations.stream()
          .sorted((a, b) -> a.toString().compareTo(b.toString()))
          .forEach(node -> all.add(feature(false, Map.of(), List.of(List.of(node)))));
      paths.forEach(path -> all.add(feature(false, Map.of(), parts(path, stations, paths))));
      Model unsplit = files.model(text(false, all), "import \"net\"");
      assertThat(unsplit.network().links()).hasSameSizeAs(paths);
      assertThat(Samples.remarks(unsplit)).contains("(" + passed.size() + " places in all)");
    }
  }

  @ParameterizedTest
  @EnumSource
  void statedEndsAreFoundHoweverLinesAreDrawn(Ground where) {
    ground = where;
    for (int round = 0; round < ROUNDS; round++) {
      List<List<At>> edges = edges();
      boolean ids = round % 2 == 0;
      List<String> lines = new ArrayList<>();
      for (List<At> edge : edges) {
        Map<String, Object> properties = new HashMap<>();
        List<At> drawn = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
          At node = edge.get(side);
          int id = (int) (100 * node.column + node.row + 1);
          String key = side == 0 ? "from" : "to";
          properties.put(key + "_name", id % 3 == 0 ? "splice" : "site " + id);
          properties.put(ids ? key + "_id" : "other" + side + "x", id);
          // Some ends stop 30 m short, which is beyond the snap.
          drawn.add(
              node.towards(
                  edge.get(1 - side), random.nextInt(4) == 0 && (ids || id % 3 != 0) ? 0.02 : 0));
        }
        Collections.shuffle(drawn, random);
        lines.add(feature(false, properties, List.of(drawn)));
      }
      assertDrawn(files.model(text(false, lines), "import \"net\""), edges);
    }
  }

  private void assertDrawn(Model model, List<List<At>> edges) {

    assertThat(
            model.network().links().stream()
                .map(link -> Set.of(place(model, link.from()), place(model, link.to())))
                .toList())
        .containsExactlyInAnyOrderElementsOf(edges.stream().map(Set::copyOf).toList());
    assertThat(Samples.nodes(model))
        .hasSameSizeAs(edges.stream().flatMap(List::stream).distinct().toList());
  }

  /** Cuts a path into parts in the middle of edges, and leaves out vertices that others show. */
  private List<List<At>> parts(List<At> path, Set<At> stations, List<List<At>> paths) {
    List<List<At>> parts = new ArrayList<>();
    List<At> part = new ArrayList<>(List.of(path.get(0)));
    for (int k = 1; k < path.size(); k++) {
      At node = path.get(k);
      if (random.nextInt(4) == 0) {
        At cut = path.get(k - 1).towards(node, 0.3);
        part.add(cut);
        parts.add(part);
        part = new ArrayList<>(List.of(cut));
      }
      boolean straight =
          k + 1 < path.size() && path.get(k - 1).towards(path.get(k + 1), 0.5).equals(node);
      boolean shown =
          stations.contains(node) || paths.stream().anyMatch(other -> other.get(0).equals(node));
      if (!straight || !shown) {
        part.add(node);
      }
    }
    parts.add(part);
    parts.stream().filter(any -> random.nextBoolean()).forEach(Collections::reverse);
    Collections.shuffle(parts, random);
    return parts;
  }

  private String feature(boolean kml, Map<String, Object> properties, List<List<At>> parts) {
    boolean point = parts.get(0).size() == 1;
    String data =
        properties.entrySet().stream()
            .sorted(Map.Entry.comparingByKey())
            .map(
                entry ->
                    (kml ? "<Data name='%s'><value>%s</value></Data>" : "\"%s\": \"%s\"")
                        .formatted(entry.getKey(), entry.getValue()))
            .collect(Collectors.joining(kml ? "" : ", "));
    String shape =
        parts.stream()
            .map(
                part ->
                    part.stream()
                        .map(this::position)
                        .collect(Collectors.joining(kml ? " " : "], [")))
            .map(
                part ->
                    kml
                        ? "<%1$s><coordinates>%2$s</coordinates></%1$s>"
                            .formatted(point ? "Point" : "LineString", part)
                        : point ? part : "[[" + part + "]]")
            .collect(Collectors.joining(kml ? "" : ", "));
    return kml
        ? "<Placemark><ExtendedData>%s</ExtendedData><MultiGeometry>%s</MultiGeometry></Placemark>"
            .formatted(data, shape)
        : "{\"type\": \"Feature\", \"properties\": {%s}, \"geometry\": {\"type\": \"%s\", \"coordinates\": [%s]}}"
            .formatted(data, point ? "Point" : "MultiLineString", shape);
  }

  /** Misses the place by a few centimetres. */
  private String position(At at) {
    double x = ground.x + ground.step * (at.column + 5e-5 * random.nextDouble());
    double y = ground.y + ground.step * (at.row + 5e-5 * random.nextDouble());
    return (ground == Ground.ANTIMERIDIAN && x > 180 ? x - 360 : x) + "," + y + ",0";
  }

  private String text(boolean kml, List<String> features) {
    String system = ground == Ground.UTM ? "EPSG::32632" : "OGC:1.3:CRS84";
    return kml
        ? "<kml><Document>" + String.join("\n", features) + "</Document></kml>"
        : "{\"type\": \"FeatureCollection\", \"features\": [%s], \"crs\": {\"type\": \"name\", \"properties\": {\"name\": \"urn:ogc:def:crs:%s\"}}}"
            .formatted(String.join(",\n", features), system);
  }

  private At place(Model model, int node) {
    Map<String, String> data = model.network().nodes().get(node).data();
    double x = Double.parseDouble(data.get(ground == Ground.UTM ? "x" : "lon"));
    double y = Double.parseDouble(data.get(ground == Ground.UTM ? "y" : "lat"));
    return new At(
        (double) Math.round(((x < 0 ? x + 360 : x) - ground.x) / ground.step),
        (double) Math.round((y - ground.y) / ground.step));
  }

  private double km(At a, At b) {
    double north = ground == Ground.UTM ? 1 : Math.toRadians(6371 * ground.step);
    double latitude = ground == Ground.UTM ? 0 : ground.y + ground.step * (a.row + b.row) / 2;
    return north
        * Math.hypot((a.column - b.column) * Math.cos(Math.toRadians(latitude)), a.row - b.row);
  }
}
