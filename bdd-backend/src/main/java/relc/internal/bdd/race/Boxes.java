package relc.internal.bdd.race;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import relc.internal.bdd.kernel.Amounts;
import relc.internal.bdd.kernel.Chances;
import relc.internal.bdd.kernel.Events;
import relc.internal.graph.IntList;
import relc.internal.job.Job;
import relc.internal.pathset.PathSetFinder;

/**
 * Splits the states of any event into disjoint boxes (Doulliez and Jamoulle, 1972). In each, a
 * path-set finder finds a set that may still work: either it does, or one of its variables is the
 * first to fail. The boxes grow as the size of such a set to the power of the failures, whatever
 * the width, so it suits short paths over reliable parts.
 */
public final class Boxes extends Rounds {
  private static final double VISIT_COST = 12;

  private final PathSetFinder finder;
  private final int[] variables;
  private final int inputs;
  private final Events events;
  private final Job job;
  private double least;
  private long visits;
  private long boxes;
  private long steps;
  private SortedMap<Double, Double> byLength = new TreeMap<>();

  public Boxes(
      PathSetFinder finder,
      IntStream variables,
      int inputs,
      Events events,
      Goal goal,
      double claim,
      Job job) {
    super(goal, claim, job);
    this.finder = finder;
    this.variables = variables.distinct().toArray();
    this.inputs = inputs;
    this.events = events;
    this.job = job;
  }

  @Override
  protected Chances round(double share) {
    least = share;
    Split split = split(new Amounts.Numeric(events));
    byLength = split.byLength();
    return split.chances();
  }

  /** Returns {@link Split#byLength} of the last round. */
  public SortedMap<Double, Double> byLength() {
    return byLength;
  }

  public long count() {
    return boxes;
  }

  @Override
  protected double work() {
    return VISIT_COST * (double) visits;
  }

  /** Does the last round again, in some amounts; before any round, it leaves nothing out. */
  public Split split(Amounts in) {
    boxes = 0;
    steps = 0;
    long before = finder.visits();
    return job.withDeepStack(
        () -> {
          Split split = new Split(in);
          split.box(1, in.one(), 0);
          visits = 1 + finder.visits() - before;
          return split;
        });
  }

  /** One walk through the boxes. */
  public final class Split {
    private final Amounts in;
    private final int[] state = new int[inputs];
    private final int[] event = new int[inputs];
    private final double[] factors = new double[2 * inputs];
    private final Map<Double, double[]> sums = new HashMap<>();
    private final IntList free = new IntList();
    private double fails;
    private double leftOut;

    private Split(Amounts in) {
      this.in = in;
      fails = in.zero();
      leftOut = in.zero();
      for (int id : variables) {
        event[id] = events.up(id);
        factors[2 * id] = in.factor(in.of(event[id]));
        factors[2 * id + 1] = in.factor(in.of(event[id] ^ 1));
      }
    }

    /** Returns the amount of the states whose farthest target is at each length. */
    public SortedMap<Double, Double> byLength() {
      SortedMap<Double, Double> sorted = new TreeMap<>();
      sums.forEach((length, sum) -> sorted.put(length, sum[0]));
      return sorted;
    }

    public Chances chances() {
      return new Chances(
          new TreeMap<>(byLength())
              .descendingMap().values().stream()
                  .reduce(in.zero(), (sum, more) -> in.plus(more, sum)),
          fails,
          leftOut);
    }

    private void box(double startMass, double startAmount, double shortest) {
      if (++boxes % 1024 == 0) {
        job.progress("splitting the states", Double.NaN);
      }
      int first = free.size();
      double length = finder.find(state, free, shortest);
      if (length == PathSetFinder.NONE) {
        fails = in.plus(startAmount, fails);
        return;
      }
      double mass = startMass;
      double amount = startAmount;
      steps += free.size() - first;
      for (int i = first; i < free.size(); i++) {
        int id = free.get(i);
        double down = mass * events.q(event[id]);
        state[id] = PathSetFinder.DOWN;
        if (down < least) {
          leftOut = in.multiplyAdd(amount, factors[2 * id + 1], leftOut);
        } else {
          box(down, in.multiplyAdd(amount, factors[2 * id + 1], in.zero()), length);
        }
        state[id] = PathSetFinder.UP;
        mass *= events.p(event[id]);
        amount = in.multiplyAdd(amount, factors[2 * id], in.zero());
      }
      double[] sum = sums.computeIfAbsent(length, any -> in.zeros(1));
      sum[0] = in.plus(amount, sum[0]);
      while (free.size() > first) {
        state[free.removeLast()] = PathSetFinder.FREE;
      }
    }
  }

  @Override
  protected double bytes() {
    return events instanceof Events.Symbolic ? 100.0 * (double) steps : 0;
  }
}
