package relc.internal.bdd.logic;

import com.github.javabdd.BDD;
import com.github.javabdd.BDDFactory;
import com.github.javabdd.JFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import relc.internal.backend.Problem;
import relc.internal.bdd.race.CutoffExceeded;
import relc.internal.bdd.tuning.Costs;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.IntList;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/**
 * One JavaBDD factory, kept quiet and within the job's limits. Its variables are components, in a
 * given order. JavaBDD recurses once for each variable, so all work runs inside {@link #with}.
 */
public final class Bdds {
  /** A node takes five ints, and its share of the operation caches as much again and more. */
  private static final long BYTES_A_NODE = 64;

  private static final int MOST_NODES = 400_000_000;

  private final BDDFactory factory;
  private final Job job;
  private final int[] order;
  private final Map<Integer, Integer> levels = new HashMap<>();
  private final long mostNodes;

  private Bdds(int[] order, long mostNodes, Job job) {
    this.job = job;
    this.order = order;
    this.mostNodes = mostNodes;
    factory = JFactory.init(4 * order.length + 10_000, 5_000);
    try {
      factory.registerGCCallback(this, Bdds.class.getMethod("onCollection"));
      factory.registerResizeCallback(
          this, Bdds.class.getMethod("onResize", Integer.class, Integer.class));
    } catch (NoSuchMethodException e) {
      throw new LinkageError("a JavaBDD callback is missing", e);
    }
    factory.setMaxIncrease(0);
    factory.setMinFreeNodes(0.5);
    factory.setCacheRatio(8);
    factory.setVarNum(Math.max(1, order.length));
    for (int level = 0; level < order.length; level++) {
      levels.put(order[level], level);
    }
  }

  /**
   * Runs work on a new factory whose variables are these components, top first. It throws {@link
   * CutoffExceeded} beyond so many nodes.
   */
  public static <T> T with(int[] order, long mostNodes, Job job, Function<Bdds, T> work) {
    return job.withDeepStack(() -> work.apply(new Bdds(order, mostNodes, job)));
  }

  /** Returns an order of a problem's variables that follows an order of its edges. */
  public static int[] causesAlong(Problem problem, int[] edges) {
    IntList components = new IntList();
    components.add(problem.vertexComponent(problem.root()));
    for (int edge : edges) {
      components.add(problem.vertexComponent(problem.graph().from(edge)));
      components.add(problem.vertexComponent(problem.graph().to(edge)));
      components.add(problem.edgeComponent(edge));
    }
    return causesInOrder(problem, components);
  }

  /** Returns the causes of some components, each once, and a risk just before its first member. */
  public static int[] causesInOrder(Problem problem, IntList components) {
    IntStream.Builder order = IntStream.builder();
    for (int component : components.toArray()) {
      int[] causes = problem.causes(component);
      for (int k = causes.length - 1; k >= 0; k--) {
        order.add(causes[k]);
      }
    }
    return order.build().distinct().toArray();
  }

  /** JavaBDD calls this, by reflection, around each garbage collection. */
  public void onCollection() {
    job.check();
  }

  /** JavaBDD calls this, by reflection, before it grows its table. */
  public void onResize(Integer oldSize, Integer newSize) {
    if (oldSize > mostNodes) {
      throw new CutoffExceeded();
    }
    if (newSize > MOST_NODES) {
      throw new TooLargeException("the diagram has more than " + oldSize + " nodes", null);
    }
    job.reserve(BYTES_A_NODE * newSize - BYTES_A_NODE / 2 * oldSize);
  }

  /** Returns what one operation costs, in nodes. It grows with the diagrams, as the table does. */
  public int operationCost() {
    return 1 + factory.getNodeTableSize() / Costs.TABLE_NODES_AN_OPERATION;
  }

  public BDD zero() {
    return factory.zero();
  }

  /** Returns the event that all these components are up. */
  public BDD allUp(int... components) {
    BDD all = factory.one();
    for (int component : components) {
      all.andWith(factory.ithVar(Objects.requireNonNull(levels.get(component))));
    }
    return all;
  }

  /** Returns the event that all causes of a component are up. */
  public BDD up(Problem problem, int component) {
    return allUp(problem.causes(component));
  }

  /** Copies diagrams into an expression, and returns their literals. */
  public int[] export(List<BDD> diagrams, ExpressionBuilder builder) {
    job.reserve(4L * factory.getNodeTableSize());
    int[] literals = new int[factory.getNodeTableSize()];
    int[] roots = new int[diagrams.size()];
    for (int i = 0; i < roots.length; i++) {
      roots[i] = export(diagrams.get(i).id(), builder, literals);
    }
    return roots;
  }

  private int export(BDD diagram, ExpressionBuilder builder, int[] literals) {
    // A diagram's hash code is its index in the factory's table.
    int index = diagram.hashCode();
    int literal =
        diagram.isOne() ? Expression.ONE : diagram.isZero() ? Expression.ZERO : literals[index];
    if (literal == 0 && !diagram.isOne()) {
      literal =
          builder.chooseOnce(
              Expression.input(order[diagram.var()]),
              export(diagram.high(), builder, literals),
              export(diagram.low(), builder, literals));
      literals[index] = literal;
      if (builder.size() % 65_536 == 0) {
        job.check();
      }
    }
    diagram.free();
    return literal;
  }
}
