package relc.internal.cli;

import picocli.CommandLine.Command;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;

/** {@code relc check}. */
@Command(
    name = "check",
    description = "Read and validate a model or a graph file.",
    footer = {"", "Example:", "  relc check examples/bridge.rel"})
final class CheckCommand extends ModelCommand {
  @Override
  int run(Invocation call) {
    Model model = call.model();
    call.deliver(
        () -> Json.object("network", ValueJson.network(model.network())),
        () -> model.source().name() + ": " + Descriptions.size(model.network()) + "\n");
    return ExitCode.DONE;
  }
}
