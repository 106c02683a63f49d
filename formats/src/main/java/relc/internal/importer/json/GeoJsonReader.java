package relc.internal.importer.json;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import relc.internal.importer.map.Layer;
import relc.internal.importer.rows.Fields;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;

/** Reads the points and the lines of a GeoJSON text (RFC 7946), and the {@code crs} of 2008. */
public final class GeoJsonReader {
  private final Layer layer;
  private final JsonText json;

  private int count;

  /** What the members of one object have said so far. */
  private record Shape(
      Fields own, List<Coordinate> points, List<Coordinate[]> lines, List<Coordinate[]> runs) {

    Shape(Span place, List<Coordinate> points, List<Coordinate[]> lines) {
      this(new Fields(place), points, lines, new ArrayList<>());
    }

    /** Sorts the coordinates, once the type is known, which may come after them. */
    void close() {
      String type = own.get("type");
      if (type.endsWith("Point")) {
        runs.forEach(run -> points.addAll(List.of(run)));
      } else if (type.endsWith("LineString")) {
        lines.addAll(runs);
      }
    }
  }

  private GeoJsonReader(Layer layer, JsonText json) {
    this.layer = layer;
    this.json = json;
  }

  public static void read(Layer layer) {
    JsonText.walk(layer.graph.source(), json -> new GeoJsonReader(layer, json).features());
  }

  /** Reads a feature, a bare geometry, a collection, or an array of these. */
  private void features() throws IOException {
    if (json.isArray()) {
      while (json.next()) {
        features();
      }
    } else if (json.isObject()) {
      Fields fields = new Fields(json.here());
      Shape shape = new Shape(fields.origin(), new ArrayList<>(), new ArrayList<>());
      int before = count;
      json.object(fields, key -> member(key, shape, true));
      shape.close();
      Map<String, String> own = shape.own.values();
      if (Fields.isTrue(own.get("directed"))) {
        fields.addDefault("directed", "true");
        layer.directed |= before < count;
      }
      if (own.containsKey("id")) {
        // A feature's own id is often just its row, while lines refer to that of its properties.
        String other = fields.values().put("id", own.get("id"));
        fields.add("properties.id", other == null || other.equals(own.get("id")) ? "" : other);
      }
      if (before == count++) {
        layer.add(fields, shape.points, shape.lines);
      }
    }
  }

  private boolean member(String key, Shape shape, boolean outer) throws IOException {
    if (outer && (key.equals("features") || key.equals("geometries"))) {
      features();
    } else if (key.equals("geometry") || key.equals("geometries")) {
      geometry(shape);
    } else if (key.equals("coordinates") && json.isArray()) {
      List<Coordinate> run = new ArrayList<>();
      coordinates(run, shape.runs);
      end(run, shape.runs);
    } else if (key.equals("crs")) {
      Fields crs = new Fields(shape.own.origin());
      json.value(key, crs);
      layer.system =
          layer.system.isEmpty() ? String.join(" ", crs.values().values()) : layer.system;
    } else if (key.equals("type") || key.equals("id") || key.equals("directed")) {
      json.value(key, shape.own);
    } else {
      json.parser.skipChildren();
    }
    return true;
  }

  private void geometry(Shape feature) throws IOException {
    if (json.isArray()) {
      while (json.next()) {
        geometry(feature);
      }
    } else if (json.isObject()) {
      Shape shape = new Shape(feature.own.origin(), feature.points, feature.lines);
      while (json.next()) {
        member(json.parser.currentName(), shape, false);
      }
      shape.close();
    }
  }

  /** Reads an array, and returns how deep it is: 1 for a position, and 2 for a line. */
  private int coordinates(List<Coordinate> run, List<Coordinate[]> runs) throws IOException {
    double[] numbers = new double[2];
    int found = 0;
    int depth = 1;
    while (json.next()) {
      if (json.isArray()) {
        depth = coordinates(run, runs) + 1;
      } else if (found < 2) {
        // Some exports quote their numbers.
        numbers[found++] =
            json.parser.currentToken().isNumeric()
                ? json.parser.getDoubleValue()
                : Decimals.number(json.parser.getText(), Double.NaN);
      } else {
        json.parser.skipChildren();
      }
      if (!Double.isFinite(numbers[0] + numbers[1])) {
        throw new InputException(
            json.here(), "this coordinate is not a number", "a position is [longitude, latitude]");
      }
    }
    if (found == 2) {
      run.add(new Coordinate(numbers[0] + 0.0, numbers[1] + 0.0));
    } else if (depth == 2) {
      end(run, runs);
    }
    return depth;
  }

  private static void end(List<Coordinate> run, List<Coordinate[]> runs) {
    if (!run.isEmpty()) {
      runs.add(run.toArray(new Coordinate[0]));
      run.clear();
    }
  }
}
