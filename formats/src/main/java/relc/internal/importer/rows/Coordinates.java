package relc.internal.importer.rows;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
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
          "x", planar("x", "easting"),
          "y", planar("y", "northing"));

  private static final Map<String, String> AXES = new HashMap<>();

  static {
    ALIASES.forEach(
        (axis, names) ->
            PREFIXES.forEach(prefix -> names.forEach(name -> AXES.put(prefix + name, axis))));
  }

  private Coordinates() {}

  /** Returns the names of an axis in a plane, which are alike for x and y. */
  private static List<String> planar(String axis, String onMaps) {
    List<String> names = new ArrayList<>(List.of(axis, "pos_" + axis, onMaps));
    for (String suffix : List.of("_location", "_pos", "pos", "_coord", "coord", "_coordinate")) {
      names.add(axis + suffix);
    }
    return names;
  }

  /** Returns whether a reader would take an attribute for a position, or a part of one. */
  public static boolean isPosition(String key) {
    return key.equals("pos") || key.equals("position") || axis(key) != null;
  }

  private static @Nullable String axis(String key) {
    int unit = key.replace('[', '(').indexOf('(');
    return AXES.get((unit < 0 ? key : key.substring(0, unit)).strip().replace(' ', '_'));
  }

  /**
   * Renames the axes.
   *
   * @param pixels whether many positions off the globe mean that all are points in a plane
   * @param checked whether to look for positions off the globe; a few are dropped as typing errors
   */
  static List<NodeRow> normalise(
      List<NodeRow> nodes, boolean pixels, boolean checked, Diagnostics diagnostics) {
    Row.Factory rows = new Row.Factory();
    List<NodeRow> placed = new ArrayList<>(nodes.size());
    for (NodeRow node : nodes) {
      placed.add(
          node.attributes().isEmpty() ? node : with(node, rows.copy(aliased(node.attributes()))));
    }
    List<NodeRow> inDegrees =
        placed.stream()
            .filter(
                node ->
                    node.attributes().containsKey("lat") && node.attributes().containsKey("lon"))
            .toList();
    List<NodeRow> off =
        checked ? inDegrees.stream().filter(Coordinates::isOffGlobe).toList() : List.of();
    if (!off.isEmpty() && pixels && isPlane(inDegrees, off)) {
      diagnostics.note(
          off.get(0).origin(),
          "this position is not on the globe, so all are read as x and y in a plane, and lengths are not kilometres");
      placed.replaceAll(node -> with(node, rows.copy(flattened(node.attributes()))));
    } else if (!off.isEmpty()) {
      diagnostics.warning(
          off.get(0).origin(),
          "this position is not on the globe, and is left out"
              + (off.size() > 1 ? ", as are " + (off.size() - 1) + " more" : ""),
          "a latitude lies between -90 and 90, and a longitude between -180 and 360; positions in a plane are called x and y");
      placed.replaceAll(
          node ->
              !isOffGlobe(node) ? node : with(node, rows.copy(withoutDegrees(node.attributes()))));
    }
    return placed;
  }

  /**
   * Tells pixels from typing errors: many pixels lie outside the range of degrees, but near the
   * other positions, while errors are few and lie anywhere.
   */
  private static boolean isPlane(List<NodeRow> all, List<NodeRow> off) {
    return 3 * off.size() > all.size()
        || (off.size() > 1
            && 20 * off.size() >= all.size()
            && isNear(all, "lat")
            && isNear(all, "lon"));
  }

  private static boolean isNear(List<NodeRow> all, String axis) {
    DoubleSummaryStatistics good =
        all.stream()
            .filter(node -> !isOffGlobe(node))
            .mapToDouble(node -> degrees(node, axis))
            .summaryStatistics();
    double spread = good.getMax() - good.getMin();
    return all.stream()
        .mapToDouble(node -> degrees(node, axis))
        .allMatch(value -> value >= good.getMin() - spread && value <= good.getMax() + spread);
  }

  private static Map<String, String> withoutDegrees(Map<String, String> attributes) {
    Map<String, String> rest = new LinkedHashMap<>(attributes);
    rest.keySet().removeIf(key -> "lat".equals(axis(key)) || "lon".equals(axis(key)));
    return rest;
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
  public static void addPair(Map<String, String> attributes, String first, String second) {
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

  private static boolean isOffGlobe(NodeRow node) {
    return Math.abs(degrees(node, "lat")) > 90 || Math.abs(degrees(node, "lon")) > 360;
  }

  private static double degrees(NodeRow node, String axis) {
    return Words.number(node.attributes().getOrDefault(axis, ""), 0);
  }

  private static NodeRow with(NodeRow node, Map<String, String> attributes) {
    return new NodeRow(node.name(), node.id(), attributes, node.origin());
  }
}
