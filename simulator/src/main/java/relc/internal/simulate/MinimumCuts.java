package relc.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import relc.internal.backend.Problem;
import relc.internal.job.Job;
import relc.internal.sampling.Draws;

/**
 * The likeliest cuts of a connection, as minimum cuts with the weights -log q. Each target joins
 * the sources once it is done, and the flow is kept (Hao and Orlin 1994), so that with many targets
 * the augmenting paths are short. A hop limit, or a shared risk that takes several members of a
 * cut, can make another cut likelier.
 */
final class MinimumCuts {
  /** A cut of this weight is as good as impossible in doubles. */
  static final double HEAVIEST = 700;

  private static final double NO_ROOM = 1e-9;

  /** The elementary steps taken. */
  long work;

  private final SampledProblem problem;
  private final Wiring wiring;
  private final Variables variables;
  private final Job job;
  private final int sourceRole;

  /** Vertex v is entered at the point 2v and left at 2v + 1. Each edge here has its reverse arc. */
  private final Wiring points = new Wiring(Problem.NO_LIMIT);

  /** In a random order, in which the targets that are done are soon near every other. */
  private final int[] targets;

  private final double[] own;

  /** By element: its weight, and the variable that gives it, or -1. */
  private final double[] weights;

  private final int[] cause;
  private final double[] room;
  private final boolean[] source;
  private final int[] onward;
  private final long[] seenIn;
  private final int[] queue;
  private int seen;
  private long serial;

  /** The likeliest cut among those with all of some variables and none of some others. */
  private record Branch(
      List<Integer> with, List<Integer> without, List<Integer> cut, double weight) {}

  /** Takes one of the groups that have roles in the wiring. */
  MinimumCuts(SampledProblem problem, int group, Job job) {
    sourceRole = Wiring.SOURCE << (2 * group);
    this.problem = problem;
    this.job = job;
    wiring = problem.wiring;
    variables = problem.variables;
    for (int v = 0; v < wiring.vertices; v++) {
      points.addEdge(points.addVertex(0), points.addVertex(0), wiring.vertexElement[v], false);
    }
    for (int e = 0; e < wiring.edges; e++) {
      points.addEdge(2 * wiring.from(e) + 1, 2 * wiring.to(e), wiring.edgeElement[e], false);
      if (!wiring.oneWay[e]) {
        points.addEdge(2 * wiring.to(e) + 1, 2 * wiring.from(e), wiring.edgeElement[e], false);
      }
    }
    targets =
        Arrays.stream(problem.groups.get(group).targets())
            .distinct()
            .boxed()
            .sorted(Comparator.comparingLong(v -> Draws.stream(0, v)))
            .mapToInt(v -> v)
            .toArray();
    own = Arrays.stream(variables.q, 0, variables.count).map(q -> -FastMath.log(q)).toArray();
    weights = new double[problem.absent.length];
    cause = new int[weights.length];
    room = new double[2 * points.edges];
    source = new boolean[points.vertices];
    onward = new int[points.vertices];
    seenIn = new long[points.vertices];
    queue = new int[points.vertices];
  }

  /** Gives for each target its likeliest cut from the sources and the targets before it. */
  void ofEachTarget(Consumer<List<Integer>> sink) {
    start(List.of(), List.of());
    for (int target : targets) {
      if (flowInto(2 * target + 1, HEAVIEST) < HEAVIEST) {
        sink.accept(cut());
      }
      source[2 * target + 1] = true;
    }
  }

