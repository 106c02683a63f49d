package relc.internal.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.export.RelWriter;
import relc.internal.json.Json;
import relc.internal.output.Numbers;
import relc.internal.route.RouteOptions;
import relc.internal.route.Routes;
import relc.internal.routing.Delivery;
import relc.internal.routing.Forwarding;
import relc.internal.source.Diagnostic;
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
    if (output != null && !writes(".rel") && !writes(".csv")) {
      throw new InputException(
          null,
          "route writes a model, and " + output + " would not be read as one",
          "give -o a name that ends in .rel, or in .csv for the table");
    }
    Routes routes = Routes.build(call.model(), sink, options, call.job());
    if (routes.late() > 0) {
      call.tell(
          new Diagnostic(
              Diagnostic.Severity.WARNING,
              null,
              Numbers.count(routes.late(), "node")
                  + " with a path to the sink did not join in "
                  + Numbers.count(options.rounds(), "round"),
              "raise --rounds or --step"));
    }
    if (output != null) {
      call.write(output, writes(".csv") ? csv(routes) : RelWriter.write(routes.model()));
    }
    call.print(() -> json(routes), () -> text(routes));
    return ExitCode.DONE;
  }

  private static String csv(Routes routes) {
    Records records = new Records("node");
    nodes(routes).forEach((node, route) -> records.add(route, node));
    return records.csv();
  }

  private static Map<String, Map<String, Object>> nodes(Routes routes) {
    Map<String, Map<String, Object>> nodes = new LinkedHashMap<>();
    for (Routes.Route route : routes.routes()) {
      nodes.put(
          route.node(),
          Json.object(
              "urf",
              route.urf().value(),
              "rrurf",
              route.rrurf().value(),
              "hops",
              route.hops(),
              "min_hops",
              route.minHops(),
              "parents",
              route.parents()));
    }
    for (String node : routes.unreachable()) {
      nodes.put(
          node,
          Json.object(
              "urf",
              0.0,
              "rrurf",
              0.0,
              "hops",
              Double.POSITIVE_INFINITY,
              "min_hops",
              Double.POSITIVE_INFINITY,
              "parents",
              List.of()));
    }
    return nodes;
  }

  private static Map<String, Object> json(Routes routes) {
    return Json.object(
        "mean", routes.mean(), "nodes", nodes(routes), "unreachable", routes.unreachable());
  }

  private static String text(Routes routes) {
    String metric = routes.metric().name().toLowerCase(Locale.ROOT);
    Table table = new Table("node", metric, "hops", "parents");
    for (Routes.Route route : routes.senders()) {
      Delivery value = route.value(routes.metric());
      table.row(
          route.node(),
          Numbers.probability(value.value(), value.complement()),
          (route.minHops() < route.hops() ? route.minHops() + " to " : "") + route.hops(),
          String.join(", ", route.parents()));
    }
    return table
        + "\nmean "
        + metric
        + " of "
        + Numbers.count(routes.senders().size(), "node")
        + ": "
        + Numbers.significant(routes.mean(), 6)
        + "\n"
        + (routes.unreachable().isEmpty()
            ? ""
            : "unreachable: " + Table.plain(String.join(", ", routes.unreachable())) + "\n");
  }
}
