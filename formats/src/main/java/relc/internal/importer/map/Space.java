package relc.internal.importer.map;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import relc.internal.model.Position;

/**
 * A coordinate system. A segment is straight in its coordinates, and on the globe takes the short
 * way round.
 *
 * @param code its EPSG code, or 0 if that is not declared
 * @param km the size of its unit at the equator, or 1 if that is not known
 */
record Space(int code, String unit, double km) {
  static final Space GLOBE = new Space(4326, "degrees", Math.toRadians(Position.EARTH_RADIUS_KM));
  static final Space PLANE = new Space(0, "a unit of its own", 1);
  private static final Space MERCATOR = new Space(3857, "Web Mercator's metres", 0.001);
  private static final double MERCATOR_RADIUS = 6_378_137;

  /** Returns the projected system of a name such as "urn:ogc:def:crs:EPSG::25832", if it is one. */
  static Space named(String name) {
    Matcher number = Pattern.compile("(?<![\\w.=])\\d{4,6}(?![\\w.])").matcher(name);
    int code = number.find() ? Integer.parseInt(number.group()) : 0;
    if (List.of(3857, 3785, 900913, 102100, 102113).contains(code)) {
      return MERCATOR;
    }
    Properties codes = new Properties();
    try (InputStream in = Space.class.getResourceAsStream("systems.properties")) {
      codes.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (Space space :
        List.of(
            new Space(code, "feet", 0.0003048),
            new Space(code, "survey feet", 1.2 / 3937),
            new Space(code, "metres", 0.001))) {
      for (String range : codes.getProperty(space.unit.replace(' ', '-')).split(" ", -1)) {
        String[] ends = range.split("-", -1);
        if (Integer.parseInt(ends[0]) <= code && code <= Integer.parseInt(ends[ends.length - 1])) {
          return space;
        }
      }
    }
    return PLANE;
  }

  /** Returns a length in the system's own unit, which on the globe is the km. */
  double stated(double distance) {
    return isProjected() ? distance * (1 / km) : distance;
  }

  /** Returns the unit of {@link #stated} lengths as a heading would name it. */
  String lengthUnit() {
    return isGlobe() ? "km" : km == 0.001 ? "m" : unit.equals("feet") ? "ft" : "usft";
  }

  boolean isGlobe() {
    return code == GLOBE.code;
  }

  boolean isProjected() {
    return code != 0 && !isGlobe();
  }

  /** Returns a difference of x, which on the globe is at most half a turn. */
  double wrap(double x) {
    return isGlobe() && Math.abs(x) > 180 ? Math.IEEEremainder(x, 360) : x;
  }

  private double latitude(Coordinate at) {
    return isGlobe() ? at.y : Math.toDegrees(Math.atan(Math.sinh(at.y / MERCATOR_RADIUS)));
  }

  /** Returns the size of a unit of x at a place. */
  double width(Coordinate at) {
    return isGlobe() || code == MERCATOR.code ? km * Math.cos(Math.toRadians(latitude(at))) : km;
  }

  double height(Coordinate at) {
    return isGlobe() ? km : width(at);
  }

  double distance(Coordinate a, Coordinate b) {
    double east = isGlobe() ? b.x - a.x : Math.toDegrees((b.x - a.x) / MERCATOR_RADIUS);
    return isGlobe() || code == MERCATOR.code
        ? new Position.Globe(latitude(a), 0)
            .distanceTo(new Position.Globe(latitude(b), wrap(east)))
            .orElseThrow()
        : a.distance(b) / (1 / km);
  }

  /** Returns a segment as seen from a point, which is then at the origin, in km. */
  LineSegment seenFrom(Coordinate point, Coordinate a, Coordinate b) {
    double dx = wrap(b.x - a.x);
    double x = wrap(a.x + dx / 2 - point.x) - dx / 2;
    double width = width(point);
    double height = height(point);
    return new LineSegment(
        x * width, (a.y - point.y) * height, (x + dx) * width, (b.y - point.y) * height);
  }
}