  /**
   * Gives the cuts from the likeliest on, by Lawler's branching, until so much work is done.
   * Returns the least weight that any other can have.
   */
  double inOrder(long most, Consumer<List<Integer>> sink) {
    PriorityQueue<Branch> open = new PriorityQueue<>(Comparator.comparingDouble(Branch::weight));
    open.add(branch(List.of(), List.of()));
    // A shared risk is paid for once, however many of its members the cut takes.
    for (int v = 0; v < variables.count && work < most; v++) {
      if (variables.isShared(v) && own[v] < open.element().weight) {
        sink.accept(branch(List.of(v), List.of()).cut);
      }
    }
    while (!open.isEmpty() && open.element().weight < HEAVIEST) {
      Branch next = open.remove();
      sink.accept(next.cut);
      List<Integer> with = new ArrayList<>(next.with);
      for (int v : next.cut) {
        if (work >= most) {
          return next.weight;
        }
        if (!with.contains(v)) {
          open.add(
              branch(
                  List.copyOf(with), Stream.concat(next.without.stream(), Stream.of(v)).toList()));
          with.add(v);
        }
      }
    }
    return HEAVIEST;
  }

  private Branch branch(List<Integer> with, List<Integer> without) {
    start(with, without);
    double least = HEAVIEST;
    List<Integer> best = List.of();
    for (int target : targets) {
      double flow = flowInto(2 * target + 1, least);
      if (flow < least) {
        least = flow;
        best = Stream.concat(with.stream(), cut().stream()).distinct().toList();
      }
      source[2 * target + 1] = true;
    }
    return new Branch(with, without, best, least + with.stream().mapToDouble(v -> own[v]).sum());
  }

  private void start(List<Integer> with, List<Integer> without) {
    double[] prices = own.clone();
    with.forEach(v -> prices[v] = 0);
    without.forEach(v -> prices[v] = Double.POSITIVE_INFINITY);
    Arrays.setAll(weights, element -> problem.absent[element] > 0 ? 0 : Double.POSITIVE_INFINITY);
    Arrays.fill(cause, -1);
    for (int v = 0; v < variables.count; v++) {
      for (int i = variables.firstMember[v]; i < variables.firstMember[v + 1]; i++) {
        if (prices[v] < weights[variables.members[i]]) {
          weights[variables.members[i]] = prices[v];
          cause[variables.members[i]] = v;
        }
      }
    }
    Arrays.setAll(room, arc -> arc % 2 == 0 ? weights[points.edgeElement[arc / 2]] : 0);
    for (int point = 0; point < source.length; point++) {
      source[point] = point % 2 == 0 && (wiring.roles[point / 2] & sourceRole) != 0;
    }
    work += 2000 + 4L * room.length;
  }

  /** Returns the causes of the edges into what the last search saw. */
  private List<Integer> cut() {
    List<Integer> cut = new ArrayList<>();
    for (int i = 0; i < seen; i++) {
      for (int arc = points.firstArc[queue[i]]; arc >= 0; arc = points.nextArc[arc]) {
        if (arc % 2 == 1 && seenIn[points.head[arc]] != serial) {
          int v = cause[points.edgeElement[arc / 2]];
          if (v >= 0 && !cut.contains(v)) {
            cut.add(v);
          }
        }
      }
    }
    work += 25L * seen;
    return cut;
  }

  private double flowInto(int sink, double limit) {
    double flow = 0;
    while (flow < limit - NO_ROOM) {
      job.check();
      int start = nearestSource(sink);
      work += 50 + 25L * seen;
      if (start < 0) {
        return flow;
      }
      double more = limit - flow;
      for (int point = start; point != sink; point = points.head[onward[point]]) {
        more = Math.min(more, room[onward[point]]);
      }
      for (int point = start; point != sink; point = points.head[onward[point]]) {
        room[onward[point]] -= more;
        room[onward[point] ^ 1] += more;
      }
      flow += more;
    }
    return limit;
  }

  /** Searches backward over the arcs that have room, and returns -1 if it finds no source. */
  private int nearestSource(int sink) {
    seenIn[sink] = ++serial;
    queue[0] = sink;
    seen = 1;
    for (int head = 0; head < seen; head++) {
      for (int arc = points.firstArc[queue[head]]; arc >= 0; arc = points.nextArc[arc]) {
        int before = points.head[arc];
        if (seenIn[before] != serial && room[arc ^ 1] > NO_ROOM) {
          onward[before] = arc ^ 1;
          if (source[before]) {
            return before;
          }
          seenIn[before] = serial;
          queue[seen++] = before;
        }
      }
    }
    return -1;
  }
}
