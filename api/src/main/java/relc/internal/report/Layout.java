package relc.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.graph.Graph;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Component;
import relc.internal.model.Network;
import relc.internal.model.Position;

/**
 * Where the nodes are drawn, with y downward and in no particular unit.
 *
 * @param invented how many nodes have no position of their own
 */
record Layout(List<Point> points, int invented) {
  private static final int MOST_COMPONENTS = 100_000;

  record Point(double x, double y) {}

  /** Takes the nodes' own positions if most have one, and else lays the network out. */
  static Layout of(Network network, Job job) {
    if (network.nodes().size() + network.links().size() > MOST_COMPONENTS) {
      throw new TooLargeException("the network has too many components to draw", null);
    }
    Graph graph = Graph.of(network);
    @Nullable Point[] known = projected(network);
    long placed = Arrays.stream(known).filter(Objects::nonNull).count();
    if (2 * placed <= known.length
        || Arrays.stream(known).filter(Objects::nonNull).distinct().count() < 2) {
      return new Layout(
          RadialLayout.of(graph).orElseGet(() -> StressLayout.of(graph, job)), known.length);
    }
    return new Layout(completed(known, graph), known.length - (int) placed);
  }

  private static @Nullable Point[] projected(Network network) {
    List<Position.Globe> globe =
        network.nodes().stream()
            .map(Component.Node::position)
            .filter(Position.Globe.class::isInstance)
            .map(Position.Globe.class::cast)
            .toList();
    double squeeze =
        Math.cos(
            Math.toRadians(globe.stream().mapToDouble(Position.Globe::lat).average().orElse(0)));
    double west =
        westernEdge(globe.stream().mapToDouble(place -> turn(place.lon())).sorted().toArray());
    @Nullable Point[] points = new Point[network.nodes().size()];
    for (int v = 0; v < points.length; v++) {
      Position position = network.nodes().get(v).position();
      if (position instanceof Position.Globe place) {
        points[v] = new Point(turn(turn(place.lon()) - west) * squeeze, -place.lat());
      } else if (position instanceof Position.Plane place && globe.isEmpty()) {
        points[v] = new Point(place.x(), -place.y());
      }
    }
    return points;
  }

  /** Cuts the globe in the widest gap between nodes, so that a Pacific network stays whole. */
  private static double westernEdge(double[] longitudes) {
    double west = 0;
    double widest = -1;
    for (int i = 0; i < longitudes.length; i++) {
      double gap =
          longitudes[i] - (i == 0 ? longitudes[longitudes.length - 1] - 360 : longitudes[i - 1]);
      if (gap > widest) {
        widest = gap;
        west = longitudes[i];
      }
    }
    return west;
  }

  private static double turn(double degrees) {
    return degrees - 360 * Math.floor(degrees / 360);
  }

  /** Puts each node without a position among its neighbours, a little aside so that it shows. */
  private static List<Point> completed(@Nullable Point[] known, Graph graph) {
    List<Point> placed = Arrays.stream(known).filter(Objects::nonNull).toList();
    Point centre = mean(placed);
    double step =
        0.04
            * placed.stream()
                .mapToDouble(p -> Math.hypot(p.x - centre.x, p.y - centre.y))
                .average()
                .orElse(0);
    List<Point> points =
        new ArrayList<>(Arrays.stream(known).map(point -> point == null ? centre : point).toList());
    for (int round = 0; round < 30; round++) {
      for (int v = 0; v < known.length; v++) {
        if (known[v] == null) {
          int vertex = v;
          Point among =
              graph.degree(v) == 0
                  ? centre
                  : mean(
                      IntStream.range(0, graph.degree(v))
                          .mapToObj(i -> points.get(graph.neighbour(vertex, i)))
                          .toList());
          points.set(
              v, new Point(among.x + step * Math.cos(2.4 * v), among.y + step * Math.sin(2.4 * v)));
        }
      }
    }
    return List.copyOf(points);
  }

  static Point mean(List<Point> points) {
    return new Point(
        points.stream().mapToDouble(Point::x).average().orElse(0),
        points.stream().mapToDouble(Point::y).average().orElse(0));
  }
}
