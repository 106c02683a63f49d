package relc.internal.model;

import java.util.OptionalDouble;

/** Where a node stands. */
public sealed interface Position {
  double EARTH_RADIUS_KM = 6371;

  /** A point in the plane, in any unit. */
  record Plane(double x, double y) implements Position {}

  /** A point on the globe, in degrees. */
  record Globe(double lat, double lon) implements Position {}

  /** Returns the straight or great-circle distance, if both positions are of one kind. */
  default OptionalDouble distanceTo(Position other) {
    if (this instanceof Plane a && other instanceof Plane b) {
      return OptionalDouble.of(Math.hypot(a.x() - b.x(), a.y() - b.y()));
    }
    if (this instanceof Globe a && other instanceof Globe b) {
      double north = Math.sin(Math.toRadians(b.lat() - a.lat()) / 2);
      double east = Math.sin(Math.toRadians(b.lon() - a.lon()) / 2);
      double haversine =
          north * north
              + Math.cos(Math.toRadians(a.lat())) * Math.cos(Math.toRadians(b.lat())) * east * east;
      return OptionalDouble.of(2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, haversine))));
    }
    return OptionalDouble.empty();
  }
}
