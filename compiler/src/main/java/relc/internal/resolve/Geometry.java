package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relc.internal.arithmetic.Calculator;
import relc.internal.model.Position;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Decimals;

/**
 * Where components are, and how far from each other and from other places.
 *
 * @param beforeSet whether it sees the nodes as a condition does
 */
record Geometry(Attributes attributes, boolean beforeSet) {
  /** A map's line in well-known text, with x or the longitude first. */
  private static final Pattern LINE =
      Pattern.compile("\\s*LINESTRING[ ZM]*\\(([^()]*)\\)\\s*", Pattern.CASE_INSENSITIVE);

  /** Returns a node's position. The one that it finally has is worked out once. */
  Optional<Position> of(Draft node) {
    if (beforeSet) {
      return readUnlessCircular(node);
    }
    if (!node.positionRead) {
      node.position =
          attributes
              .problems
              .attempt(() -> readUnlessCircular(node), Optional.<Position>empty())
              .orElse(null);
      node.positionRead = true;
    }
    return Optional.ofNullable(node.position);
  }

  private Optional<Position> readUnlessCircular(Draft node) {
    if (node.positionUnderWay) {
      throw node.origin.error(
          "the position of " + node.describe() + " depends on itself",
          "give it without 'distance'");
    }
    node.positionUnderWay = true;
    try {
      return read(attributes.of(node, beforeSet));
    } finally {
      node.positionUnderWay = false;
    }
  }

  private static Optional<Position> read(AttributeValues node) {
    boolean globe =
        node.written("x") == null
            && (node.optional("lat", Range.LATITUDE).isPresent() || node.written("lon") != null);
    OptionalDouble first =
        globe ? node.optional("lat", Range.LATITUDE) : node.optional("x", Range.ANY);
    OptionalDouble second = node.optional(globe ? "lon" : "y", Range.ANY);
    if (first.isPresent() && second.isPresent()) {
      return Optional.of(at(globe, first.getAsDouble(), second.getAsDouble()));
    }
    for (String key : Attributes.ownKeys(Draft.Kind.NODE)) {
      Attribute half = node.written(key);
      if (half != null) {
        throw half.error(
            node.draft.describe() + " has only half a position",
            "give both x and y, or both lat and lon");
      }
    }
    return Optional.empty();
  }

  private static Position at(boolean globe, double first, double second) {
    return globe ? new Position.Globe(first, second) : new Position.Plane(first, second);
  }

  Optional<Position> ofNode(int id) {
    return of(node(id));
  }

  private Draft node(int id) {
    return attributes.topology.nodes.get(id);
  }

  /** Returns the distance between a link's ends. */
  OptionalDouble span(Draft link) {
    Optional<Position> from = ofNode(link.from);
    Optional<Position> to = ofNode(link.to);
    return from.isPresent() && to.isPresent()
        ? from.get().distanceTo(to.get())
        : OptionalDouble.empty();
  }

  /** Works out {@code distance(NODE)} or {@code distance(X, Y)} for a component. */
  double distance(AttributeValues component, Arithmetic.Call call) {
    Shape shape = shape(component.draft, call.span());
    List<Arithmetic> given = call.arguments();
    if (given.size() == 2) {
      Range first = shape.isOnGlobe() ? Range.LATITUDE : Range.ANY;
      return shape.distance(
          first.evaluate(given.get(0), "the latitude", component).doubleValue(),
          Calculator.evaluate(given.get(1), component).doubleValue());
    }
    String name = "";
    if (given.size() == 1 && given.get(0) instanceof Arithmetic.Variable word) {
      name = word.name().text();
    } else if (given.size() == 1 && given.get(0) instanceof Arithmetic.Literal number) {
      name = number.text();
    }
    if (name.isEmpty()) {
      throw call.error(
          "distance takes a node, or two numbers",
          "write distance(NODE), distance(X, Y) or distance(LAT, LON)");
    }
    Draft node = attributes.topology.named(name);
    if (node == null || node.kind != Draft.Kind.NODE || node.removal != null) {
      List<String> known = attributes.topology.nodes.stream().map(other -> other.name).toList();
      throw call.error("unknown node '" + name + "'", Suggestions.hint(name, known, "nodes"));
    }
    return shape.distance(required(node.index, shape.lines, call.span()));
  }

  /**
   * All the parts of a component, as lines through points of one kind.
   *
   * @param scale the true length of a unit of Web Mercator, and else 1
   */
  record Shape(List<List<Position>> lines, double scale) {
    boolean isOnGlobe() {
      return lines.get(0).get(0) instanceof Position.Globe;
    }

    double distance(double first, double second) {
      return distance(at(isOnGlobe(), first, second));
    }

    double distance(Position place) {
      double least = Double.POSITIVE_INFINITY;
      for (List<Position> line : lines) {
        for (int i = 1; i < line.size(); i++) {
          least = Math.min(least, place.distanceTo(line.get(i - 1), line.get(i)));
        }
      }
      return scale * least;
    }
  }

  Shape shape(Draft component, Span use) {
    List<List<Position>> lines = new ArrayList<>();
    String scale = "";
    for (Draft part : component.kind == Draft.Kind.RISK ? component.members : List.of(component)) {
      boolean link = part.kind == Draft.Kind.LINK;
      Position from = required(link ? part.from : part.index, lines, use);
      lines.add(List.of(from, required(link ? part.to : part.index, List.of(List.of(from)), use)));
      scale = node(link ? part.from : part.index).data.getOrDefault("map_scale", scale);
      Matcher line = LINE.matcher(link ? part.data.getOrDefault("geometry", "") : "");
      if (line.matches()) {
        lines.set(lines.size() - 1, bends(part, line.group(1), from instanceof Position.Globe));
      }
    }
    if (lines.isEmpty()) {
      throw use.error(
          component.describe() + " has no member to measure from", "give it one, or remove it");
    }
    return new Shape(lines, Decimals.number(scale, 1));
  }

  private static List<Position> bends(Draft link, String points, boolean globe) {
    List<Position> line = new ArrayList<>();
    for (String point : points.split(",", -1)) {
      double[] xy =
          Stream.of(point.strip().split("\\s+"))
              .flatMap(number -> Decimals.parse(number).stream())
              .mapToDouble(BigDecimal::doubleValue)
              .toArray();
      if (xy.length < 2 || !points.contains(",") || (globe && Math.abs(xy[1]) > 90)) {
        throw link.dataOrigin.error(
            "the geometry of " + link.describe() + " is no line in the coordinates of its ends",
            "correct it, as in LINESTRING (10 50, 10.2 50.1)");
      }
      line.add(at(globe, xy[globe ? 1 : 0], xy[globe ? 0 : 1]));
    }
    return line;
  }

  /** Returns a node's position, which must be of one kind with the lines so far. */
  private Position required(int id, List<List<Position>> lines, Span use) {
    Position own = ofNode(id).orElse(null);
    if (own == null || (!lines.isEmpty() && own.distanceTo(lines.get(0).get(0)).isEmpty())) {
      throw use.error(
          node(id).describe() + " has no position to measure this distance by",
          "give all nodes x and y, or all lat and lon");
    }
    return own;
  }
}
