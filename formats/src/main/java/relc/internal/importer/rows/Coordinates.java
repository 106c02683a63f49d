package relc.internal.importer.rows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
    Set<String> placing = SharedRules.keys(nodes, NodeRow::attributes);
    placing.removeIf(key -> !isPosition(key));
    List<NodeRow> placed =
        changed(
            nodes,
            node -> !Collections.disjoint(placing, node.attributes().keySet()),
            Coordinates::addAxes);
    List<NodeRow> inDegrees = placed.stream().filter(Coordinates::hasDegrees).toList();
    List<NodeRow> off =
        checked ? inDegrees.stream().filter(Coordinates::isOffGlobe).toList() : List.of();
    if (!off.isEmpty() && pixels && isPlane(inDegrees, off)) {
      diagnostics.note(
          off.get(0).origin(),
          "this position is not on the globe, so all are read as x and y in a plane, and lengths are not kilometres");
      return changed(placed, node -> true, Coordinates::flatten);
    } else if (!off.isEmpty()) {
      diagnostics.warning(
          off.get(0).origin(),
          "this position is not on the globe, and is left out"
              + (off.size() > 1 ? ", as are " + (off.size() - 1) + " more" : ""),
          "a latitude lies between -90 and 90, and a longitude between -180 and 360; positions in a plane are called x and y");
      return changed(placed, Coordinates::isOffGlobe, Coordinates::dropDegrees);
    }
    return placed;
  }

  /** Returns the nodes with a change to the attributes of some. */
  private static List<NodeRow> changed(
      List<NodeRow> nodes, Predicate<NodeRow> which, Consumer<Map<String, String>> change) {
    Row.Factory rows = new Row.Factory();
    List<NodeRow> all = new ArrayList<>(nodes);
    all.replaceAll(
        node -> {
          if (!which.test(node)) {
            return node;
          }
          Map<String, String> attributes = new LinkedHashMap<>(node.attributes());
          change.accept(attributes);
          return new NodeRow(node.name(), node.id(), rows.copy(attributes), node.origin());
        });
    return all;
  }

  private static boolean hasDegrees(NodeRow node) {
    return node.attributes().containsKey("lat") && node.attributes().containsKey("lon");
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

  private static void dropDegrees(Map<String, String> attributes) {
    attributes.keySet().removeIf(key -> "lat".equals(axis(key)) || "lon".equals(axis(key)));
  }

  private static void addAxes(Map<String, String> attributes) {
    for (String key : List.copyOf(attributes.keySet())) {
      String axis = axis(key);
      if (axis != null) {
        attributes.putIfAbsent(axis, attributes.get(key));
      }
    }
    addPair(attributes, "x", "y");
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
    if (parts.length >= 2 && Decimals.isNumber(parts[0]) && Decimals.isNumber(parts[1])) {
      attributes.put(first, parts[0]);
      attributes.put(second, parts[1]);
    }
  }

  private static void flatten(Map<String, String> attributes) {
    String x = attributes.remove("lon");
    String y = attributes.remove("lat");
    if (x != null && y != null) {
      attributes.put("x", x);
      attributes.put("y", y);
    }
  }

  private static boolean isOffGlobe(NodeRow node) {
    return Math.abs(degrees(node, "lat")) > 90 || Math.abs(degrees(node, "lon")) > 360;
  }

  private static double degrees(NodeRow node, String axis) {
    return Decimals.number(node.attributes().getOrDefault(axis, ""), 0);
  }
}
