package relc.internal.cli;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;
import relc.internal.source.Suggestions;

/** Parses a command line, runs the command, and turns each kind of failure into its exit code. */
@Command(
    name = "relc",
    mixinStandardHelpOptions = true,
    synopsisSubcommandLabel = "COMMAND FILE",
    description = "Compiles a network into exact expressions for its reliability and hop count.",
    footer = {
      "",
      "Example:",
      "  relc eval examples/bridge.rel",
      "",
      "'relc COMMAND --help' gives the options of a command."
    })
public final class Relc {
  /** The commands by name, in the order of the help. */
  private static final Map<String, Class<?>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("check", CheckCommand.class);
    COMMANDS.put("eval", EvalCommand.class);
    COMMANDS.put("optimize", OptimizeCommand.class);
    COMMANDS.put("rank", RankCommand.class);
    COMMANDS.put("importance", ImportanceCommand.class);
    COMMANDS.put("cuts", CutsCommand.class);
    COMMANDS.put("emit", EmitCommand.class);
    COMMANDS.put("polynomial", PolynomialCommand.class);
    COMMANDS.put("sweep", SweepCommand.class);
    COMMANDS.put("uncertainty", UncertaintyCommand.class);
    COMMANDS.put("simulate", SimulateCommand.class);
    COMMANDS.put("survive", SurviveCommand.class);
    COMMANDS.put("route", RouteCommand.class);
    COMMANDS.put("convert", ConvertCommand.class);
    COMMANDS.put("report", ReportCommand.class);
    COMMANDS.put("lsp", LspCommand.class);
  }

  private Relc() {}

  /** Runs one command line, and returns its exit code. */
  public static int run(Console console, String... args) {
    try {
      int code = dispatch(console, args);
      return console.out().checkError() && code == ExitCode.DONE
          ? fail(console, "cannot write to standard output", null, ExitCode.BAD_INPUT)
          : code;
    } catch (ParameterException e) {
      return fail(console, usageError(e), usageHint(e), ExitCode.BAD_INPUT);
    } catch (InputException e) {
      e.diagnostics().forEach(fault -> console.err().println(Flags.render(fault)));
      return ExitCode.BAD_INPUT;
    } catch (TooLargeException e) {
      return fail(console, String.valueOf(e.getMessage()), e.hint(), ExitCode.TOO_LARGE);
    } catch (OutOfMemoryError e) {
      return fail(
          console,
          "this " + Job.outOfMemory().getMessage(),
          Job.outOfMemory().hint(),
          ExitCode.TOO_LARGE);
    } catch (RuntimeException | StackOverflowError e) {
      int code =
          fail(
              console,
              "this is a bug in relc",
              "please report it with the model and the trace below",
              ExitCode.BUG);
      e.printStackTrace(console.err());
      return code;
    } finally {
      console.out().flush();
      console.err().flush();
    }
  }

  private static int dispatch(Console console, String[] args) {
    if (args.length > 0 && args[0].equals("help")) {
      return dispatch(
          console, args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"});
    }
    boolean known = args.length > 0 && COMMANDS.containsKey(args[0]);
    if (!known && args.length > 0 && !args[0].startsWith("-")) {
      throw new InputException(
          null,
          "unknown command '" + args[0] + "'",
          args[0].contains(".")
              ? "put a command first: relc eval " + args[0]
              : Suggestions.hint(args[0], COMMANDS.keySet(), "commands"));
    }
    // Reflecting on every command would double the start-up time.
    CommandLine line =
        commandLine(known ? List.of(args[0]) : COMMANDS.keySet())
            .setOut(console.out())
            .setErr(console.err());
    ParseResult parsed = line.parseArgs(args);
    if (parsed.isVersionHelpRequested()) {
      console
          .out()
          .println(
              "relc "
                  + Objects.requireNonNullElse(
                      Relc.class.getPackage().getImplementationVersion(), "(development)"));
      return ExitCode.DONE;
    }
    if (CommandLine.printHelpIfRequested(parsed)) {
      return ExitCode.DONE;
    }
    if (!parsed.hasSubcommand()) {
      line.usage(console.err());
      return ExitCode.BAD_INPUT;
    }
    Object command = parsed.subcommand().commandSpec().userObject();
    return command instanceof ModelCommand analysis
        ? analysis.execute(console)
        : ((LspCommand) command).execute();
  }

  static CommandLine withAllCommands() {
    return commandLine(COMMANDS.keySet());
  }

  private static CommandLine commandLine(Collection<String> commands) {
    CommandLine line = new CommandLine(new Relc());
    for (String name : commands) {
      line.addSubcommand(name, COMMANDS.get(name));
    }
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setUsageHelpWidth(100);
  }

  private static String usageHint(ParameterException e) {
    List<String> near =
        e instanceof CommandLine.UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : List.of();
    return (near.isEmpty() ? "" : "did you mean " + String.join(" or ", near) + "?\n")
        + "'"
        + e.getCommandLine().getCommandSpec().qualifiedName()
        + " --help' lists the options";
  }

  private static String usageError(ParameterException e) {
    if (e.getArgSpec() instanceof OptionSpec option
        && option.type().isEnum()
        && e.getValue() != null) {
      return option.longestName()
          + " must be one of "
          + option.paramLabel().replace("|", ", ")
          + ", but is '"
          + e.getValue()
          + "'";
    }
    String text = String.valueOf(e.getMessage());
    return text.substring(0, 1).toLowerCase(Locale.ROOT) + text.substring(1);
  }

  private static int fail(Console console, String message, @Nullable String hint, int code) {
    console.err().println(Flags.render(Diagnostic.error(null, message, hint)));
    return code;
  }
}
