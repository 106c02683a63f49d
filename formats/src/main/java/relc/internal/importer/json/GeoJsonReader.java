package relc.internal.importer.json;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.importer.rows.Coordinates;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.table.TableReader;
import relc.internal.model.Position;
import relc.internal.output.Numbers;
import relc.internal.resolve.ImportOptions;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;

/**
 * Reads GeoJSON: points are nodes, and lines are links whose lengths follow them. A line joins the
 * nodes that its properties name, and else those at its ends. Where there is none, its end is a
 * node of its own.
 */
public final class GeoJsonReader {
  private static final double USUAL_SNAP = 0.01;

  private final GraphBuilder graph;
  private final ImportOptions options;
  private final List<Features.Feature> lines;
  private final boolean globe;
  private final MapSites sites;

  /** The ids of the points by each of their ids and names; "" where several share one. */
  private final Map<String, String> ids = new HashMap<>();

  private final List<Span> loose = new ArrayList<>();
  private boolean warned;
  private boolean anyStated;
  private long vertices;

  private GeoJsonReader(GraphBuilder graph, Features features) {
    this.graph = graph;
    options = graph.options();
    lines = features.all.stream().filter(feature -> !feature.isPoint()).toList();
    List<Span> off =
        features.all.stream()
            .filter(feature -> feature.positions().anyMatch(GeoJsonReader::isOffGlobe))
            .map(feature -> feature.properties().origin())
            .toList();
    globe = 3 * off.size() <= features.all.size();
    if (globe && !off.isEmpty()) {
      throw new InputException(
          off.get(0),
          "this feature is not on the globe, as the others are",
          "a position is [longitude, latitude], in that order");
    }
    if (!globe) {
      graph.note(
          off.get(0),
          "this position is not on the globe, so all are read as x and y in a plane, and lengths are in the map's own unit");
    }
    sites =
        new MapSites(globe, options.word("snap").map(GeoJsonReader::distance).orElse(USUAL_SNAP));
  }

  private static boolean isOffGlobe(Position.Plane at) {
    return Math.abs(at.x()) > 360 || Math.abs(at.y()) > 90;
  }

  private static double distance(Name option) {
    Optional<BigDecimal> value = Decimals.parse(option.text());
    if (value.isEmpty() || value.get().signum() < 0) {
      throw new InputException(option.span(), "'snap' is a distance in km", "as in snap = 0.5");
    }
    return value.get().doubleValue();
  }

  public static void read(GraphBuilder graph) {
    JsonText.walk(
        graph.source(),
        json -> {
          Features features = new Features(graph, json);
          GeoJsonReader reader = new GeoJsonReader(graph, features);
          features.all.stream()
              .filter(Features.Feature::isPoint)
              .forEach(point -> reader.point(point.properties(), point.lines().get(0).get(0)));
          reader.links();
          if (!features.others.isEmpty()) {
            graph.note(
                features.others.get(0),
                "left out "
                    + Numbers.count(features.others.size(), "feature")
                    + " with neither one point nor a line");
          }
        });
  }

  private String point(Fields fields, Position.Plane at) {
    String place = Numbers.exact(at.x()) + " " + Numbers.exact(at.y());
    String id = Objects.requireNonNullElse(fields.take("id"), place);
    id = graph.isMentioned(id) ? id + "/" + graph.nodeCount() : id;
    for (String name :
        Stream.concat(
                Stream.of(id),
                Stream.of(options.id().map(Name::key).orElse("name"), "label")
                    .map(fields.values()::get))
            .filter(Objects::nonNull)
            .distinct()
            .toList()) {
      ids.merge(name, id, (first, second) -> "");
    }
    fields.values().keySet().removeIf(Coordinates::isPosition);
    fields.set(globe ? "lon" : "x", Numbers.exact(at.x()));
    fields.set(globe ? "lat" : "y", Numbers.exact(at.y()));
    graph.node(id, fields);
    sites.add(id, at);
    return id;
  }

