package relc.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import org.jspecify.annotations.Nullable;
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
      names = "--clientProcessId",
      paramLabel = "PID",
      description = "End when this process does.")
  @Nullable Integer parent;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  int execute() {
    return Server.serve(System.in, new FileOutputStream(FileDescriptor.out), parent);
  }
}
