package relc.internal.bdd.cuts;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Circuit;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Refinement;
import relc.internal.backend.Total;
import relc.internal.bdd.BddBackend;
import relc.internal.bdd.logic.BooleanReading;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Expression;
import relc.internal.expr.Probabilities;
import relc.internal.graph.IntList;
import relc.internal.job.Job;

/**
 * The minimal cut sets of a problem, as a family that is never listed in full: Rauzy's minimal
 * solutions (1993) of the failure function, read from its decision diagram. That is monotone, so
 * the cuts of "if f then g else h" are those of g, and each cut of f joined to each cut of h that
 * is none of g. It costs one difference of families for each node of the diagram.
 *
 * <p>A condition f may be a whole block or a series-parallel part, which is kept as a module, since
 * flattening it into single variables costs far more than the cuts do.
 */
public final class MinimalCuts {
  public static final int ANY_ORDER = Integer.MAX_VALUE;

  /** With this as every q, a truncation keeps the states by their number of failures. */
  private static final double RARE = 1e-8;

  /** Beyond this order, that power of RARE nears underflow, and the diagram is made exactly. */
  private static final int HIGHEST_BOUNDED_ORDER = 25;

  private final Job job;
  private final Expression diagram;
  private final int[] components;
  private final int[] levels;
  private final SetFamilies families;

  /** The literals that hold with every component up. */
  private final BitSet rising = new BitSet();

  /** For each limit on the order, one more than the family of each node that has been seen. */
  private final Map<Integer, int[]> known = new HashMap<>();

  private final int[] roots;

  private MinimalCuts(Formula formula, int order, Job job) {
    this.job = job;
    diagram = formula.expression();
    boolean decides = diagram.outputs() <= Formula.LEFT_OUT;
    components = (decides ? BooleanReading.inputOrder(diagram) : lastUsedFirst(diagram)).toArray();
    levels = new int[diagram.inputs()];
    for (int level = 0; level < components.length; level++) {
      levels[components[level]] = level;
    }
    families = new SetFamilies(job);
    int[] complements = rows(formula).map(at -> at + Formula.Probability.COMPLEMENT).toArray();
    roots =
        decides
            ? new int[] {ofDiagram(order)}
            : FailureSets.of(diagram, complements, order, levels, families);
  }

  /** Returns the first output of each row. */
  private static IntStream rows(Formula formula) {
    return formula instanceof Total total
        ? IntStream.range(0, total.parts().get(0).rows())
            .map(row -> total.parts().get(0).first() + Total.STRIDE * row)
        : IntStream.of(0);
  }

  /** Orders the inputs so that those of one table stand together, above those of earlier tables. */
  private static IntList lastUsedFirst(Expression expression) {
    IntList order = new IntList();
    BitSet seen = new BitSet();
    for (int node = expression.size() - 1; node >= 0; node--) {
      for (int literal : expression.operands(node)) {
        int id = expression.component(literal);
        if (id >= 0 && !seen.get(id)) {
          seen.set(id);
          order.add(id);
        }
      }
    }
    // An output may be an input itself.
    expression.support().stream().filter(id -> !seen.get(id)).forEach(order::add);
    return order;
  }

  private int ofDiagram(int order) {
    rising.set(Expression.ONE);
    for (int component : components) {
      rising.set(Expression.input(component));
    }
    for (int node = 0; node < diagram.size(); node++) {
      int taken = rising.get(diagram.condition(node)) ? diagram.high(node) : diagram.low(node);
      rising.set(2 * (diagram.firstNodeSlot() + node) + (rising.get(taken) ? 0 : 1));
    }
    int works = diagram.output(Formula.Probability.VALUE);
    return cuts(works, order < components.length ? order : ANY_ORDER);
  }

  /** Finds the minimal cuts of at most {@code order} components, or of {@link #ANY_ORDER}. */
  public static CutFamilies of(BddBackend backend, Problem problem, int order, Job job) {
    return of(
        accuracy -> backend.reliability(problem, accuracy, job), problem.inputs(), order, job);
  }

