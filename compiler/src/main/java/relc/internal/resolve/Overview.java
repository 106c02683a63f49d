package relc.internal.resolve;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.graph.Blocks;
import relc.internal.graph.DisjointSets;
import relc.internal.graph.Graph;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Network;

/**
 * What a network is made of. Parts and bridges are those of all its links, whichever way they
 * point.
 *
 * @param parts the number of nodes in each connected component, the largest first
 * @param parallelLinks the links that repeat an earlier one between the same ends, the same way
 * @param nodeAttributes how many nodes have each attribute of the imported files
 */
public record Overview(
    List<Integer> parts,
    List<String> bridges,
    int oneWayLinks,
    int parallelLinks,
    int failingNodes,
    int failingLinks,
    int placedNodes,
    int candidates,
    Map<String, Integer> nodeAttributes,
    Map<String, Integer> linkAttributes) {

  public static Overview of(Network network, Job job) {
    Graph graph = Graph.of(network);
    job.check();
    List<String> bridges =
        Blocks.all(graph).stream()
            .filter(block -> block.size() == 1)
            .map(block -> block.edges()[0])
            .sorted()
            .map(link -> network.links().get(link).name())
            .toList();
    job.check();
    return new Overview(
        parts(graph),
        bridges,
        count(network.links(), Component.Link::oneWay),
        parallel(graph),
        count(network.nodes(), Component::canFail),
        count(network.links(), Component::canFail),
        count(network.nodes(), node -> node.position() != null),
        count(network.nodes(), Component::isCandidate)
            + count(network.links(), Component::isCandidate)
            + count(network.devices(), Component::isCandidate),
        attributes(network.nodes().stream().map(Component.Node::data)),
        attributes(network.links().stream().map(Component.Link::data)));
  }

  private static <T> int count(List<T> components, Predicate<? super T> test) {
    return (int) components.stream().filter(test).count();
  }

  private static List<Integer> parts(Graph graph) {
    DisjointSets parts = new DisjointSets();
    parts.reset(graph.vertices());
    IntStream.range(0, graph.edges())
        .forEach(edge -> parts.union(graph.from(edge), graph.to(edge)));
    int[] sizes = new int[graph.vertices()];
    IntStream.range(0, sizes.length).forEach(vertex -> sizes[parts.find(vertex)]++);
    return Arrays.stream(sizes)
        .filter(size -> size > 0)
        .boxed()
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  private static int parallel(Graph graph) {
    long[] keys = new long[graph.edges()];
    for (int edge = 0; edge < keys.length; edge++) {
      long from = graph.from(edge);
      long to = graph.to(edge);
      keys[edge] =
          graph.oneWay(edge) ? ~(from << 32 | to) : Math.min(from, to) << 32 | Math.max(from, to);
    }
    Arrays.sort(keys);
    return (int) IntStream.range(1, keys.length).filter(i -> keys[i] == keys[i - 1]).count();
  }

  private static Map<String, Integer> attributes(Stream<Map<String, String>> data) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    data.forEach(row -> row.keySet().forEach(key -> counts.merge(key, 1, Integer::sum)));
    return Collections.unmodifiableMap(counts);
  }
}
