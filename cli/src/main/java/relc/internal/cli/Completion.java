package relc.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the completion script for bash and zsh, when the package is built. */
public final class Completion {
  private Completion() {}

  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0]);
    Files.createDirectories(file.resolveSibling(""));
    OutputFiles.write(file, AutoComplete.bash("relc", Relc.withAllCommands()));
  }
}