  public static CutFamilies of(
      BddBackend backend, Circuit circuit, int inputs, int order, Job job) {
    return circuit instanceof Circuit.Reach reach
        ? of(backend, reach.problem(), order, job)
        : of(
            accuracy -> backend.compile(circuit, false, inputs, accuracy, job), inputs, order, job);
  }

  /** Takes what compiles a probability, or a {@link Total} of the rows of a family. */
  public static CutFamilies of(
      Function<@Nullable AccuracyTarget, Formula> compiler, int inputs, int order, Job job) {
    Probabilities rare = new Probabilities(inputs);
    for (int id = 0; id < rare.size(); id++) {
      rare.set(id, 1 - RARE, RARE);
    }
    // Any state of so many failures is likelier than all that may be left out, and so is kept.
    double gap = Math.pow(RARE, order) / 2;
    DoubleFunction<Formula> narrowed =
        times -> {
          boolean exact = order > HIGHEST_BOUNDED_ORDER || gap / times == 0;
          return compiler.apply(exact ? null : new AccuracyTarget(rare, 0, gap / times, false));
        };
    Formula works =
        Refinement.IMPORTANCE.tighten(
            narrowed,
            made -> made instanceof Total && !made.isExact() ? widest(made, rare) / gap : 0);
    MinimalCuts cuts = job.withDeepStack(() -> new MinimalCuts(works, order, job));
    return new CutFamilies(cuts.families, cuts.components, cuts.roots, job);
  }

  /** A family's target is for the mean of its rows, but each of them must meet it. */
  private static double widest(Formula family, Probabilities point) {
    Evaluator evaluator = new Evaluator(family.expression());
    evaluator.run(point);
    return rows(family).mapToDouble(at -> evaluator.output(at + Formula.LEFT_OUT)).max().orElse(0);
  }

  private int cuts(int works, int order) {
    if (!rising.get(works)) {
      return SetFamilies.UNIT;
    }
    if (works == Expression.ONE || order == 0) {
      return SetFamilies.NONE;
    }
    int node = diagram.node(works);
    if (node < 0) {
      return families.adding(levels[diagram.component(works)], SetFamilies.UNIT);
    }
    int[] seen = known.computeIfAbsent(order, unused -> newTable());
    if (seen[node] == 0) {
      int f = diagram.condition(node);
      int high = diagram.high(node) ^ (works & 1);
      int low = diagram.low(node) ^ (works & 1);
      Choice choice = rising.get(f) ? new Choice(high, low) : new Choice(low, high);
      int lost = choice.completing(cuts(rising.get(f) ? f : f ^ 1, order), order);
      seen[node] = 1 + families.union(lost, cuts(choice.up, order));
    }
    return seen[node] - 1;
  }

  /** What is left to work when a condition is up, and when it is down. */
  private final class Choice {
    private final int up;
    private final int down;
    private final Map<Long, Integer> completed = new HashMap<>();

    Choice(int up, int down) {
      this.up = up;
      this.down = down;
    }

    /** Returns the cuts of at most so many components that start with a cut of the condition. */
    int completing(int starts, int order) {
      if (down == Expression.ZERO && rising.get(up)) {
        return starts;
      }
      if (starts == SetFamilies.NONE || (order == 0 && starts != SetFamilies.UNIT)) {
        return SetFamilies.NONE;
      }
      long key = (long) order << Integer.SIZE | starts;
      Integer result = completed.get(key);
      if (result == null) {
        if (starts == SetFamilies.UNIT) {
          result = families.minus(cuts(down, order), cuts(up, order));
        } else {
          int rests = completing(families.with(starts), order == ANY_ORDER ? order : order - 1);
          int with = families.adding(families.level(starts), rests);
          result = families.union(with, completing(families.without(starts), order));
        }
        completed.put(key, result);
        if (completed.size() % 65_536 == 0) {
          job.reserve(100L * 65_536);
        }
      }
      return result;
    }
  }

  private int[] newTable() {
    job.reserve(4L * diagram.size());
    return new int[diagram.size()];
  }
}
