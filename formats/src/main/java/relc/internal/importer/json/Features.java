package relc.internal.importer.json;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.model.Position;
import relc.internal.source.InputException;
import relc.internal.source.Span;

/** The points and the lines of a GeoJSON text (RFC 7946). */
final class Features {
  /**
   * A feature with one line for each part that does not go on from the last. A point is a line of
   * one position.
   */
  record Feature(Fields properties, boolean isPoint, List<List<Position.Plane>> lines) {
    Stream<Position.Plane> positions() {
      return lines.stream().flatMap(List::stream);
    }
  }

  final List<Feature> all = new ArrayList<>();

  /** The features that are neither, such as polygons. */
  final List<Span> others = new ArrayList<>();

  private final GraphBuilder graph;
  private final JsonText json;

  /** What the members of one object have said so far. */
  private static final class Geometry {
    String type = "";
    final List<List<Position.Plane>> lines = new ArrayList<>();
  }

  Features(GraphBuilder graph, JsonText json) throws IOException {
    this.graph = graph;
    this.json = json;
    features();
  }

  /** Reads a feature, a collection, or an array of either. */
  private void features() throws IOException {
    if (json.isArray()) {
      while (json.next()) {
        features();
      }
    } else if (json.isObject()) {
      Fields fields = new Fields(json.here());
      Geometry geometry = new Geometry();
      int before = all.size() + others.size();
      json.object(fields, key -> member(key, geometry));
      graph.expect(all.size() + 1L, fields.origin());
      boolean point =
          geometry.type.endsWith("Point")
              && geometry.lines.size() == 1
              && geometry.lines.get(0).size() == 1;
      if (point || (geometry.type.endsWith("LineString") && !geometry.lines.isEmpty())) {
        all.add(new Feature(fields, point, geometry.lines));
      } else if (before == all.size() + others.size()) {
        others.add(fields.origin());
      }
    }
  }

  private boolean member(String key, Geometry geometry) throws IOException {
    if (key.equals("features")) {
      features();
    } else if (key.equals("geometry") && json.isObject()) {
      while (json.next()) {
        if (json.parser.currentName().equals("coordinates") && json.isArray()) {
          List<Position.Plane> line = new ArrayList<>();
          coordinates(line, geometry.lines);
          end(line, geometry.lines);
        } else {
          geometry.type =
              json.parser.currentName().equals("type") ? json.parser.getText() : geometry.type;
          json.parser.skipChildren();
        }
      }
    } else if (!key.equals("id")) {
      json.parser.skipChildren();
    }
    return !key.equals("id");
  }

  /** Reads an array, and returns how deep it is: 1 for a position, and 2 for a line. */
  private int coordinates(List<Position.Plane> line, List<List<Position.Plane>> lines)
      throws IOException {
    double[] numbers = new double[2];
    int count = 0;
    int depth = 1;
    while (json.next()) {
      if (json.isArray()) {
        depth = coordinates(line, lines) + 1;
      } else if (!json.parser.currentToken().isNumeric()
          || !Double.isFinite(json.parser.getDoubleValue())) {
        throw new InputException(
            json.here(), "this coordinate is not a number", "a position is [longitude, latitude]");
      } else if (count < 2) {
        numbers[count++] = json.parser.getDoubleValue();
      }
    }
    if (count == 2) {
      line.add(new Position.Plane(numbers[0] + 0.0, numbers[1] + 0.0));
    } else if (depth == 2) {
      end(line, lines);
    }
    return depth;
  }

  private static void end(List<Position.Plane> line, List<List<Position.Plane>> lines) {
    List<Position.Plane> last = lines.isEmpty() ? List.of() : lines.get(lines.size() - 1);
    if (!line.isEmpty() && !last.isEmpty() && last.get(last.size() - 1).equals(line.get(0))) {
      last.addAll(line.subList(1, line.size()));
    } else if (!line.isEmpty()) {
      lines.add(new ArrayList<>(line));
    }
    line.clear();
  }
}
