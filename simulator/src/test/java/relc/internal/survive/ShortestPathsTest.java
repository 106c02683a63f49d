package relc.internal.survive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Models;

class ShortestPathsTest {
  /** The larger network is past the size up to which trees are kept. */
  @ParameterizedTest
  @ValueSource(ints = {6, 32})
  void pathsAreAsShortAsBellmanAndFordsWhateverIsDownOrFull(int side) {
    Random random = new Random(side);
    int nodes = side * side;
    Model model =
        Models.parse(
            Quantities.ALL,
            Models.grid(side, side).replace("link 2 -- 3", "link 2 -> 3"),
            IntStream.rangeClosed(1, nodes)
                .mapToObj(
                    v ->
                        "node "
                            + v
                            + " [x = "
                            + random.nextInt(9)
                            + ", y = "
                            + random.nextInt(9)
                            + "]\n")
                .collect(Collectors.joining()));
    CapacityGraph graph = new CapacityGraph(model.network(), IntStream.range(0, nodes).toArray());
    double[] room = new double[graph.head.length];
    ShortestPaths paths = new ShortestPaths(graph, room);
    for (int trial = 0; trial < 12; trial++) {
      Arrays.setAll(room, arc -> random.nextInt(6));
      int[] order = random.ints(0, nodes).distinct().limit(4).toArray();
      paths.avoid(order, 3);
      int source = order[3];
      double[] truth = bellmanFord(graph, room, paths, source);
      for (int target = 0; target < nodes; target++) {
        double length = paths.find(source, target) ? 0 : Double.POSITIVE_INFINITY;
        for (int node = target;
            node != source && Double.isFinite(length);
            node = graph.tail[paths.via(node)]) {
          length +=
              room[paths.via(node)] > 0 && !paths.isDown(node)
                  ? graph.length[paths.via(node)]
                  : Double.NaN;
        }
        assertThat(length).isCloseTo(truth[target], within(1e-9));
      }
    }
  }

  private static double[] bellmanFord(
      CapacityGraph graph, double[] room, ShortestPaths paths, int source) {
    double[] distance = new double[graph.nodes];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    distance[source] = 0;
    for (int round = 0; round < Math.min(graph.nodes, 200); round++) {
      for (int arc = 0; arc < room.length; arc++) {
        if (room[arc] > 0 && !paths.isDown(graph.head[arc])) {
          distance[graph.head[arc]] =
              Math.min(distance[graph.head[arc]], distance[graph.tail[arc]] + graph.length[arc]);
        }
      }
    }
    return distance;
  }
}
