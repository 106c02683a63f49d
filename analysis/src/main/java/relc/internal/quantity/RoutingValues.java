package relc.internal.quantity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.definition.MeasureSolver;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.routing.Delivery;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/**
 * What a routing measure gives beyond its value. The lists go by node id, and are empty unless they
 * were asked for.
 *
 * @param range bounds on the measure, if the p of each link that can fail may be off by some amount
 * @param ranges such bounds on each of the values
 */
public record RoutingValues(
    String direction,
    Optional<Value.Bounds> range,
    List<Delivery> values,
    List<Value.Bounds> ranges) {
  /** Returns them for a routing metric, and nothing for any other measure. */
  public static Optional<RoutingValues> of(
      MeasureSolver solver,
      Model model,
      Measure measure,
      boolean perNode,
      @Nullable Double uncertainty) {
    if (!(Definition.of(measure) instanceof RoutingMetric metric)) {
      return Optional.empty();
    }
    Network network = model.network();
    Job job = solver.job();
    List<Delivery> values = perNode ? metric.perNode(network, measure, job) : List.of();
    if (uncertainty == null) {
      return Optional.of(
          new RoutingValues(metric.direction(), Optional.empty(), values, List.of()));
    }
    if (!(uncertainty >= 0 && uncertainty <= 1)) {
      throw new InputException(
          null,
          "the uncertainty must be between 0 and 1",
          "as in " + Setting.UNCERTAINTY.with("0.05"));
    }
    Network low = shifted(network, -uncertainty);
    Network high = shifted(network, uncertainty);
    int source = measure.ends().source();
    Value.Bounds range =
        metric.isMonotone()
            ? new Value.Bounds(
                solver.evaluate(model.withNetwork(low), measure).range().low(),
                solver.evaluate(model.withNetwork(high), measure).range().high())
            : metric.between(low, high, measure, List.of(source), job).get(source);
    List<Integer> all = IntStream.range(0, network.nodes().size()).boxed().toList();
    return Optional.of(
        new RoutingValues(
            metric.direction(),
            Optional.of(range),
            values,
            perNode ? metric.between(low, high, measure, all, job) : List.of()));
  }

  private static Network shifted(Network network, double change) {
    List<Component.Link> links = new ArrayList<>();
    for (Component.Link link : network.links()) {
      Failure.Fixed chance = link.failure().steadyState().orElse(null);
      if (chance == null || !link.canFail()) {
        links.add(link);
      } else {
        Failure moved = new Failure.Fixed(clamp(chance.p() + change), clamp(chance.q() - change));
        links.add(link.with(moved, link.buildCost()));
      }
    }
    return new Network(network.nodes(), links, network.risks());
  }

  private static double clamp(double probability) {
    return Math.max(0, Math.min(1, probability));
  }
}
