package relc.internal.cli;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.backend.Grade;
import relc.internal.export.RelWriter;
import relc.internal.output.Numbers;
import relc.internal.route.RouteOptions;
import relc.internal.route.Routes;
import relc.internal.routing.Delivery;
import relc.internal.routing.Forwarding;
import relc.internal.source.InputException;

/** {@code relc route}. */
@Command(
    name = "route",
    description = "Build a loop-free routing DAG toward a sink; -o writes it as a model.",
    footer = {
      "",
      "Example:",
      "  relc route examples/sensor-field.rel --sink gateway --algorithm urf-dt -o dag.rel"
    })
final class RouteCommand extends ModelCommand {
  @Option(
      names = "--sink",
      required = true,
      paramLabel = "NODE",
      description = "The node that all packets go to.")
  String sink = "";

  @Option(
      names = "--algorithm",
      paramLabel = "minhop|urf-dt|urf-gg",
      description = "Fewest hops, delayed thresholds, or global greedy (default: urf-gg).")
  String algorithm = RouteOptions.Algorithm.URF_GG.keyword();

  @Option(
      names = "--metric",
      paramLabel = "urf|rrurf",
      description = "Nodes try their links in random order, or best first (default: urf).")
  Forwarding metric = Forwarding.URF;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "For urf-dt: the rounds (default: 100).")
  @Nullable Integer rounds;

  @Option(
      names = "--step",
      paramLabel = "S",
      description = "For urf-dt: by how much the threshold falls in a round (default: 0.01).")
  @Nullable Double step;

  @Option(names = "--best", description = "Changes nothing, since routes are always exact.")
  boolean best;

  @Override
  int run(Invocation call) {
    RouteOptions options =
        new RouteOptions(
            RouteOptions.Algorithm.named(algorithm),
            metric,
            Objects.requireNonNullElse(rounds, RouteOptions.ROUNDS),
            Objects.requireNonNullElse(step, RouteOptions.STEP));
    if ((rounds != null || step != null) && options.algorithm() != RouteOptions.Algorithm.URF_DT) {
      throw new InputException(
          null, "--rounds and --step are for urf-dt", "add --algorithm urf-dt");
    }
    if (outputFile() != null && !writes(".rel") && !writes(".csv")) {
      throw new InputException(
          null,
          "route writes a model, and " + output + " would not be read as one",
          "give -o a name that ends in .rel, or in .csv for the table");
    }
    Routes routes = call.engine().route(call.model(), sink, options);
    Consumer<Output> result = out -> describe(out, routes);
    if (output != null) {
      call.write(
          writes(".csv") ? Output.of(Output.Format.CSV, result) : RelWriter.write(routes.model()));
    }
    call.print(result);
    return ExitCode.DONE;
  }

  private static void describe(Output out, Routes routes) {
    String metric = routes.metric().name().toLowerCase(Locale.ROOT);
    Output.Table table =
        out.put("mean", routes.mean())
            .json("grade", Grade.EXACT.word())
            .map("nodes", "node", metric, "hops", "parents");
    for (Routes.Route route : routes.routes()) {
      Output row =
          node(table, route.node(), route.urf().value(), route.rrurf().value())
              .put("hops", route.hops())
              .put("min_hops", route.minHops())
              .put("parents", route.parents());
      if (!route.node().equals(routes.sink())) {
        Delivery value = route.value(routes.metric());
        row.cell("node", route.node())
            .cell(metric, Numbers.probability(value.value(), value.complement()))
            .cell(
                "hops",
                (route.minHops() < route.hops() ? route.minHops() + " to " : "") + route.hops())
            .cell("parents", String.join(", ", route.parents()));
      }
    }
    for (String node : routes.unreachable()) {
      node(table, node, 0, 0)
          .put("hops", Double.POSITIVE_INFINITY)
          .put("min_hops", Double.POSITIVE_INFINITY)
          .put("parents", List.of());
    }
    Output.Table summary =
        out.put("unreachable", routes.unreachable())
            .say(
                "mean "
                    + metric
                    + " of "
                    + Numbers.count(routes.senders().size(), "node")
                    + ": "
                    + Numbers.significant(routes.mean(), 6));
    if (!routes.unreachable().isEmpty()) {
      summary.append("unreachable: " + String.join(", ", routes.unreachable()));
    }
  }

  private static Output node(Output.Table table, String name, double urf, double rrurf) {
    return table.add(name).line().csv("node", name).put("urf", urf).put("rrurf", rrurf);
  }
}
