package relc.internal.bdd.race;

import java.util.Arrays;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Amounts;
import relc.internal.bdd.kernel.Chances;
import relc.internal.bdd.kernel.Events;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;
import relc.internal.job.Job;

/**
 * Splits the states into disjoint boxes (Doulliez and Jamoulle, 1972). In each it finds the
 * shortest paths that may still work: either they do, or one of their variables is the first to
 * fail. The boxes grow as the paths' length to the power of the failures, whatever the width, so it
 * suits few hops over reliable parts.
 */
public final class Boxes extends Rounds {
  private static final double VISIT_COST = 12;

  private static final byte FREE = 0;
  private static final byte UP = 1;
  private static final byte DOWN = 2;

  private final Problem problem;
  private final Graph graph;
  private final int[] targets;
  private final Events events;
  private final Job job;
  private double least;
  private final int[] toTarget;
  private long visits;
  private long boxes;
  private double[] byHops = new double[0];

  public Boxes(Problem problem, Events events, Goal goal, double claim, Job job) {
    super(goal, claim, job);
    this.problem = problem;
    this.graph = problem.graph();
    this.targets = problem.targets();
    this.toTarget = graph.hopsTo(targets);
    this.events = events;
    this.job = job;
  }

  @Override
  protected Chances round(double share) {
    least = share;
    Split split = split(new Amounts.Numeric(events));
    byHops = split.byHops;
    return split.chances();
  }

  /** Returns {@link Split#byHops} of the last round. */
  public double[] byHops() {
    return byHops;
  }

  public long count() {
    return boxes;
  }

  @Override
  protected double work() {
    return VISIT_COST * (double) visits;
  }

  /** Does the last round again, in some amounts. */
  public Split split(Amounts in) {
    boxes = 0;
    visits = 0;
    return job.withDeepStack(
        () -> {
          Split split = new Split(in);
          split.box(1, in.one(), toTarget[problem.root()]);
          return split;
        });
  }

  /** One walk through the boxes. */
  public final class Split {
    private final Amounts in;
    private final byte[] state = new byte[problem.inputs()];
    private final int[] event = new int[state.length];
    private final double[] factors = new double[2 * state.length];
    private final double[] byHops;
    private final int[] hops = new int[graph.vertices()];
    private final int[] doubts = new int[hops.length];
    private final int[] arrival = new int[hops.length];
    private final int[] queue = new int[hops.length];
    private final IntList free = new IntList();
    private int tail;
    private boolean cutShort;
    private double fails;
    private double leftOut;

    private Split(Amounts in) {
      this.in = in;
      byHops = in.zeros(hops.length);
      fails = in.zero();
      Arrays.fill(hops, -1);
      leftOut = in.zero();
      problem
          .variables()
          .distinct()
          .forEach(
              id -> {
                event[id] = events.up(id);
                factors[2 * id] = in.factor(in.of(event[id]));
                factors[2 * id + 1] = in.factor(in.of(event[id] ^ 1));
              });
    }

    /** Returns the amount of the states whose farthest target is each number of hops away. */
    public double[] byHops() {
      return byHops;
    }

    public Chances chances() {
      double works = in.zero();
      for (int l = byHops.length - 1; l >= 0; l--) {
        works = in.plus(byHops[l], works);
      }
      return new Chances(works, fails, leftOut);
    }

    private void box(double startMass, double startAmount, int shortest) {
      if (++boxes % 1024 == 0) {
        job.progress("splitting the states", Double.NaN);
      }
      int first = free.size();
      int length; // Most detours are short, so the search keeps near the shortest paths until it
      // must go further.
      for (int slack = targets.length > 1 ? hops.length : 0; ; slack = 2 * slack + 2) {
        int bound = Math.min(problem.hopLimit(), shortest + slack);
        length = search(bound);
        if (length >= 0 || !cutShort || bound == problem.hopLimit()) {
          break;
        }
      }
      if (length < 0) {
        fails = in.plus(startAmount, fails);
        return;
      }
      double mass = startMass;
      double amount = startAmount;
      for (int i = first; i < free.size(); i++) {
        int id = free.get(i);
        double down = mass * events.q(event[id]);
        state[id] = DOWN;
        if (down < least) {
          leftOut = in.multiplyAdd(amount, factors[2 * id + 1], leftOut);
        } else {
          box(down, in.multiplyAdd(amount, factors[2 * id + 1], in.zero()), length);
        }
        state[id] = UP;
        mass *= events.p(event[id]);
        amount = in.multiplyAdd(amount, factors[2 * id], in.zero());
      }
      byHops[length] = in.plus(amount, byHops[length]);
      while (free.size() > first) {
        state[free.removeLast()] = FREE;
      }
    }

    /**
     * Lists the free variables of shortest paths to the targets, as few as it can, and returns the
     * most hops, or -1 if that is beyond a bound.
     */
    private int search(int bound) {
      while (tail > 0) {
        hops[queue[--tail]] = -1;
      }
      cutShort = false;
      int root = problem.root();
      hops[root] = 0;
      queue[0] = root;
      tail = 1;
      if (doubt(problem.vertexComponent(root)) < 0) {
        return -1;
      }
      for (int head = 0;
          head < tail && queue[head] != (targets.length == 1 ? targets[0] : -1);
          head++) {
        int u = queue[head];
        visits++;
        for (int i = 0; i < graph.degree(u); i++) {
          int edge = graph.edge(u, i);
          int v = graph.other(edge, u);
          if (hops[v] < 0 && hops[u] + 1 + toTarget[v] > bound) {
            cutShort |= toTarget[v] < Graph.UNREACHED;
          } else if ((hops[v] < 0 || hops[v] > hops[u]) && graph.leaves(edge, u)) {
            int link = doubt(problem.edgeComponent(edge));
            int node = doubt(problem.vertexComponent(v));
            if ((link | node) >= 0 && (hops[v] < 0 || doubts[u] + link + node < doubts[v])) {
              if (hops[v] < 0) {
                queue[tail++] = v;
              }
              hops[v] = hops[u] + 1;
              doubts[v] = doubts[u] + link + node;
              arrival[v] = edge;
            }
          }
        }
      }
      return listPaths();
    }

    private int listPaths() {
      int most = 0;
      for (int target : targets) {
        if (hops[target] < 0) {
          return -1;
        }
        most = Math.max(most, hops[target]);
      }
      int first = free.size();
      list(problem.vertexComponent(problem.root()));
      for (int target : targets) {
        for (int v = target; hops[v] > 0; v = graph.other(arrival[v], v)) {
          hops[v] = 0;
          list(problem.vertexComponent(v));
          list(problem.edgeComponent(arrival[v]));
        }
      }
      for (int i = first; i < free.size(); i++) {
        state[free.get(i)] = FREE;
      }
      return most;
    }

    private void list(int component) {
      for (int id : problem.causes(component)) {
        if (state[id] == FREE) {
          state[id] = UP;
          free.add(id);
        }
      }
    }

    /** Returns how many of a component's causes are free, or -1 if one is down. */
    private int doubt(int component) {
      int count = 0;
      for (int id : problem.causes(component)) {
        if (state[id] == DOWN) {
          return -1;
        }
        count += state[id] == FREE ? 1 : 0;
      }
      return count;
    }
  }

  @Override
  protected double bytes() {
    return events instanceof Events.Symbolic
        ? 100.0 * (double) boxes * toTarget[problem.root()]
        : 0;
  }
}
