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

  /** Returns the distance to the nearest point of the shortest line between two of its kind. */
  default double distanceTo(Position from, Position to) {
    double reach = from.distanceTo(this).orElseThrow();
    double turn = from.bearing(this) - from.bearing(to);
    double along = reach * Math.cos(turn);
    double across = reach * Math.sin(turn);
    if (this instanceof Globe) {
      // Napier's rules for a right triangle on a sphere.
      double arc = reach / EARTH_RADIUS_KM;
      along = EARTH_RADIUS_KM * Math.atan2(Math.sin(arc) * Math.cos(turn), Math.cos(arc));
      across = EARTH_RADIUS_KM * Math.asin(Math.sin(arc) * Math.sin(turn));
    }
    return along > 0 && along < from.distanceTo(to).orElseThrow()
        ? Math.abs(across)
        : Math.min(reach, to.distanceTo(this).orElseThrow());
  }

  private double bearing(Position other) {
    if (this instanceof Globe a && other instanceof Globe b) {
      double own = Math.toRadians(a.lat());
      double lat = Math.toRadians(b.lat());
      double east = Math.toRadians(b.lon() - a.lon());
      return Math.atan2(
          Math.sin(east) * Math.cos(lat),
          Math.cos(own) * Math.sin(lat) - Math.sin(own) * Math.cos(lat) * Math.cos(east));
    }
    return Math.atan2(
        ((Plane) other).x() - ((Plane) this).x(), ((Plane) other).y() - ((Plane) this).y());
  }
}
