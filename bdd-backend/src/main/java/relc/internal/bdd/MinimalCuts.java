package relc.internal.bdd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import relc.internal.backend.Problem;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.job.Job;

/**
 * The minimal cut sets of a problem, as a family that is never listed in full: Rauzy's minimal
 * solutions (1993) of the failure function, read from its ordered diagram in JavaBDD. The function
 * is monotone, so the cuts that hold a node's component are those of its low branch that are not
 * cuts of its high branch. It costs one difference of families for each node of the diagram.
 */
public final class MinimalCuts {
  public static final int ANY_ORDER = Integer.MAX_VALUE;

  private final Job job;
  private final int[] components;
  private final int[] levels;
  private final Expression diagram;
  private final Families families;

  /** For each limit on the order, one more than the family of each node that has been seen. */
  private final Map<Integer, int[]> known = new HashMap<>();

  private final int root;

  private MinimalCuts(Expression diagram, int[] components, int order, Job job) {
    this.job = job;
    this.components = components;
    this.diagram = diagram;
    levels = new int[diagram.inputs()];
    for (int level = 0; level < components.length; level++) {
      levels[components[level]] = level;
    }
    families = new Families(job);
    root = cuts(diagram.output(0), order < components.length ? order : ANY_ORDER);
    known.clear();
  }

  /** Finds the minimal cuts of at most {@code order} components. */
  public static MinimalCuts of(Problem problem, int order, Job job) {
    Expression works = new BddBackend().reliability(problem, job).expression();
    int[] components = BooleanReading.inputOrder(works).toArray();
    // The back end's conditions may be whole subformulas, and the recurrence needs single
    // variables.
    Expression ordered =
        Bdds.with(
            components,
            job,
            bdds -> {
              ExpressionBuilder builder = new ExpressionBuilder(works.inputs(), job);
              return builder.build(
                  bdds.export(
                      BooleanReading.read(works, bdds, bdds::allUp, job).subList(0, 1), builder));
            });
    return job.withDeepStack(() -> new MinimalCuts(ordered, components, order, job));
  }

  private int cuts(int works, int order) {
    if (works == Expression.ZERO) {
      return Families.UNIT;
    }
    if (works == Expression.ONE || order == 0) {
      return Families.NONE;
    }
    int node = diagram.node(works);
    if (node < 0) {
      return families.node(levels[diagram.component(works)], Families.UNIT, Families.NONE);
    }
    int[] seen = known.computeIfAbsent(order, unused -> newTable());
    if (seen[node] == 0) {
      int up = cuts(diagram.high(node), order);
      int down = cuts(diagram.low(node), order == ANY_ORDER ? order : order - 1);
      seen[node] =
          1
              + families.node(
                  levels[diagram.component(diagram.condition(node))], families.minus(down, up), up);
    }
    return seen[node] - 1;
  }

  private int[] newTable() {
    job.reserve(4L * diagram.size());
    return new int[diagram.size()];
  }

  public BigInteger count() {
    return families.count(root);
  }

  /** Returns the components that are cuts on their own, by id. */
  public List<Integer> singles() {
    List<Integer> singles = new ArrayList<>();
    for (int family = root; family > Families.UNIT; family = families.without(family)) {
      if (families.with(family) == Families.UNIT) {
        singles.add(components[families.level(family)]);
      }
    }
    return singles.stream().sorted().toList();
  }

  /** Returns so many cuts, those of least total weight, each as its component ids in order. */
  public List<List<Integer>> lightest(int count, IntToDoubleFunction weight) {
    double[] weights = Arrays.stream(components).mapToDouble(weight).toArray();
    return new LightestSets(families, root, weights, job)
        .first(count).stream()
            .map(
                set -> Arrays.stream(set).map(level -> components[level]).sorted().boxed().toList())
            .toList();
  }
}
