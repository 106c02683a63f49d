package relc.internal.bench;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.graph.Graph;
import relc.internal.job.Job;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.route.RouteOptions;
import relc.internal.route.RouteOptions.Algorithm;
import relc.internal.route.Routes;
import relc.internal.routing.Forwarding;
import relc.internal.testkit.Models;

/**
 * Table I of the routing-metrics paper: the three route builders on 100 seeded random graphs. Each
 * figure is taken over the nodes of a graph, and then averaged over the graphs.
 */
public final class RoutesBenchmark {
  private static final int GRAPHS = 100;
  private static final int NODES = 40;
  private static final double SIDE = 10;
  private static final double SPACING = 0.5;

  /** Where the sink is, which the paper does not say. */
  private enum Sink {
    CORNER,
    NEAREST_CORNER,
    ANYWHERE
  }

  private RoutesBenchmark() {}

  public static void main(String[] args) {
    System.out.println(
        "| sink | algorithm | mean URF | its standard error | median | variance | mean longest route | median |\n| --- | --- | --- | --- | --- | --- | --- | --- |");
    for (Sink sink : Sink.values()) {
      List<Model> graphs =
          IntStream.rangeClosed(1, GRAPHS)
              .mapToObj(seed -> connected(new SplittableRandom(seed), sink))
              .toList();
      for (Algorithm algorithm : Algorithm.values()) {
        List<double[]> figures = graphs.stream().map(graph -> figures(graph, algorithm)).toList();
        IntFunction<double[]> column = i -> figures.stream().mapToDouble(row -> row[i]).toArray();
        System.out.printf(
            Locale.ROOT,
            "| %s | %s | %.4f | %.4f | %.4f | %.4f | %.2f | %.2f |%n",
            sink.name().toLowerCase(Locale.ROOT).replace('_', ' '),
            algorithm.keyword(),
            mean(column.apply(0)),
            Math.sqrt(variance(column.apply(0)) / GRAPHS),
            mean(column.apply(1)),
            mean(column.apply(2)),
            mean(column.apply(3)),
            mean(column.apply(4)));
      }
    }
  }

  private static double[] figures(Model graph, Algorithm algorithm) {
    Routes routes =
        Routes.build(graph, "0", RouteOptions.of(algorithm, Forwarding.URF), Job.unlimited());
    if (!routes.unreachable().isEmpty()) {
      throw new IllegalStateException(algorithm + " left out " + routes.unreachable());
    }
    double[] urf = routes.senders().stream().mapToDouble(route -> route.urf().value()).toArray();
    double[] hops = routes.senders().stream().mapToDouble(Routes.Route::hops).toArray();
    return new double[] {routes.mean(), median(urf), variance(urf), mean(hops), median(hops)};
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double variance(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
        / (values.length - 1);
  }

  /** There is an odd number of senders. */
  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static Model connected(SplittableRandom random, Sink sink) {
    return Stream.generate(() -> draw(random, sink))
        .filter(
            model ->
                Arrays.stream(Graph.of(model.network()).hopsTo(0))
                    .allMatch(hops -> hops != Graph.UNREACHED))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Nodes under 2 apart have a link, and the chance of one falls linearly to none at 3. Node 0 is
   * the sink.
   */
  private static Model draw(SplittableRandom random, Sink sink) {
    List<Point2D> places =
        new ArrayList<>(sink == Sink.CORNER ? List.of(new Point2D.Double(0, 0)) : List.of());
    while (places.size() < NODES) {
      Point2D place = new Point2D.Double(random.nextDouble(SIDE), random.nextDouble(SIDE));
      if (places.stream().allMatch(other -> other.distance(place) >= SPACING)) {
        places.add(place);
      }
    }
    if (sink == Sink.NEAREST_CORNER) {
      places.sort(Comparator.comparingDouble(place -> place.distance(0, 0)));
    }
    List<String> lines = new ArrayList<>();
    for (int u = 0; u < NODES; u++) {
      lines.add("node " + u);
      for (int v = 0; v < u; v++) {
        if (places.get(u).distance(places.get(v)) < random.nextDouble(2, 3)) {
          lines.add("link " + v + " -- " + u + " [p = " + random.nextDouble(0.7, 1) + "]");
        }
      }
    }
    return Models.parse(Quantities.ALL, lines.toArray(String[]::new));
  }
}