  private void links() {
    boolean hasPoints = graph.nodeCount() > 0;
    Optional<List<String>> keys = endKeys(hasPoints);
    // All ends have their nodes before any line is searched for those that it passes.
    List<List<String>> ends = lines.stream().map(line -> ends(line, keys)).toList();
    for (int k = 0; k < lines.size(); k++) {
      Features.Feature feature = lines.get(k);
      List<String> own = ends.get(k);
      if (own.size() == 2) {
        double length = feature.lines().stream().mapToDouble(this::length).sum();
        link(own, feature.positions().toList(), length, feature);
      }
      for (int part = 0; own.size() > 2 && part < feature.lines().size(); part++) {
        List<Position.Plane> line = feature.lines().get(part);
        link(own.subList(2 * part, 2 * part + 2), line, length(line), feature);
      }
    }
    if (globe) {
      graph.unit(anyStated ? "line_length" : "length", "km");
    }
    if (anyStated) {
      graph.note(
          lines.get(0).properties().origin(),
          "lines have a 'length' of their own, which is kept as it is; 'line_length' is that along the line");
    }
    graph.reversedLinksAre(GraphBuilder.Reversal.LIKELY_PARALLEL);
    if (!loose.isEmpty() && hasPoints) {
      graph.warning(
          loose.get(0),
          "lines end where there is no point, and "
              + Numbers.count(loose.size(), "such place")
              + " became a node of its own",
          options.spell("snap", "0.5") + " takes the nearest point within so many km");
    } else if (!loose.isEmpty()) {
      graph.note(
          loose.get(0),
          "there are no points, so lines are joined where their ends meet; "
              + options.spell("snap", "0.5")
              + " joins ends that are up to so many km apart");
    }
  }

  /**
   * Returns the properties that name the ends of every line, if the options do or their names and
   * values make them plain.
   */
  private Optional<List<String>> endKeys(boolean hasPoints) {
    if (options.from().isPresent() && options.to().isPresent()) {
      return Optional.of(List.of(options.from().get().key(), options.to().get().key()));
    }
    List<String> keys =
        lines.isEmpty() ? List.of() : List.copyOf(lines.get(0).properties().values().keySet());
    return Stream.of(
            keys.stream().filter(key -> key.endsWith("name")).toList(),
            keys.stream().filter(key -> key.endsWith("id")).toList(),
            keys)
        .flatMap(some -> TableReader.endsAmong(some).stream())
        .filter(
            pair ->
                lines.stream()
                    .flatMap(
                        line ->
                            pair.stream()
                                .map(key -> line.properties().values().getOrDefault(key, "")))
                    .allMatch(name -> !(hasPoints ? ids.getOrDefault(name, "") : name).isEmpty()))
        .findFirst();
  }

  /** Returns the two ends of a feature, or of each of its parts. */
  private List<String> ends(Features.Feature feature, Optional<List<String>> keys) {
    List<String> ends = new ArrayList<>();
    List<List<Position.Plane>> parts = feature.lines();
    for (int k = 0; k < (keys.isPresent() ? 2 : 2 * parts.size()); k++) {
      List<Position.Plane> part = parts.get(keys.isPresent() ? k * (parts.size() - 1) : k / 2);
      Position.Plane at = part.get(k % 2 == 0 ? 0 : part.size() - 1);
      Fields node = new Fields(feature.properties().origin());
      if (keys.isPresent()) {
        String name = feature.properties().require("line", keys.get().get(k));
        node.set("id", name);
        ends.add(
            ids.getOrDefault(name, "").isEmpty() ? point(node, at) : ids.getOrDefault(name, ""));
      } else {
        Optional<String> site = sites.at(at);
        if (site.isEmpty()) {
          loose.add(node.origin());
        }
        ends.add(site.orElseGet(() -> point(node, at)));
      }
    }
    return ends;
  }

  private double length(List<Position.Plane> line) {
    return IntStream.range(1, line.size())
        .mapToDouble(k -> sites.distance(line.get(k - 1), line.get(k)))
        .sum();
  }

  /** Adds a line, and if asked splits it at the nodes on its way. */
  private void link(
      List<String> ends, List<Position.Plane> line, double length, Features.Feature feature) {
    Optional<Boolean> split = options.flag("split");
    String from = ends.get(0);
    int start = 0;
    for (int k = 1; k < line.size() - 1 && split.orElse(!warned); k++) {
      String passed = sites.at(line.get(k)).orElse(from);
      graph.check(++vertices);
      if (!passed.equals(from) && !ends.contains(passed) && split.isPresent()) {
        add(from, passed, length(line.subList(start, k + 1)), feature, true);
        from = passed;
        start = k;
      } else if (!passed.equals(from) && !ends.contains(passed)) {
        warned = true;
        graph.warning(
            feature.properties().origin(),
            "this line passes a node or the end of another line, and is not joined to it",
            options.spell("split", "true")
                + " splits lines there, and "
                + options.spell("split", "false")
                + " says that they only pass by");
      }
    }
    double rest = start == 0 ? length : length(line.subList(start, line.size()));
    add(from, ends.get(1), rest, feature, start > 0 || feature.lines().size() > 1);
  }

  /** A length among the properties stands, unless it is that of more than this piece. */
  private void add(String from, String to, double length, Features.Feature feature, boolean piece) {
    Fields fields = new Fields(feature.properties().origin(), feature.properties().values());
    boolean stated = fields.values().containsKey("length") && !piece;
    fields.set(stated ? "line_length" : "length", Numbers.exact(length));
    anyStated |= stated;
    graph.link(from, to, false, fields);
  }
}
