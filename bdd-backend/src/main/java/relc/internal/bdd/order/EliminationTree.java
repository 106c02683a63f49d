package relc.internal.bdd.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.bdd.tuning.Orders;
import relc.internal.graph.IntList;
import relc.internal.job.Job;

/**
 * A tree decomposition of a connected graph, as the tree of an elimination order. The boundary of a
 * vertex is the later vertices that its subtree touches; with the vertex, that is a bag.
 *
 * <p>It starts from the least degree (Tinney and Walker, 1967), and improves by annealing. A move
 * rotates a vertex above its parent, which changes one boundary, and costs the boundaries of their
 * children. The cost that it lowers is the likely pairs of the joins: a power of the boundaries
 * that meet, in which a vertex that hangs by one edge counts most.
 */
public final class EliminationTree {

  /** What a vertex of a boundary weighs, by the edges that it has into the subtree. */
  private static final int[] WEIGHTS = {0, 8, 5, 4};

  private static final int MOST_EDGES = WEIGHTS.length - 1;
  private static final int VERTEX_SHIFT = 2;
  private static final double[] COSTS =
      IntStream.range(0, 1024).mapToDouble(EliminationTree::power).toArray();

  private final int[][] neighbours;
  private final int[] parent;

  /** Each entry is a vertex and, below it, the count of its edges into the subtree. */
  private final int[][] boundary;

  /** The weight of each boundary, and that of all which meet at each vertex. */
  private final int[] weight;

  private final int[] load;

  private final IntList[] children;

  /** Scratch space: a boundary being gathered, the place of each vertex in it, and marks. */
  private final int[] gathered;

  private final int[] places;
  private final int[] stamps;
  private int size;
  private int stamp;

  private EliminationTree(
      int[][] neighbours, int[] parent, int[][] boundary, int[] weight, int[] load) {
    this.neighbours = neighbours;
    this.parent = parent;
    this.boundary = boundary;
    this.weight = weight;
    this.load = load;
    stamps = new int[parent.length];
    places = new int[parent.length];
    gathered = new int[parent.length];
    children = new IntList[parent.length];
    Arrays.setAll(children, v -> new IntList());
    for (int v = 0; v < parent.length; v++) {
      if (parent[v] >= 0) {
        children[parent[v]].add(v);
      }
    }
  }

