package relc.internal.resolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.graph.Blocks;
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
            + count(network.links(), Component::isCandidate),
        attributes(network.nodes().stream().map(Component.Node::data)),
        attributes(network.links().stream().map(Component.Link::data)));
  }

  private static <T> int count(List<T> components, Predicate<? super T> test) {
    return (int) components.stream().filter(test).count();
  }

  private static List<Integer> parts(Graph graph) {
    List<Integer> sizes = new ArrayList<>();
    BitSet seen = new BitSet();
    int[] queue = new int[graph.vertices()];
    for (int root = 0; root < queue.length; root = seen.nextClearBit(root)) {
      int size = 0;
      queue[size++] = root;
      seen.set(root);
      for (int head = 0; head < size; head++) {
        for (int i = 0; i < graph.degree(queue[head]); i++) {
          int next = graph.neighbour(queue[head], i);
          if (!seen.get(next)) {
            seen.set(next);
            queue[size++] = next;
          }
        }
      }
      sizes.add(size);
    }
    sizes.sort(Comparator.reverseOrder());
    return List.copyOf(sizes);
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
