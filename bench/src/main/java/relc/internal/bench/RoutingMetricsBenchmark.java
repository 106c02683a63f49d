package relc.internal.bench;

import java.util.Locale;
import java.util.function.Supplier;
import relc.internal.bdd.BddBackend;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.quantity.Quantities;
import relc.internal.quantity.RoutingValues;
import relc.internal.testkit.Models;

/**
 * How the routing metrics scale: FPP with the length of a DAG, and URF on 10,000 nodes of degree
 * 30.
 */
public final class RoutingMetricsBenchmark {
  private static final Measures MEASURES = new Measures(new BddBackend(), new Job(1, null, null));
  private static final int WIDTH = 6;
  private static final int DEGREE = 30;

  private RoutingMetricsBenchmark() {}

  public static void main(String[] args) {
    Table.head(
        "FPP, layers | links | every node, s | expression, s | every node, microseconds a link | expression, microseconds a link");
    for (int layers : new int[] {500, 2000, 8000}) {
      Model model = layered(layers, WIDTH, 3, "fpp");
      int links = model.network().links().size();
      double compiled = seconds(() -> MEASURES.compile(model, model.measure("M")));
      double each = secondsForEveryNode(model);
      Table.row(
          "%,d | %,d | %.2f | %.2f | %.1f | %.1f",
          layers, links, each, compiled, 1e6 * each / links, 1e6 * compiled / links);
    }
    int layers = 334;
    Model model = layered(layers, DEGREE, DEGREE, "urf");
    Measure urf = model.measure("M");
    // Each layer drops a packet only if all 30 links of its node fail.
    double truth = -Math.expm1(layers * Math.log1p(-Math.pow(0.1, DEGREE)));
    System.out.printf(
        Locale.ROOT,
        "%nURF on %s: every node in %.2f s, the expression in %.2f s; relative error of 1 - URF = %.3g: %.1e%n",
        Descriptions.size(model.network()),
        secondsForEveryNode(model),
        seconds(() -> MEASURES.compile(model, urf)),
        truth,
        Math.abs(MEASURES.evaluate(model, urf).complement().orElseThrow() / truth - 1));
  }

  /** Each node sends to so many nodes of the next layer, and the last layer surely to the sink. */
  private static Model layered(int layers, int width, int degree, String metric) {
    StringBuilder text =
        new StringBuilder("default link [p = 0.9]\nmeasure M = " + metric + "(a, b)\n");
    for (int v = 0; v < width; v++) {
      text.append("link a -> " + v + "\nlink " + ((layers - 1) * width + v) + " -> b [p = 1]\n");
    }
    for (int v = 0; v < (layers - 1) * width; v++) {
      for (int k = 0; k < degree; k++) {
        text.append("link " + v + " -> " + ((v / width + 1) * width + (v + k) % width) + "\n");
      }
    }
    return Models.parse(Quantities.ALL, text.toString());
  }

  private static double secondsForEveryNode(Model model) {
    Measure measure = model.measure("M");
    return seconds(
        () -> RoutingValues.of(MEASURES, model, measure, true, null).orElseThrow().values());
  }

  private static double seconds(Supplier<Object> work) {
    return Timed.best(2, 0, work);
  }
}
