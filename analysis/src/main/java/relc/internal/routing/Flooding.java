package relc.internal.routing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import relc.internal.backend.Effort;
import relc.internal.backend.Value;
import relc.internal.definition.Tuning;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Event;
import relc.internal.source.Setting;

/**
 * FPP from one source to every node, in one pass that keeps the joint distribution of which nodes
 * on a vertex cut hold the packet. It takes time links * 2^width, and memory 2^width. Nodes and
 * shared risks may fail.
 */
public final class Flooding {
  /** A state is an index into one array. */
  private static final int WIDEST = 30;

  private final RoutingDag dag;
  private final FloodOrder order;
  private final Probabilities point;
  private final int source;

  /** The probability of each state. Those with a bit that is not in use are 0. */
  private final double[] mass;

  private final int[] bits;
  private int inUse;

  private Flooding(RoutingDag dag, FloodOrder order, int source, Probabilities point) {
    this.dag = dag;
    this.order = order;
    this.source = source;
    this.point = point;
    this.mass = new double[1 << order.width()];
    this.bits = new int[dag.network().size()];
    mass[0] = 1;
  }

  /** Returns, by node, the chance that a packet flooded from the source comes to it. */
  public static List<Delivery> from(RoutingDag dag, int source, Probabilities point, Job job) {
    FloodOrder order = FloodOrder.best(dag, source);
    if (order.width() > WIDEST || 8L << order.width() > Job.capacity()) {
      throw new TooLargeException(
          "flooding to every node needs a cut of "
              + order.width()
              + " nodes and risks, whose states do not fit in memory",
          "leave out "
              + Setting.PER_NODE
              + ", and write an fpp measure for each node that matters");
    }
    job.reserve(8L << order.width());
    return new Flooding(dag, order, source, point).pass(job);
  }

  /**
   * Returns the FPP between two nodes, if the DAG is so long and narrow that this pass beats the
   * back ends.
   */
  public static Optional<Value> ifNarrow(
      RoutingDag dag, Event.Connected ends, Probabilities point, Job job) {
    if (dag.network().links().size() < Tuning.FEWEST_FLOODED_LINKS) {
      return Optional.empty();
    }
    FloodOrder order = FloodOrder.best(dag, ends.source());
    if (order.width() > Tuning.WIDEST_FLOODED_CUT) {
      return Optional.empty();
    }
    Delivery value = new Flooding(dag, order, ends.source(), point).pass(job).get(ends.sink());
    return Optional.of(
        Value.probability(
            value.value(), value.complement(), Effort.nodes(UnicastFormula.BACKEND, dag.nodes())));
  }

  /** Returns the variables on which the value of some node depends. */
  public static BitSet variables(RoutingDag dag, int source) {
    BitSet variables = new BitSet();
    dag.reached(List.of(source), -1).stream()
        .flatMap(node -> IntStream.concat(IntStream.of(node), Arrays.stream(dag.out(node))))
        .flatMap(component -> Arrays.stream(dag.causes(component)))
        .forEach(variables::set);
    return variables;
  }

  private List<Delivery> pass(Job job) {
    Delivery[] values = new Delivery[dag.nodes()];
    Arrays.fill(values, Delivery.NEVER);
    int[] steps = order.steps();
    for (int i = 0; i < steps.length; i++) {
      job.progress("flooding", (double) i / steps.length);
      int[] holders = order.holders(steps[i]);
      Arrays.stream(holders).filter(holder -> bits[holder] == 0).forEachOrdered(this::open);
      int risks = Arrays.stream(order.risks(steps[i])).map(risk -> bits[risk]).sum();
      if (steps[i] < dag.nodes()) {
        values[steps[i]] = finish(steps[i], risks);
      } else {
        move(
            bits[dag.tail(steps[i])] | risks,
            bits[dag.head(steps[i])],
            point.p(steps[i]),
            point.q(steps[i]));
      }
      for (int holder : holders) {
        if (order.lastStep(holder) == i) {
          close(bits[holder]);
        }
      }
    }
    return List.of(values);
  }

  private void open(int holder) {
    bits[holder] = Integer.lowestOneBit(~inUse);
    inUse |= bits[holder];
    if (holder >= dag.nodes()) {
      move(0, bits[holder], point.p(holder), point.q(holder));
    } else if (holder == source && !dag.isDown(source)) {
      move(0, bits[holder], 1, 0);
    }
  }

  /** In the states with all the bits {@code given}, sets another bit with probability p. */
  private void move(int given, int bit, double p, double q) {
    int free = inUse & ~given & ~bit;
    int rest = 0;
    do {
      int state = rest | given;
      mass[state | bit] += p * mass[state];
      mass[state] *= q;
      rest = (rest - free) & free;
    } while (rest != 0);
  }

  /** Lets a node lose the packet if it is down, and returns the chance that it has it. */
  private Delivery finish(int node, int risks) {
    int bit = bits[node];
    int free = inUse & ~bit;
    double has = 0;
    double lacks = 0;
    int state = 0;
    do {
      boolean spared = (state & risks) == risks;
      mass[state] += mass[state | bit] * (spared ? point.q(node) : 1);
      mass[state | bit] *= spared ? point.p(node) : 0;
      has += mass[state | bit];
      lacks += mass[state];
      state = (state - free) & free;
    } while (state != 0);
    return Delivery.of(has, lacks);
  }

  private void close(int bit) {
    inUse &= ~bit;
    int state = 0;
    do {
      mass[state] += mass[state | bit];
      mass[state | bit] = 0;
      state = (state - inUse) & inUse;
    } while (state != 0);
  }
}
