package relc.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import relc.internal.engine.Engine;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.resolve.GraphModel;
import relc.internal.resolve.ModelSource;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.Span;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.RelReader;

/** One run of a command: its model, its limits, and where its results go. */
final class Invocation {

  private final ModelCommand options;
  private final Console console;
  private final ProgressLine progress;
  private final Job job;
  private @Nullable ModelSource source;
  private @Nullable Model model;
  private final List<TooLargeException> stops = new ArrayList<>();

  /** What {@link #write} gave to standard output, or holds for the JSON there. */
  private @Nullable String written;

  Invocation(ModelCommand options, Console console, ProgressLine progress, Job job) {
    this.options = options;
    this.console = console;
    this.progress = progress;
    this.job = job;
  }

  Job job() {
    return job;
  }

  /** Returns the analyses, on the back end that was asked for. */
  Engine engine() {
    Main.stopOnInterrupt(job);
    return Engine.of(
        new Measures(options.backend.create(), options.tolerance(), job),
        options.takesAnyGrade(),
        options.seed,
        this::tell);
  }

  /**
   * Says that the result, which is yet to be given, falls short of what was asked. Its JSON gets
   * the key {@code stopped}, the cause follows it on standard error, and the exit code is 3.
   */
  void stopped(TooLargeException cause) {
    stops.add(cause);
  }

  /** Marks the part of a result that was stopped, if it was. */
  void mark(Output part, Optional<TooLargeException> cause) {
    cause.map(this::word).ifPresent(word -> part.json("stopped", word).cell("stopped", word));
  }

  private String word(TooLargeException cause) {
    return !cause.isTimeout() ? "too-large" : job.isStopped() ? "interrupt" : "timeout";
  }

  /** Returns the exit code, given that of a command which has given its result. */
  int exitCode(int own) {
    // The result marks all that was stopped, so each kind of cause is told once.
    Set<String> told = new HashSet<>();
    stops.stream()
        .filter(cause -> told.add(word(cause)))
        .forEach(
            cause ->
                tell(Diagnostic.error(null, String.valueOf(cause.getMessage()), cause.hint())));
    return stops.isEmpty() ? own : ExitCode.TOO_LARGE;
  }

  private String text(Output.Format format, Consumer<Output> result) {
    return Output.of(
        format,
        stops.isEmpty() ? result : result.andThen(out -> out.json("stopped", word(stops.get(0)))));
  }

  ModelSource source() {
    if (source == null) {
      Map<String, Arithmetic> params = new LinkedHashMap<>(options.variedParams());
      params.putAll(overrides());
      source =
          ModelSource.read(
                  options.file,
                  new GraphModel(
                      options.linkP,
                      options.nodeP,
                      options.terminals,
                      options.ehc,
                      new GraphModel.Rows(options.gateways, options.pairs, options.demands),
                      options.importFlags.given()),
                  Engine.DIALECT,
                  job)
              .withParams(params);
      if (options.countsStatesOnly() && options.linkP == null && options.nodeP == null) {
        source = source.withFailingLinks(overrides(), job);
      }
      Path output = options.outputFile();
      if (output != null) {
        checkOutput(output, source);
      }
    }
    return source;
  }

  /** Refuses, before any long work, a file that cannot be written or is one of those read. */
  private static void checkOutput(Path output, ModelSource source) {
    OutputFiles.check(output);
    if (source.files().stream().anyMatch(input -> isSameFile(output, input))) {
      throw new InputException(
          null, "writing " + output + " would overwrite an input", "give -o another name");
    }
  }

  private static boolean isSameFile(Path a, Path b) {
    try {
      return Files.isRegularFile(a) && Files.isSameFile(a, b);
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns the values that {@code --set} gives to params. */
  Map<String, Arithmetic> overrides() {
    Map<String, Arithmetic> overrides = new LinkedHashMap<>();
    for (String setting : options.settings) {
      int equals = setting.lastIndexOf('=');
      if (equals < 1) {
        throw new InputException(
            Span.of("--set", setting), "expected NAME=VALUE", "as in --set up=0.99");
      }
      overrides.put(
          setting.substring(0, equals).strip(),
          RelReader.arithmetic(new Source("--set", setting.substring(equals + 1))));
    }
    return overrides;
  }

  /** Returns the model; its notes and warnings are printed the first time. */
  Model model() {
    if (model == null) {
      model = source().resolve(overrides(), job);
      model.remarks().stream().filter(options::heeds).forEach(this::tell);
      options.measureNames.forEach(model::measure);
      job.check();
    }
    return model;
  }

  /** Returns the measures that {@code --measure} names, else all; there is at least one. */
  List<Measure> selectedMeasures() {
    Model model = model();
    if (model.measures().isEmpty()) {
      throw new InputException(
          null,
          model.source().name() + " has no measure",
          "add a line such as: measure R = reliability(all)");
    }
    return options.measureNames.isEmpty()
        ? model.measures()
        : options.measureNames.stream().distinct().map(model::measure).toList();
  }

  /** Prints a note or a warning on standard error. */
  void tell(Diagnostic remark) {
    progress.clear();
    console.err().println(Flags.render(remark));
    console.err().flush();
  }

  void note(String message) {
    tell(new Diagnostic(Diagnostic.Severity.NOTE, null, message, null));
  }

  /**
   * Gives the result to the file of {@code -o}, or else to standard output. A file whose name ends
   * in .csv gets CSV, unless JSON was asked for.
   */
  void deliver(Consumer<Output> result) {
    if (options.outputFile() == null) {
      print(result);
    } else {
      write(text(options.writes(".csv") && !options.json ? Output.Format.CSV : format(), result));
    }
  }

  /**
   * Gives a text to the file of {@code -o}, whole, or else to standard output. If JSON goes there,
   * the text becomes a key of what {@link #print} prints.
   */
  void write(String text) {
    Path file = options.outputFile();
    if (file != null) {
      OutputFiles.write(file, text);
      note("wrote " + file);
      return;
    }
    written = text;
    if (!options.json) {
      print(console.out(), text);
    }
  }

  /** Prints the result: on standard error if {@link #write} has taken standard output. */
  void print(Consumer<Output> result) {
    String text = written;
    print(
        text == null || options.json ? console.out() : console.err(),
        text(format(), text == null ? result : result.andThen(out -> out.json("text", text))));
  }

  private void print(PrintWriter stream, String text) {
    progress.clear();
    stream.print(text);
    stream.flush();
  }

  private Output.Format format() {
    return options.json ? Output.Format.JSON : options.usualFormat();
  }
}
