package relc.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.lsp.Server;

/** {@code relc lsp}. The server's classes are loaded only when it runs. */
@Command(
    name = "lsp",
    description =
        "Serve an editor over the Language Server Protocol, on standard input and output.",
    footer = {"", "docs/editors.md has the lines that set it up."})
final class LspCommand {
  @Option(names = "--stdio", description = "Changes nothing; some editors pass it.")
  boolean stdio;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  int execute() {
    return Server.serve(System.in, new StandardOutput());
  }
}
