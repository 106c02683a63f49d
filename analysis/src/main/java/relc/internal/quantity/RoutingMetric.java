package relc.internal.quantity;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.definition.LawReader;
import relc.internal.definition.Laws;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Unit;
import relc.internal.routing.Delivery;
import relc.internal.routing.RoutingDag;

/** The chance that a packet arrives, over a DAG of one-way links. */
public abstract class RoutingMetric extends Definition {
  RoutingMetric(String keyword, Traits traits) {
    super(keyword, Arguments.PAIR, Unit.PROBABILITY, traits);
  }

  @Override
  public final boolean isUptime() {
    return false;
  }

  @Override
  public final void check(Network network, Measure measure, IntFunction<Role> roles) {
    RoutingDag.of(network, measure, roles);
  }

  /**
   * Returns "to" or "from": whether a node stands for the sink or the source in {@link #perNode}.
   */
  public abstract String direction();

  /** Returns the value by node id, in one pass. */
  abstract List<Delivery> perNode(Network network, Measure measure, Job job);

  /**
   * Returns bounds by node id, for any p between those of two networks; at least for {@code nodes}.
   */
  List<Value.Bounds> between(
      Network low, Network high, Measure measure, List<Integer> nodes, Job job) {
    List<Delivery> least = perNode(low, measure, job);
    List<Delivery> most = perNode(high, measure, job);
    return IntStream.range(0, least.size())
        .mapToObj(node -> new Value.Bounds(least.get(node).value(), most.get(node).value()))
        .toList();
  }

  static Probabilities point(Network network, Measure measure, BitSet matters) {
    return new LawReader(network, measure, matters::get).point(Laws.of(network));
  }
}
