package relc.internal.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.source.InputException;

/**
 * URF and RRURF, the unicast retransmission flow metrics of a routing DAG, in one pass outward from
 * the sink. A node of d links takes d^2 steps for URF and d log d for RRURF.
 *
 * <p>A link to a node that is down gets no acknowledgement, so an attempt needs the link, its far
 * node and their shared risks. The recurrence takes attempts as independent. That holds unless one
 * packet can meet the same node or risk twice, and such a component is refused.
 */
public final class Unicast {
  private final RoutingDag dag;
  private final Measure measure;
  private final Forwarding forwarding;
  private final Job job;
  private final int source;
  private final int sink;

  /** The nodes that forward packets, each after those that it sends to. */
  private final int[] senders;

  /**
   * By id: the variables that an attempt on a link, or a start at a node, needs beyond the sink's.
   */
  private final int[][] needs;

  private final BitSet metTwice;

  /** Covers the nodes that a packet from one of the sources can come to. */
  public Unicast(
      RoutingDag dag, Measure measure, Forwarding forwarding, List<Integer> sources, Job job) {
    this.forwarding = forwarding;
    this.dag = dag;
    this.measure = measure;
    this.job = job;
    Event.Connected ends = measure.ends();
    source = ends.source();
    sink = ends.sink();
    BitSet reached = dag.reached(sources, sink);
    int[] order = dag.order();
    senders =
        IntStream.range(0, order.length)
            .map(i -> order[order.length - 1 - i])
            .filter(node -> node != sink && reached.get(node))
            .toArray();
    needs = new int[dag.network().riskId(0)][];
    Arrays.fill(needs, new int[0]);
    for (int node : senders) {
      needs[node] = beyondSink(dag.causes(node));
    }
    for (int node : senders) {
      for (int link : dag.out(node)) {
        needs[link] = RoutingDag.union(beyondSink(dag.causes(link)), needs[dag.head(link)]);
      }
    }
    metTwice = new RepeatedCauses(dag, senders, needs).repeated(job);
  }

  /** Nothing arrives while the sink is down, so the rest can take its causes as up. */
  private int[] beyondSink(int[] causes) {
    int[] given = dag.causes(sink);
    return given.length == 0
        ? causes
        : Arrays.stream(causes)
            .filter(id -> Arrays.stream(given).noneMatch(other -> other == id))
            .toArray();
  }

  /** Returns the variables that the value depends on. */
  public BitSet variables() {
    BitSet variables = new BitSet();
    Arrays.stream(needs).flatMapToInt(Arrays::stream).forEach(variables::set);
    Arrays.stream(dag.causes(sink)).forEach(variables::set);
    return variables;
  }

  /** Returns the effort of {@link #values}, which is one step for each node. */
  public Effort effort() {
    return Effort.nodes(UnicastFormula.BACKEND, senders.length + 1);
  }

  /**
   * Returns, by node, the chance that a packet from it arrives; 0 for nodes that are not covered.
   */
  public List<Delivery> values(Probabilities point) {
    return withEnds(onward(point, true), point);
  }

  /**
   * Returns the formula. That of RRURF holds wherever the links are tried in the order of the
   * point.
   */
  public Formula.Probability formula(Probabilities point) {
    return new UnicastFormula(this, job).build(attempts(point));
  }

  /** Returns, for each of the senders, its links in the order in which RRURF tries them. */
  public int[][] attempts(Probabilities point) {
    requireIndependent(point);
    int[][] attempts = new int[senders.length][];
    Arrays.setAll(attempts, i -> dag.out(senders[i]));
    if (forwarding() == Forwarding.RRURF) {
      Delivery[] onward = onward(point, false);
      Comparator<Integer> bestFirst =
          Comparator.comparing((Integer link) -> onward[dag.head(link)]).reversed();
      Arrays.setAll(
          attempts,
          i ->
              Arrays.stream(attempts[i])
                  .boxed()
                  .sorted(bestFirst)
                  .mapToInt(link -> link)
                  .toArray());
    }
    return attempts;
  }

  /** Returns each node's value, given that it and the sink are up. */
  private Delivery[] onward(Probabilities point, boolean heedJob) {
    requireIndependent(point);
    Delivery[] onward = atSink();
    for (int node : senders) {
      if (heedJob) {
        job.check();
      }
      List<Forwarding.Hop> hops = new ArrayList<>();
      for (int link : dag.out(node)) {
        hops.add(new Forwarding.Hop(attempt(link, point), onward[dag.head(link)]));
      }
      onward[node] = forwarding().deliver(hops);
    }
    return onward;
  }

  /** Returns the chance that an attempt on a link succeeds. */
  Delivery attempt(int link, Probabilities point) {
    return Delivery.CERTAIN.and(needs[link], point);
  }

  /** Returns the values with which a pass starts. */
  Delivery[] atSink() {
    Delivery[] onward = new Delivery[dag.nodes()];
    Arrays.fill(onward, Delivery.NEVER);
    onward[sink] = dag.isDown(sink) ? Delivery.NEVER : Delivery.CERTAIN;
    return onward;
  }

  /** Multiplies each value by the chance that its node and the sink are up. */
  List<Delivery> withEnds(Delivery[] onward, Probabilities point) {
    return IntStream.range(0, onward.length)
        .mapToObj(node -> onward[node].and(ends(node), point))
        .toList();
  }

  /** Returns the variables that a node and the sink need. */
  int[] ends(int node) {
    return RoutingDag.union(needs[node], dag.causes(sink));
  }

  void requireIndependent(Probabilities point) {
    requireIndependent(id -> point.p(id) > 0 && point.q(id) > 0);
  }

  /** Refuses a node or a risk that is left to chance, and that one packet can meet twice. */
  public void requireIndependent(IntPredicate uncertain) {
    OptionalInt found = metTwice.stream().filter(uncertain).findFirst();
    if (found.isPresent()) {
      Component component = dag.network().component(found.getAsInt());
      throw new InputException(
          component.origin(),
          component.describe()
              + " can fail, and one packet can meet it twice, but the "
              + measure.function()
              + " of "
              + measure.describe()
              + " needs independent attempts",
          "move its failures into the p of the links, or use fpp, which allows any failures");
    }
  }

  Forwarding forwarding() {
    return forwarding;
  }

  RoutingDag dag() {
    return dag;
  }

  int source() {
    return source;
  }

  int sink() {
    return sink;
  }

  int[] senders() {
    return senders;
  }

  int[] needs(int link) {
    return needs[link];
  }
}
