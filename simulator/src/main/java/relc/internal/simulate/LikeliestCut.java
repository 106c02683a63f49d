package relc.internal.simulate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import relc.internal.backend.Problem;
import relc.internal.job.Job;

/**
 * The probability of a problem's likeliest cut, as a minimum cut with the weights -log q. Each
 * target joins the sources once it is done, and the flow is kept (Hao and Orlin 1994), so that with
 * many targets the augmenting paths are short. A hop limit, or a cut that needs several shared
 * risks more than once each, can make the true cut likelier.
 */
final class LikeliestCut {
  /** A cut of this weight is as good as impossible in doubles. */
  private static final double HEAVIEST = 700;

  private static final double NO_ROOM = 1e-9;

  private final Wiring wiring;
  private final Job job;

  /** Vertex v is entered at the point 2v and left at 2v + 1. Each edge here has its reverse arc. */
  private final Wiring points = new Wiring(Problem.NO_LIMIT);

  private final double[] room;
  private final boolean[] source;
  private final int[] onward;
  private final long[] seenIn;
  private final int[] queue;
  private long serial;

  private LikeliestCut(Wiring wiring, Job job) {
    this.wiring = wiring;
    this.job = job;
    for (int v = 0; v < wiring.vertices; v++) {
      points.addEdge(points.addVertex(0), points.addVertex(0), wiring.vertexElement[v], false);
    }
    for (int e = 0; e < wiring.edges; e++) {
      points.addEdge(2 * wiring.from(e) + 1, 2 * wiring.to(e), wiring.edgeElement[e], false);
      if (!wiring.oneWay[e]) {
        points.addEdge(2 * wiring.to(e) + 1, 2 * wiring.from(e), wiring.edgeElement[e], false);
      }
    }
    room = new double[2 * points.edges];
    source = new boolean[points.vertices];
    onward = new int[points.vertices];
    seenIn = new long[points.vertices];
    queue = new int[points.vertices];
  }

  /** Returns -log of the probability. */
  static double weight(SampledProblem problem, Job job) {
    if (problem.circuit != null) {
      return greedy(problem);
    }
    Variables variables = problem.variables;
    double[] weights =
        Arrays.stream(problem.absent)
            .mapToDouble(absent -> absent > 0 ? 0 : Double.POSITIVE_INFINITY)
            .toArray();
    for (int v = 0; v < variables.count; v++) {
      for (int element : variables.members(v)) {
        weights[element] = Math.min(weights[element], -FastMath.log(variables.q[v]));
      }
    }
    LikeliestCut cuts = new LikeliestCut(problem.wiring, job);
    double least = cuts.lightest(weights, HEAVIEST);
    // A shared risk is paid for once, however many of its members the cut takes.
    for (int v = 0; v < variables.count; v++) {
      double own = -FastMath.log(variables.q[v]);
      if (own < least && variables.members(v).length > 1) {
        double[] rest = weights.clone();
        Arrays.stream(variables.members(v)).forEach(element -> rest[element] = 0);
        least = own + cuts.lightest(rest, least - own);
      }
    }
    return least;
  }

  /** Any event has some minimal cut that is left by mending the most reliable variables first. */
  private static double greedy(SampledProblem problem) {
    SampleState state = new SampleState(problem);
    double[] q = problem.variables.q;
    IntStream.range(0, problem.variables.count).forEach(v -> state.change(v, 1));
    double weight = 0;
    for (int v :
        IntStream.range(0, problem.variables.count)
            .boxed()
            .sorted(Comparator.comparingDouble(own -> q[own]))
            .toList()) {
      state.change(v, -1);
      if (state.works()) {
        state.change(v, 1);
        weight -= FastMath.log(q[v]);
      }
    }
    return Math.min(HEAVIEST, weight);
  }

  /** Returns the weight of the lightest cut, or {@code limit} if that is less. */
  private double lightest(double[] weights, double limit) {
    Arrays.setAll(room, arc -> arc % 2 == 0 ? weights[points.edgeElement[arc / 2]] : 0);
    for (int point = 0; point < source.length; point++) {
      source[point] = point % 2 == 0 && (wiring.roles[point / 2] & Wiring.SOURCE) != 0;
    }
    double least = limit;
    for (int v = 0; v < wiring.vertices; v++) {
      if ((wiring.roles[v] & Wiring.TARGET) != 0) {
        least = flowInto(2 * v + 1, least);
        source[2 * v + 1] = true;
      }
    }
    return least;
  }

  private double flowInto(int sink, double limit) {
    double flow = 0;
    while (flow < limit - NO_ROOM) {
      job.check();
      int start = nearestSource(sink);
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
    for (int head = 0, tail = 1; head < tail; head++) {
      for (int arc = points.firstArc[queue[head]]; arc >= 0; arc = points.nextArc[arc]) {
        int before = points.head[arc];
        if (seenIn[before] != serial && room[arc ^ 1] > NO_ROOM) {
          onward[before] = arc ^ 1;
          if (source[before]) {
            return before;
          }
          seenIn[before] = serial;
          queue[tail++] = before;
        }
      }
    }
    return -1;
  }
}
