package relc.internal.survive;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hipparchus.util.FastMath;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Network;
import relc.internal.model.Position;
import relc.internal.sampling.Draws;
import relc.internal.source.InputException;
import relc.internal.source.Suggestions;

/**
 * Where the nodes stand, and where a disaster can strike: in the plane, or on the globe in
 * kilometres.
 */
final class Terrain implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double DIAMETER = 2 * Position.EARTH_RADIUS_KM;
  private static final long REGION = Draws.key("region");

  /** Half the largest distance between two nodes. */
  final double largestRadius;

  final boolean globe;
  private final int[] ids;
  private final long[] keys;

  /** On the globe these are points in space, whose chord gives the distance. */
  private final double[][] points;

  /**
   * From and to: x or the longitude in radians; y or the sine of the latitude, which is uniform by
   * area.
   */
  private final double[] across;

  private final double[] up;

  Terrain(Network network, int[] built, Job job) {
    ids = built;
    List<Component.Node> nodes = Arrays.stream(built).mapToObj(network.nodes()::get).toList();
    List<Position> positions = positions(nodes);
    globe = positions.get(0) instanceof Position.Globe;
    keys = nodes.stream().mapToLong(node -> Draws.key(node.name())).toArray();
    double[] xs = new double[built.length];
    double[] ys = new double[built.length];
    points = new double[built.length][3];
    double farthest = 0;
    for (int i = 0; i < built.length; i++) {
      job.check();
      if (positions.get(i) instanceof Position.Plane plane) {
        xs[i] = plane.x();
        ys[i] = plane.y();
      } else if (positions.get(i) instanceof Position.Globe place) {
        xs[i] = Math.toRadians(place.lon());
        ys[i] = FastMath.sin(Math.toRadians(place.lat()));
      }
      locate(xs[i], ys[i], points[i]);
      for (int j = 0; j < i; j++) {
        farthest = Math.max(farthest, squaredChord(points[i], points[j]));
      }
    }
    largestRadius = distance(farthest) / 2;
    across = globe ? shortestArc(xs) : span(xs);
    up = span(ys);
  }

  private static List<Position> positions(List<Component.Node> nodes) {
    List<Component.Node> unplaced = nodes.stream().filter(node -> node.position() == null).toList();
    if (!unplaced.isEmpty()) {
      throw new InputException(
          unplaced.get(0).origin(),
          "region failures need a position for every node, and there is none for "
              + Suggestions.list(unplaced.stream().map(Component::name).toList()),
          "give each x and y, or lat and lon");
    }
    List<Position> positions =
        nodes.stream().map(node -> Objects.requireNonNull(node.position())).toList();
    for (int i = 0; i < nodes.size(); i++) {
      if (positions.get(i).distanceTo(positions.get(0)).isEmpty()) {
        throw new InputException(
            nodes.get(i).origin(),
            "there is no distance from %s to %s"
                .formatted(nodes.get(0).describe(), nodes.get(i).describe()),
            "give all nodes x and y, or all lat and lon");
      }
    }
    return positions;
  }

  private static double[] span(double[] values) {
    return new double[] {
      Arrays.stream(values).min().orElseThrow(), Arrays.stream(values).max().orElseThrow()
    };
  }

  /** Leaves out the widest gap, which need not be at the date line. */
  private static double[] shortestArc(double[] longitudes) {
    double[] sorted =
        Arrays.stream(longitudes)
            .map(lon -> Math.IEEEremainder(lon, 2 * Math.PI))
            .sorted()
            .toArray();
    double[] arc = span(sorted);
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i - 1] + 2 * Math.PI - sorted[i] < arc[1] - arc[0]) {
        arc = new double[] {sorted[i], sorted[i - 1] + 2 * Math.PI};
      }
    }
    return arc;
  }

  private void locate(double x, double y, double[] point) {
    double parallel = globe ? DIAMETER / 2 * Math.sqrt(Math.max(0, 1 - y * y)) : 0;
    point[0] = globe ? parallel * FastMath.cos(x) : x;
    point[1] = globe ? parallel * FastMath.sin(x) : y;
    point[2] = globe ? DIAMETER / 2 * y : 0;
  }

  private static double squaredChord(double[] a, double[] b) {
    return (a[0] - b[0]) * (a[0] - b[0])
        + (a[1] - b[1]) * (a[1] - b[1])
        + (a[2] - b[2]) * (a[2] - b[2]);
  }

  /** On the globe, this is the arc over the chord. */
  private double distance(double squaredChord) {
    double chord = Math.sqrt(squaredChord);
    return globe
        ? DIAMETER
            * FastMath.atan(chord / Math.sqrt(Math.max(0, DIAMETER * DIAMETER - squaredChord)))
        : chord;
  }

  /** Draws a radius for a sample. */
  double radius(long stream) {
    return largestRadius * Draws.uniform(stream, REGION);
  }

  /** Draws an epicentre into {@code centre}, lists the nodes that fail, and counts them. */
  int strike(long stream, double radius, double[] centre, int[] failed) {
    locate(
        between(across, Draws.uniform(stream, Draws.pair(REGION, 1))),
        between(up, Draws.uniform(stream, Draws.pair(REGION, 2))),
        centre);
    int count = 0;
    for (int i = 0; i < ids.length; i++) {
      // A chord is no longer than its arc.
      double squared = squaredChord(points[i], centre);
      if (squared < radius * radius
          && distance(squared) < radius * Draws.uniform(stream, keys[i])) {
        failed[count++] = ids[i];
      }
    }
    return count;
  }

  private static double between(double[] ends, double share) {
    return ends[0] + share * (ends[1] - ends[0]);
  }
}
