package relc.internal.backend;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.Blocks;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;

/**
 * A problem cut at its cut vertices. The root reaches the targets if and only if, in every part,
 * the entry reaches the targets of that part; and for one target the parts' hop counts add up.
 *
 * @param parts the blocks that matter, each without a hop limit, the root's last
 * @param required the variables without which the answer is always no: the causes of the terminals,
 *     of the cut vertices between them and of the bridges
 */
public record Chain(List<Problem> parts, BitSet required) {
  /** Cuts a problem that is not impossible. In the parts, the required variables are always up. */
  public static Chain of(Problem problem) {
    Graph graph = problem.graph();
    boolean[] needed = marked(graph, problem.targets());
    needed[problem.root()] = true;
    List<Blocks.Block> blocks = neededBlocks(graph, problem.root(), problem.targets());
    BitSet required = new BitSet();
    for (Blocks.Block block : blocks) {
      needed[block.entry()] = true;
      if (block.size() == 1) {
        require(problem, problem.edgeComponent(block.edges()[0]), required);
      }
    }
    for (int v = 0; v < needed.length; v++) {
      if (needed[v]) {
        require(problem, problem.vertexComponent(v), required);
      }
    }
    Problem rest = problem.assumingUp(required);
    List<Problem> parts = new ArrayList<>();
    for (Blocks.Block block : blocks) {
      IntList targets = new IntList();
      int[] edges = block.edges();
      for (int i = 0; i < 2 * edges.length; i++) {
        int v = i % 2 == 0 ? graph.from(edges[i / 2]) : graph.to(edges[i / 2]);
        if (needed[v] && v != block.entry()) {
          // A vertex is a target of one block only: the one on its way to the root.
          needed[v] = false;
          targets.add(v);
        }
      }
      parts.add(rest.restrict(edges, block.entry(), targets.toArray(), Problem.NO_LIMIT));
    }
    return new Chain(parts, required);
  }

  /**
   * Returns this chain with the whole problem as its one part, if risks may tie several parts
   * together.
   */
  public Chain independent(Problem whole) {
    int atRisk = 0;
    for (Problem part : parts) {
      atRisk += part.hasRisks() ? 1 : 0;
    }
    return atRisk > 1 ? new Chain(List.of(whole.assumingUp(required)), required) : this;
  }

  /** Returns the event that every required variable is up. */
  public int requiredUp(ExpressionBuilder builder) {
    int all = Expression.ONE;
    for (int id = required.length() - 1; id >= 0; id = required.previousSetBit(id - 1)) {
      all = builder.and(Expression.input(id), all);
    }
    return all;
  }

  public List<Integer> requiredIds() {
    return required.stream().boxed().toList();
  }

  private static void require(Problem problem, int component, BitSet required) {
    for (int cause : problem.causes(component)) {
      required.set(cause);
    }
  }

  /** Returns the blocks that lie between the root and some target, each after those beyond it. */
  static List<Blocks.Block> neededBlocks(Graph graph, int root, int[] targets) {
    boolean[] needed = marked(graph, targets);
    List<Blocks.Block> blocks = new ArrayList<>();
    for (Blocks.Block block : Blocks.from(graph, root)) {
      for (int e : block.edges()) {
        if ((needed[graph.from(e)] && graph.from(e) != block.entry())
            || (needed[graph.to(e)] && graph.to(e) != block.entry())) {
          needed[block.entry()] = true;
          blocks.add(block);
          break;
        }
      }
    }
    return blocks;
  }

  private static boolean[] marked(Graph graph, int[] vertices) {
    boolean[] marked = new boolean[graph.vertices()];
    for (int vertex : vertices) {
      marked[vertex] = true;
    }
    return marked;
  }
}
