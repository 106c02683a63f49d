package relc.internal.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import relc.internal.backend.Value;
import relc.internal.engine.Engine;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.output.Numbers;
import relc.internal.output.RouteWords;
import relc.internal.quantity.RoutingValues;
import relc.internal.routing.Delivery;

/** {@code relc eval}. */
@Command(
    name = "eval",
    description = "Evaluate the measures, exactly or within proved bounds.",
    footer = {
      "",
      "Examples:",
      "  relc eval examples/bridge.rel",
      "  relc eval examples/bridge.rel --set up=0.99 --json"
    })
final class EvalCommand extends CompilingCommand {

  @Option(
      names = "--per-node",
      description = "For fpp, urf and rrurf: give the value of every node.")
  boolean perNode;

  @Option(
      names = "--uncertainty",
      paramLabel = "E",
      description =
          "For fpp, urf and rrurf: give bounds that hold if each link's p is off by up to E.")
  @Nullable Double uncertainty;

  @Mixin MeasureOutput measures = new MeasureOutput();

  @Override
  int run(Invocation call) {
    measures.check();

    Model model = call.model();
    List<Engine.Evaluated> results =
        call.engine().evaluate(model, call.selectedMeasures(), perNode, uncertainty);
    results.forEach(result -> result.stopped().ifPresent(call::stopped));
    call.deliver(out -> describe(out, call, model, results));
    return ExitCode.DONE;
  }

  @Override
  boolean printsFewDigits() {
    return true;
  }

  private void describe(Output out, Invocation call, Model model, List<Engine.Evaluated> results) {
    Network network = model.network();
    out.caption(model, "");
    Map<Measure, Value> values = new LinkedHashMap<>();
    results.forEach(result -> values.put(result.measure(), result.value()));
    measures.expect(network, values);
    Output.Table table = out.map("measures", "measure", "value", "range");
    Output.Table routes = out.table();

    for (Engine.Evaluated result : results) {
      Measure measure = result.measure();
      Output row = measures.describe(table, network, measure, result.value(), Values.FULL);
      call.mark(row, result.stopped());
      for (List<String> route : RouteWords.routes(network, measure)) {
        routes.append("A route of " + measure.name() + ": " + String.join(", ", route));
      }
      if (result.routing().isPresent()) {
        routing(row, network, measure, result.routing().get());
      }
    }
  }

  private static void routing(Output out, Network network, Measure measure, RoutingValues routing) {
    routing.range().ifPresent(bounds -> range(out, bounds));
    if (routing.values().isEmpty()) {
      return;
    }
    Output.Table table = out.map("per_node");
    for (int node = 0; node < routing.values().size(); node++) {
      if (!network.component(node).isCandidate()) {
        String name = network.component(node).name();
        Delivery value = routing.values().get(node);
        Output row =
            table
                .add(name)
                .cell(measure.name() + " " + routing.direction(), name)
                .field(
                    "value",
                    value.value(),
                    "value",
                    Numbers.probability(value.value(), value.complement()))
                .put("complement", value.complement());
        if (!routing.ranges().isEmpty()) {
          range(row, routing.ranges().get(node));
        }
      }
    }
  }

  private static void range(Output out, Value.Bounds bounds) {
    out.object("range")
        .json("low", bounds.low())
        .json("high", bounds.high())
        .cell(
            "range",
            Numbers.significant(bounds.low(), 6) + " to " + Numbers.significant(bounds.high(), 6));
  }
}
