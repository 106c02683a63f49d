package relc.internal.testkit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import relc.internal.expr.Probabilities;
import relc.internal.importer.GraphFiles;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Quantity;
import relc.internal.model.Unit;
import relc.internal.resolve.Dialect;
import relc.internal.resolve.ModelSource;
import relc.internal.source.Source;

/** Small models for tests. */
public final class Models {
  private static final List<Quantity> BASIC =
      List.of(
          new Quantity("reliability", Quantity.Arguments.NODES, Unit.PROBABILITY, "hops"),
          new Quantity("ehc", Quantity.Arguments.NEAREST, Unit.HOPS));

  private Models() {}

  /** Returns the model that these lines make, of whose measures a back end can be asked. */
  public static Model parse(String... lines) {
    return parse(BASIC, lines);
  }

  /** Returns the model that these lines make, with the given functions. */
  public static Model parse(List<? extends Quantity> quantities, String... lines) {
    return ModelSource.parse(
            new Source("test.rel", String.join("\n", lines)),
            Path.of(""),
            new Dialect(quantities, new GraphFiles()))
        .resolve(Map.of());
  }

  /** Returns the links of a grid whose nodes are numbered row by row from 1. */
  public static String grid(int rows, int columns) {
    StringBuilder text = new StringBuilder();
    for (int v = 1; v <= rows * columns; v++) {
      text.append(v % columns != 0 ? "link " + v + " -- " + (v + 1) + "\n" : "");
      text.append(v + columns <= rows * columns ? "link " + v + " -- " + (v + columns) + "\n" : "");
    }
    return text.toString();
  }

  /** Returns the links of the complete graph on the nodes 1 to n. */
  public static String complete(int n) {
    StringBuilder text = new StringBuilder();
    for (int u = 1; u <= n; u++) {
      for (int v = u + 1; v <= n; v++) {
        text.append("link ").append(u).append(" -- ").append(v).append('\n');
      }
    }
    return text.toString();
  }

  /**
   * Returns the text of a model on the nodes n0, n1 and so on, with at most 13 components that can
   * fail. Nodes and links may fail, links may be parallel or one-way, and risks may overlap. Its
   * measures are Two, Some, All, Near, SomeNear, Served, ServedNear and Hops.
   */
  public static String random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = random.nextInt(2, 9);
    int links = random.nextInt(nodes - 1, 2 * nodes + 2);
    double nodeShare = random.nextInt(3) / 2.0;
    double linkShare = nodeShare == 0 ? 0.9 : random.nextInt(3) / 2.0;
    double oneWayShare = random.nextInt(3) == 0 ? random.nextDouble() : 0;
    int risks = random.nextInt(3) == 0 ? random.nextInt(1, 4) : 0;
    int variables = 13 - risks;
    StringBuilder text = new StringBuilder();
    for (int v = 0; v < nodes; v++) {
      boolean fails = random.nextDouble() < nodeShare && variables-- > 0;
      text.append("node n").append(v).append(fails ? chance(random) : "").append('\n');
    }
    for (int e = 0; e < links; e++) {
      int to = e + 1 < nodes && random.nextInt(10) > 0 ? e + 1 : random.nextInt(1, nodes);
      int from =
          e + 1 < nodes
              ? random.nextInt(Math.max(0, to - 2), to)
              : (to + random.nextInt(1, nodes)) % nodes;
      boolean fails = random.nextDouble() < linkShare && variables-- > 0;
      String arrow = random.nextDouble() < oneWayShare ? " -> n" : " -- n";
      text.append("link l" + e + ": n" + from + arrow + to + (fails ? chance(random) : "") + "\n");
    }
    for (int r = 0; r < risks; r++) {
      text.append("risk r" + r + chance(random));
      text.append(" = l" + random.nextInt(links) + ", l" + random.nextInt(links));
      text.append(random.nextBoolean() ? ", n" + random.nextInt(nodes) + "\n" : "\n");
    }
    String pair = "(n0, n" + (nodes - 1) + ")";
    String some = "(";
    for (int i = 0; i < 3; i++) {
      some += "n" + random.nextInt(nodes) + ", ";
    }
    some += "n" + (nodes - 1) + ")";
    String hops = " [hops = " + random.nextInt(1, 5) + "]";
    return text
        + String.join(
            "\n",
            "terminals clients = n" + random.nextInt(nodes) + ", n" + random.nextInt(nodes),
            "terminals gateways = n" + (nodes - 1) + ", n" + random.nextInt(nodes),
            "measure Two = reliability" + pair,
            "measure Some = reliability" + some,
            "measure All = reliability(all)",
            "measure Near = reliability" + pair + hops,
            "measure SomeNear = reliability" + some + hops,
            "measure Served = served(clients, gateways)",
            "measure ServedNear = served(clients, gateways)" + hops,
            "measure Hops = ehc" + pair,
            "");
  }

  private static String chance(SplittableRandom random) {
    return switch (random.nextInt(30)) {
      case 0 -> " [p = 0]";
      case 1 -> " [p = 1]";
      case 2, 3, 4 -> " [q = 1e-" + random.nextInt(3, 9) + "]";
      default -> " [p = 0." + random.nextInt(10, 100) + "]";
    };
  }

  /** Returns a point at which each part that can fail is down with 0.1 to 1.8 times q. */
  public static Probabilities randomPoint(Network network, double q, SplittableRandom random) {
    Probabilities point = new Probabilities(network.size());
    for (int id = 0; id < point.size(); id++) {
      double down = network.component(id).canFail() ? q * random.nextDouble(0.1, 1.8) : 0;
      point.set(id, 1 - down, down);
    }
    return point;
  }
}