  /**
   * Returns the tree that takes a vertex of least degree each time, unless some degree is beyond
   * {@code widest}.
   */
  public static Optional<EliminationTree> byDegree(int[][] neighbours, int widest, Job job) {
    int n = neighbours.length;
    List<Set<Integer>> left = new ArrayList<>(n);
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int v = 0; v < n; v++) {
      left.add(new HashSet<>());
      Arrays.stream(neighbours[v]).forEach(left.get(v)::add);
      queue.add((long) neighbours[v].length << 32 | v);
    }
    int[] order = new int[n];
    BitSet gone = new BitSet();
    for (int done = 0; done < n; ) {
      long entry = queue.remove();
      int v = (int) entry;
      Set<Integer> around = left.get(v);
      if (gone.get(v) || entry >>> 32 != around.size()) {
        continue;
      }
      if (around.size() > widest) {
        return Optional.empty();
      }
      job.check();
      gone.set(v);
      order[done++] = v;
      for (Integer u : around) {
        Set<Integer> others = left.get(u);
        others.addAll(around);
        others.remove(u);
        others.remove(v);
        queue.add((long) others.size() << 32 | u);
      }
    }
    return Optional.of(of(neighbours, order));
  }

  /** Returns the tree that takes the vertices by rising rank. */
  public static EliminationTree ofRanks(int[][] neighbours, int[] ranks) {
    Stream<Integer> vertices = IntStream.range(0, ranks.length).boxed();
    return of(
        neighbours,
        vertices.sorted(Comparator.comparingInt(v -> ranks[v])).mapToInt(v -> v).toArray());
  }

  private static EliminationTree of(int[][] neighbours, int[] order) {
    int n = order.length;
    int[] place = new int[n];
    int[] none = new int[n];
    for (int i = 0; i < n; i++) {
      place[order[i]] = i;
      none[i] = -1;
    }
    EliminationTree tree =
        new EliminationTree(neighbours, none, new int[n][], new int[n], new int[n]);
    for (int v : order) {
      tree.size = 0;
      tree.stamp++;
      for (int u : neighbours[v]) {
        if (place[u] > place[v]) {
          tree.gather(u << VERTEX_SHIFT | 1);
          tree.load[v] += WEIGHTS[1];
        }
      }
      for (int i = 0; i < tree.children[v].size(); i++) {
        tree.load[v] += tree.gatherBelow(tree.children[v].get(i), v);
      }
      tree.boundary[v] = Arrays.copyOf(tree.gathered, tree.size);
      tree.weight[v] = tree.gatheredWeight();
      for (int u : tree.boundary(v)) {
        tree.parent[v] =
            tree.parent[v] < 0 || place[u] < place[tree.parent[v]] ? u : tree.parent[v];
      }
      if (tree.size > 0) {
        tree.children[tree.parent[v]].add(v);
      }
    }
    return tree;
  }

  private void gather(int entry) {
    int u = entry >> VERTEX_SHIFT;
    if (stamps[u] != stamp) {
      stamps[u] = stamp;
      places[u] = size;
      gathered[size++] = entry;
    } else {
      gathered[places[u]] =
          u << VERTEX_SHIFT
              | Math.min(MOST_EDGES, (gathered[places[u]] & MOST_EDGES) + (entry & MOST_EDGES));
    }
  }

  /** Gathers the boundary of a child but for its parent, and returns the child's weight. */
  private int gatherBelow(int child, int above) {
    for (int entry : boundary[child]) {
      if (entry >> VERTEX_SHIFT != above) {
        gather(entry);
      }
    }
    return weight[child];
  }

  private int gatheredWeight() {
    int sum = 0;
    for (int i = 0; i < size; i++) {
      sum += WEIGHTS[gathered[i] & MOST_EDGES];
    }
    return sum;
  }

  /** Returns the parent of a vertex, or -1. */
  public int parent(int vertex) {
    return parent[vertex];
  }

  public int[] boundary(int vertex) {
    int[] vertices = boundary[vertex].clone();
    for (int i = 0; i < vertices.length; i++) {
      vertices[i] >>= VERTEX_SHIFT;
    }
    return vertices;
  }

  public int children(int vertex) {
    return children[vertex].size();
  }

  public int width() {
    return Arrays.stream(boundary).mapToInt(around -> around.length).max().orElse(0);
  }

  /** Returns a number that grows with the likely pairs of states. */
  public double cost() {
    double cost = 0;
    for (int v = 0; v < parent.length; v++) {
      cost += cost(load[v], weight[v]);
    }
    return cost;
  }

  /**
   * Tables are joined two at a time, so however many meet, a join is about twice the result's size.
   */
  private static double cost(int load, int weight) {
    int meeting = Math.min(load, 2 * weight + 3 * WEIGHTS[1]);
    return meeting < COSTS.length ? COSTS[meeting] : power(meeting);
  }

  private static double power(int load) {
    return Math.pow(1 + load / Orders.BAG_COST_SCALE / WEIGHTS[1], Orders.BAG_COST_POWER);
  }

  /** Returns about how many pairs the joins take if nothing is left out. */
  public double allPairs() {
    double pairs = 0;
    for (int[] around : boundary) {
      pairs += Math.exp(2 * StateEstimate.log(around.length, around.length, 1));
    }
    return pairs;
  }

  /**
   * Returns the vertices, each after its subtree. Of its children, those over a marked vertex come
   * first, and then those of the widest boundary.
   */
  public int[] postorder(BitSet marked) {
    BitSet over = new BitSet();
    for (int first = marked.nextSetBit(0); first >= 0; first = marked.nextSetBit(first + 1)) {
      for (int v = first; v >= 0 && !over.get(v); v = parent[v]) {
        over.set(v);
      }
    }
    int[] order = new int[parent.length];
    IntList open = new IntList();
    for (int v = 0; v < parent.length; v++) {
      if (parent[v] < 0) {
        open.add(v);
      }
    }
    for (int at = order.length - 1; at >= 0; at--) {
      order[at] = open.removeLast();
      long[] ranked = new long[children(order[at])];
      for (int i = 0; i < ranked.length; i++) {
        int child = children[order[at]].get(i);
        ranked[i] =
            (long) -(boundary[child].length + (over.get(child) ? parent.length : 0)) << 32 | child;
      }
      Arrays.sort(ranked);
      for (long child : ranked) {
        open.add((int) child);
      }
    }
    return order;
  }

  /** Returns the tree after so many moves. */
  public EliminationTree annealed(long moves, long seed, Job job) {
    EliminationTree tree =
        new EliminationTree(
            neighbours, parent.clone(), boundary.clone(), weight.clone(), load.clone());
    SplittableRandom random = new SplittableRandom(seed);
    // The temperature at a bag is in proportion to its cost, between these two.
    double floor = cost() / parent.length / 2;
    double ceiling = cost() / Orders.TEMPERATURE_CAP;
    for (long done = 0; done < moves; ) {
      job.progress("choosing a tree", Double.NaN);
      double temperature = Orders.TREE_TEMPERATURE * (1 - (double) done / (double) moves);

      int least = Math.max(1, (int) (tree.width() * Orders.WIDE_BAG_SHARE));

      IntList wide = new IntList();
      for (int v = 0; v < parent.length; v++) {
        if (tree.parent[v] >= 0
            && Math.max(tree.boundary[v].length, tree.boundary[tree.parent[v]].length) >= least) {
          wide.add(v);
        }
      }
      for (int move = 0; move < 16 * wide.size(); move++) {
        int v = wide.get(random.nextInt(wide.size()));
        if (tree.parent[v] >= 0) {
          tree.tryRotation(v, temperature, floor, ceiling, random);
        }
      }
      done += 16L * wide.size() + parent.length / 16 + 1;
    }
    return tree;
  }

  private void tryRotation(
      int vertex, double temperature, double floor, double ceiling, SplittableRandom random) {
    int above = parent[vertex];
    // The parent keeps its other children, and takes those of the vertex that touch it.
    int outer = ++stamp;
    for (int entry : boundary[above]) {
      stamps[entry >> VERTEX_SHIFT] = outer;
    }
    stamps[vertex] = outer;
    stamp++;
    size = 0;
    for (int u : neighbours[above]) {
      if (stamps[u] == outer) {
        gather(u << VERTEX_SHIFT | 1);
      }
    }
    int lower = size * WEIGHTS[1];
    for (int i = 0; i < children[above].size(); i++) {
      lower += children[above].get(i) == vertex ? 0 : gatherBelow(children[above].get(i), above);
    }
    for (int i = 0; i < children[vertex].size(); i++) {
      lower +=
          touches(children[vertex].get(i), above) ? gatherBelow(children[vertex].get(i), above) : 0;
    }
    int own = gatheredWeight();
    // The rotation keeps the two loads' sum, but for the table that passes from one to the other.
    int upper = load[vertex] + load[above] - weight[vertex] - lower + own;
    double before = cost(load[vertex], weight[vertex]) + cost(load[above], weight[above]);
    double after = cost(lower, own) + cost(upper, weight[above]);
    double heat = temperature * (Math.min(ceiling, before / 2) + floor);
    if (after <= before || after - before < heat * -Math.log(random.nextDouble())) {
      rotate(vertex, above);
      boundary[vertex] = boundary[above];
      boundary[above] = Arrays.copyOf(gathered, size);
      weight[vertex] = weight[above];
      weight[above] = own;
      load[vertex] = upper;
      load[above] = lower;
    }
  }

  private boolean touches(int vertex, int other) {
    for (int entry : boundary[vertex]) {
      if (entry >> VERTEX_SHIFT == other) {
        return true;
      }
    }
    return false;
  }

  private void rotate(int vertex, int above) {
    int top = parent[above];
    if (top >= 0) {
      move(vertex, top);
    } else {
      detach(vertex);
    }
    for (int i = children[vertex].size() - 1; i >= 0; i--) {
      if (touches(children[vertex].get(i), above)) {
        move(children[vertex].get(i), above);
      }
    }
    move(above, vertex);
  }

  private void move(int vertex, int under) {
    detach(vertex);
    parent[vertex] = under;
    children[under].add(vertex);
  }

  private void detach(int vertex) {
    if (parent[vertex] >= 0) {
      IntList siblings = children[parent[vertex]];
      int last = siblings.removeLast();
      for (int i = 0; last != vertex && i < siblings.size(); i++) {
        if (siblings.get(i) == vertex) {
          siblings.set(i, last);
        }
      }
    }
    parent[vertex] = -1;
  }
}
