package relc.internal.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import relc.internal.backend.Tolerance;
import relc.internal.job.Job;
import relc.internal.measure.Backends;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;
import relc.internal.syntax.Arithmetic;

/** The options that every command takes. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class ModelCommand {
  @Parameters(
      paramLabel = "FILE",
      description = "A .rel model or a graph file, or - for standard input.")
  Path file = Path.of("");

  @Option(
      names = "--measure",
      paramLabel = "NAME",
      order = 100,
      description = "Use only this measure. May be repeated.")
  List<String> measureNames = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      order = 101,
      description = "Give a param another value. May be repeated.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--link-p",
      paramLabel = "P",
      order = 102,
      description =
          "For a graph file: the probability that a link is up, as a number or as arithmetic on the file's attributes.")
  @Nullable String linkP;

  @Option(
      names = "--node-p",
      paramLabel = "P",
      order = 103,
      description = "For a graph file: the same for a node.")
  @Nullable String nodeP;

  @Option(
      names = "--terminals",
      paramLabel = "A,B",
      order = 104,
      description = "For a graph file: the nodes that the measure R must connect (default: all).")
  @Nullable String terminals;

  @Option(
      names = "--ehc",
      order = 105,
      description = "For a graph file: also measure H, the expected hop count.")
  boolean ehc;

  @Option(
      names = "--gateways",
      paramLabel = "A,B",
      order = 105,
      description =
          "For a graph file: R has a row for each node, the chance that it reaches one of these.")
  @Nullable String gateways;

  @Option(
      names = "--pairs",
      order = 105,
      description = "For a graph file: R has a row for each pair of nodes.")
  boolean pairs;

  @Option(
      names = "--demands",
      order = 105,
      description = "For a graph file: R has a row for each of its demands.")
  boolean demands;

  @Mixin ImportFlags importFlags = new ImportFlags();

  @Option(
      names = "--backend",
      paramLabel = "auto|bdd|sdp",
      order = 106,
      description = "Decision diagrams or disjoint products (default: auto).")
  Backends backend = Backends.AUTO;

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 107,
      description = "Threads to use (default: all cores). Results do not depend on it.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      order = 108,
      description = "Stop after this long.")
  @Nullable Double timeout;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 109,
      description = "The seed of all that is random (default: 1).")
  long seed = 1;

  @Option(names = "--json", order = 110, description = "Print JSON instead of a table.")
  boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      order = 111,
      description = "Write to this file, or with - to standard output.")
  @Nullable Path output;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 112,
      description = "Show this help.")
  boolean help;

  /** Does the command's work, and returns the exit code. */
  abstract int run(Invocation call);

  /** Returns the file of {@code -o}, or null for standard output. */
  final @Nullable Path outputFile() {
    return output == null || output.toString().equals("-") ? null : output;
  }

  /** Returns the format of the result without {@code --json} or a .csv file. */
  Output.Format usualFormat() {
    return Output.Format.TEXT;
  }

  /** Returns whether {@code -o} names a file with this extension, in any letter case. */
  final boolean writes(String extension) {
    return output != null && output.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  /** Returns whether a note or a warning on the model bears on this command. */
  boolean heeds(Diagnostic remark) {
    return true;
  }

  /** Returns whether it matters only which components can fail, and not how likely that is. */
  boolean countsStatesOnly() {
    return false;
  }

  boolean takesAnyGrade() {
    return false;
  }

  Tolerance tolerance() {
    return Tolerance.USUAL;
  }

  /** Returns a first value for each param that the command itself varies. */
  Map<String, Arithmetic> variedParams() {
    return Map.of();
  }

  final int execute(Console console) {
    if (threads < 1 || threads > 1024) {
      throw new InputException(
          null, "--threads must be between 1 and 1024", "leave it out to use all cores");
    }
    if (timeout != null && !(timeout > 0 && timeout < 1e9)) {
      throw new InputException(
          null, "--timeout must be a number of seconds above 0", "leave it out for no limit");
    }
    try (ProgressLine progress = new ProgressLine(console)) {
      Job job =
          new Job(
              threads, timeout == null ? null : Duration.ofNanos((long) (timeout * 1e9)), progress);
      Invocation call = new Invocation(this, console, progress, job);
      return job.supervise(() -> call.exitCode(run(call)));
    }
  }
}
