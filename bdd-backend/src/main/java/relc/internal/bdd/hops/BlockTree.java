package relc.internal.bdd.hops;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.kernel.Reduction;
import relc.internal.graph.Blocks;
import relc.internal.graph.Graph;

/**
 * A problem cut at its cut vertices, so that the hops to each target are a sum of independent
 * parts. Its exits are the targets and the cut vertices before them.
 */
final class BlockTree {
  /** The variables of the root, which the blocks take as up. */
  final BitSet required = new BitSet();

  /** For each vertex, the fewest hops; and for an exit, the most. */
  final int[] shortest;

  final int[] longest;

  private final Problem problem;
  private final List<Block> blocks = new ArrayList<>();

  /** The entry and the exits are vertices of the whole, the exits in the order of the part's. */
  private record Block(Problem part, int entry, List<Integer> exits) {}

  BlockTree(Problem whole) {
    Arrays.stream(whole.causes(whole.vertexComponent(whole.root()))).forEach(required::set);
    problem = whole.assumingUp(required);
    Graph graph = problem.graph();
    boolean[] isExit = new boolean[graph.vertices()];
    Arrays.stream(problem.targets()).forEach(target -> isExit[target] = true);
    for (Blocks.Block block : Blocks.from(graph, problem.root())) {
      int[] exits =
          Arrays.stream(block.edges())
              .flatMap(e -> IntStream.of(graph.from(e), graph.to(e)))
              .filter(v -> isExit[v] && v != block.entry())
              .distinct()
              .toArray();
      if (exits.length > 0) {
        isExit[block.entry()] = true;
        blocks.add(block(block.edges(), block.entry(), exits));
      }
    }
    Collections.reverse(blocks);
    if (risksTieBlocks()) {
      blocks.clear();
      blocks.add(
          block(IntStream.range(0, graph.edges()).toArray(), problem.root(), problem.targets()));
    }
    shortest = graph.hopsFrom(problem.root());
    longest = new int[graph.vertices()];
    for (Block block : blocks) {
      for (int exit : block.exits) {
        longest[exit] = longest[block.entry] + block.part.graph().vertices() - 1;
      }
    }
  }

  private Block block(int[] edges, int entry, int[] exits) {
    Problem part = problem.restrict(edges, entry, exits, Problem.NO_LIMIT);
    int[] own = part.targets();
    Integer[] order = IntStream.range(0, own.length).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingInt(i -> own[i]));
    return new Block(part, entry, Arrays.stream(order).map(i -> exits[i]).toList());
  }

  /** Blocks at risk may depend on each other, which matters if one path crosses two. */
  private boolean risksTieBlocks() {
    boolean[] behindRisk = new boolean[problem.graph().vertices()];
    for (Block block : blocks) {
      boolean atRisk = block.part.hasRisks();
      if (atRisk && behindRisk[block.entry]) {
        return true;
      }
      block.exits.forEach(v -> behindRisk[v] = atRisk || behindRisk[block.entry]);
    }
    return false;
  }

  int exits() {
    return blocks.stream().mapToInt(block -> block.exits.size()).sum();
  }

  /** Takes the weight of each target. An exit weighs as much as all the targets beyond it. */
  List<PathDecomposition> decompositions(double[] weights, Events events) {
    double[] beyond = new double[longest.length];
    int[] targets = problem.targets();
    IntStream.range(0, targets.length).forEach(i -> beyond[targets[i]] = weights[i]);
    PathDecomposition[] all = new PathDecomposition[blocks.size()];
    for (int b = all.length - 1; b >= 0; b--) {
      Block block = blocks.get(b);
      double[] own = block.exits.stream().mapToDouble(v -> beyond[v]).toArray();
      beyond[block.entry] += Arrays.stream(own).sum();
      Kernel kernel = Reduction.forDistance(Kernel.tagged(block.part, events), events);
      all[b] = new PathDecomposition(kernel, block.part, own, events);
    }
    return List.of(all);
  }

  /** Returns a total for each target, from one for the root and a part for each exit in turn. */
  <T, P> List<T> accumulate(T atRoot, List<P> parts, BiFunction<T, P, T> then) {
    List<T> totals = new ArrayList<>(Collections.nCopies(longest.length, atRoot));
    int next = 0;
    for (Block block : blocks) {
      for (int exit : block.exits) {
        totals.set(exit, then.apply(totals.get(block.entry), parts.get(next++)));
      }
    }
    return Arrays.stream(problem.targets()).mapToObj(totals::get).toList();
  }
}
