package relc.internal.radio;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Position;
import relc.internal.model.Wireless;
import relc.internal.output.Numbers;
import relc.internal.sampling.Draws;
import relc.internal.source.InputException;

/** The nodes that a radio sees: first those that stand still, then the scattered ones. */
final class Sites implements Serializable {
  private static final long serialVersionUID = 1;

  private static final long PLACE = Draws.key("place");
  private static final int TRIES_A_NODE = 2000;
  private static final int TRIES_A_LAYOUT = 50;

  /** A rectangle of the plane. */
  record Box(double x, double y, double width, double height) implements Serializable {
    Box around(Box other) {
      double left = Math.min(x, other.x);
      double bottom = Math.min(y, other.y);
      return new Box(
          left,
          bottom,
          Math.max(x + width, other.x + other.width) - left,
          Math.max(y + height, other.y + other.height) - bottom);
    }

    static Box of(Wireless.Scatter scatter) {
      return new Box(scatter.x(), scatter.y(), scatter.width(), scatter.height());
    }
  }

  final int count;
  final int fixed;
  final int[] ids;
  final long[] keys;

  /** The positions of the fixed sites that lie in the plane. */
  final double[] x;

  final double[] y;

  private final Wireless.Scatter[] scatters;

  private Sites(Network network, List<Integer> nodes, List<Wireless.Scatter> scatterOfEach) {
    count = nodes.size();
    fixed = count - scatterOfEach.size();
    ids = nodes.stream().mapToInt(id -> id).toArray();
    keys = nodes.stream().mapToLong(id -> Draws.key(network.nodes().get(id).name())).toArray();
    scatters = scatterOfEach.toArray(Wireless.Scatter[]::new);
    x = new double[count];
    y = new double[count];
    for (int i = 0; i < fixed; i++) {
      if (network.nodes().get(ids[i]).position() instanceof Position.Plane plane) {
        x[i] = plane.x();
        y[i] = plane.y();
      }
    }
  }

  static Sites of(Model model, IntPredicate wanted) {
    Network network = model.network();
    List<Integer> nodes = new ArrayList<>();
    IntStream.range(0, network.nodes().size())
        .filter(wanted)
        .filter(id -> network.nodes().get(id).position() != null)
        .forEach(nodes::add);
    List<Wireless.Scatter> scatterOfEach = new ArrayList<>();
    for (Wireless.Scatter scatter : model.wireless().scatters()) {
      for (int id = scatter.first(); id < scatter.first() + scatter.count(); id++) {
        if (wanted.test(id)) {
          nodes.add(id);
          scatterOfEach.add(scatter);
        }
      }
    }
    return new Sites(network, nodes, scatterOfEach);
  }

  /** Returns the least rectangle in which every site must lie. */
  Box bounds() {
    return IntStream.range(0, count)
        .mapToObj(i -> i < fixed ? new Box(x[i], y[i], 0, 0) : Box.of(scatters[i - fixed]))
        .reduce(Box::around)
        .orElse(new Box(0, 0, 0, 0));
  }

  /** Places the scattered sites one by one, each uniformly on the ground that is still free. */
  void place(long stream, Draws draws, double[] xs, double[] ys) {
    int stuck = fixed;
    for (int layout = 0; layout < TRIES_A_LAYOUT; layout++) {
      stuck = fixed;
      while (stuck < count && placeOne(stuck, Draws.pair(stream, PLACE + layout), draws, xs, ys)) {
        stuck++;
      }
      if (stuck == count) {
        return;
      }
    }
    Wireless.Scatter crowded = scatters[stuck - fixed];
    throw new InputException(
        null,
        "the %s nodes of the scatter '%s' find no room at a spacing of %s"
            .formatted(crowded.count(), crowded.name(), Numbers.exact(crowded.spacing())),
        "lower 'spacing' or 'count', or widen the area");
  }

  private boolean placeOne(int site, long stream, Draws draws, double[] xs, double[] ys) {
    Wireless.Scatter scatter = scatters[site - fixed];
    double least = scatter.spacing() * scatter.spacing();
    draws.start(stream, keys[site]);
    for (int attempt = 0; attempt < TRIES_A_NODE; attempt++) {
      xs[site] = scatter.x() + scatter.width() * draws.nextUniform();
      ys[site] = scatter.y() + scatter.height() * draws.nextUniform();
      int clear = least == 0 ? site : 0;
      while (clear < site && squaredDistance(xs, ys, site, clear) >= least) {
        clear++;
      }
      if (clear == site) {
        return true;
      }
    }
    return false;
  }

  static double squaredDistance(double[] xs, double[] ys, int a, int b) {
    double dx = xs[a] - xs[b];
    double dy = ys[a] - ys[b];
    return dx * dx + dy * dy;
  }
}
