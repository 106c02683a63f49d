package relc.internal.quantity;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.definition.MeasureSolver;
import relc.internal.definition.MissingRates;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.routing.Delivery;
import relc.internal.routing.Flooding;
import relc.internal.routing.RoutingDag;

/** FPP: the chance that a flooded packet arrives. On a DAG, that is reliability. */
final class FloodingDelivery extends RoutingMetric {
  FloodingDelivery() {
    super("fpp", Traits.PROBABILITY);
  }

  @Override
  public boolean isMonotone() {
    return true;
  }

  @Override
  public String direction() {
    return "to";
  }

  @Override
  public List<Value> evaluate(MeasureSolver solver, Model model, List<Measure> asked) {
    return asked.stream()
        .map(
            measure ->
                inOnePass(model.network(), measure, solver.job())
                    .orElseGet(() -> solver.fromBackend(model, measure)))
        .toList();
  }

  private static Optional<Value> inOnePass(Network network, Measure measure, Job job) {
    RoutingDag dag = RoutingDag.of(network, measure, Role.asBuilt(network));
    return MissingRates.lacksRate(network, measure)
        ? Optional.empty()
        : Flooding.ifNarrow(dag, measure.ends(), point(network, measure, new BitSet()), job);
  }

  @Override
  List<Delivery> perNode(Network network, Measure measure, Job job) {
    RoutingDag dag = RoutingDag.of(network, measure, Role.asBuilt(network));
    int source = measure.ends().source();
    return Flooding.from(
        dag, source, point(network, measure, Flooding.variables(dag, source)), job);
  }
}
