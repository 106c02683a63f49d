package relc.internal.simulate;

import java.util.Arrays;
import relc.internal.backend.Value;
import relc.internal.graph.IntList;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.quantity.UnicastDelivery;
import relc.internal.routing.Forwarding;
import relc.internal.sampling.Draws;
import relc.internal.sampling.Tally;

/**
 * URF and RRURF: the share of packets that arrive when each node hands the one copy to one
 * neighbour.
 */
final class PacketSampler extends MeasureSampler {
  private static final long serialVersionUID = 1;

  private static final long ROUTE = Draws.key("route");

  private final int source;
  private final int sink;
  private final boolean inOrder;

  /** By node: its links as component ids, in the order in which RRURF tries them. */
  private final int[][] attempts;

  private final int[] heads;

  PacketSampler(SampledProblem problem, Network network, Measure measure, long seed, Job job) {
    super(problem, seed);
    UnicastDelivery metric = (UnicastDelivery) measure.quantity();
    Event.Connected ends = measure.ends();
    source = ends.source();
    sink = ends.sink();
    inOrder = metric.forwarding == Forwarding.RRURF;
    IntList[] bySender = new IntList[network.nodes().size()];
    Arrays.setAll(bySender, node -> new IntList());
    metric
        .attempts(network, measure, job)
        .forEachOrdered(
            link -> bySender[((Component.Link) network.component(link)).from()].add(link));
    attempts = Arrays.stream(bySender).map(IntList::toArray).toArray(int[][]::new);
    heads = new int[network.size()];
    Arrays.setAll(
        heads, id -> network.component(id) instanceof Component.Link link ? link.to() : -1);
  }

  @Override
  public Worker newWorker() {
    SampleState state = new SampleState(problem);
    Draws draws = new Draws();
    return (index, tally) -> {
      state.draw(seed, index);
      draws.start(Draws.stream(seed, index), ROUTE);
      int at = state.blocked[source] == 0 ? source : -1;
      while (at >= 0 && at != sink) {
        state.work += 5L * attempts[at].length;
        at = next(at, state.blocked, draws);
      }
      tally.observe(at == sink ? 1 : 0);
      tally.addWork(state.takeWork());
    };
  }

  /** The first to answer in a random order is a uniform pick among those that would answer. */
  private int next(int node, int[] blocked, Draws draws) {
    int chosen = -1;
    int answering = 0;
    for (int link : attempts[node]) {
      if (blocked[link] == 0 && blocked[heads[link]] == 0) {
        if (inOrder) {
          return heads[link];
        }
        chosen = draws.nextUniform() * ++answering < 1 ? heads[link] : chosen;
      }
    }
    return chosen;
  }

  @Override
  Value read(Tally tally) {
    return Estimates.ofShare(tally.positive(), tally.samples(), "packets");
  }
}
