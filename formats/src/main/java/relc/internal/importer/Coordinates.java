package relc.internal.importer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import relc.internal.resolve.GraphFile.NodeRow;
import relc.internal.source.Diagnostics;
import relc.internal.syntax.Decimals;

/** Gives positions the attributes x and y, or lat and lon, whatever a file calls them. */
public final class Coordinates {
  private static final List<String> PREFIXES =
      List.of("", "graphics.", "location.", "position.", "pos.", "coordinates.", "geo.");
  private static final Map<String, List<String>> ALIASES =
      Map.of(
          "lat", List.of("lat", "latitude"),
          "lon", List.of("lon", "longitude", "lng", "long"),
          "x",
              List.of(
                  "x",
                  "x_location",
                  "x_pos",
                  "pos_x",
                  "xpos",
                  "x_coord",
                  "xcoord",
                  "x_coordinate",
                  "easting"),
          "y",
              List.of(
                  "y",
                  "y_location",
                  "y_pos",
                  "pos_y",
                  "ypos",
                  "y_coord",
                  "ycoord",
                  "y_coordinate",
                  "northing"));

  private static final Map<String, String> AXES = new HashMap<>();

  static {
    ALIASES.forEach(
        (axis, names) ->
            PREFIXES.forEach(prefix -> names.forEach(name -> AXES.put(prefix + name, axis))));
  }

  private Coordinates() {}

  /** Returns whether a reader would take an attribute for a position, or a part of one. */
  public static boolean isPosition(String key) {
    return key.equals("pos") || key.equals("position") || axis(key) != null;
  }

  private static @Nullable String axis(String key) {
    int unit = key.replace('[', '(').indexOf('(');
    return AXES.get((unit < 0 ? key : key.substring(0, unit)).strip().replace(' ', '_'));
  }

  /** With {@code pixels}, degrees that do not fit the globe show that all are points in a plane. */
  static List<NodeRow> normalise(List<NodeRow> nodes, boolean pixels, Diagnostics diagnostics) {
    Row.Factory rows = new Row.Factory();
    List<NodeRow> placed = new ArrayList<>(nodes.size());
    NodeRow offGlobe = null;
    for (NodeRow node : nodes) {
      NodeRow next =
          node.attributes().isEmpty() ? node : with(node, rows.copy(aliased(node.attributes())));
      placed.add(next);
      if (offGlobe == null && pixels && (beyond(next, "lat", 90) || beyond(next, "lon", 360))) {
        offGlobe = next;
      }
    }
    if (offGlobe != null) {
      diagnostics.note(
          offGlobe.origin(),
          "this position is not on the globe, so all are read as x and y in a plane, and lengths are not kilometres");
      placed.replaceAll(node -> with(node, rows.copy(flattened(node.attributes()))));
    }
    return placed;
  }

  private static Map<String, String> aliased(Map<String, String> attributes) {
    Map<String, String> all = new LinkedHashMap<>(attributes);
    attributes.forEach(
        (key, value) -> {
          String axis = axis(key);
          if (axis != null) {
            all.putIfAbsent(axis, value);
          }
        });
    addPair(all, "x", "y");
    return all;
  }

  /**
   * Splits the attribute {@code pos}, as in "3, 4", "(3 4)" or "3,4!", unless there is a position.
   */
  static void addPair(Map<String, String> attributes, String first, String second) {
    String pair = attributes.getOrDefault("pos", attributes.get("position"));
    if (pair == null || attributes.containsKey("x") || attributes.containsKey("lat")) {
      return;
    }
    String[] parts = pair.replaceAll("[\\[\\]()!,]", " ").strip().split("\\s+", -1);
    if (parts.length >= 2
        && Decimals.parse(parts[0]).isPresent()
        && Decimals.parse(parts[1]).isPresent()) {
      attributes.put(first, parts[0]);
      attributes.put(second, parts[1]);
    }
  }

  private static Map<String, String> flattened(Map<String, String> attributes) {
    Map<String, String> all = new LinkedHashMap<>(attributes);
    String x = all.remove("lon");
    String y = all.remove("lat");
    if (x != null && y != null) {
      all.put("x", x);
      all.put("y", y);
    }
    return all;
  }

  private static boolean beyond(NodeRow node, String key, int bound) {
    return Decimals.parse(node.attributes().getOrDefault(key, ""))
        .filter(value -> Math.abs(value.doubleValue()) > bound)
        .isPresent();
  }

  private static NodeRow with(NodeRow node, Map<String, String> attributes) {
    return new NodeRow(node.name(), node.id(), attributes, node.origin());
  }
}
