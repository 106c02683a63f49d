package relc.internal.lsp;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.engine.Engine;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Backends;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.resolve.ModelSource;
import relc.internal.resolve.Outline;
import relc.internal.source.Diagnostic;

/** A document between two edits, and all the work on it, which the next edit cancels. */
final class Revision {
  private static final Duration LONGEST_EVALUATION = Duration.ofMinutes(1);

  final Text text;
  final @Nullable Integer version;
  private final ExecutorService evaluator;
  private final Job reading = new Job(1, null, null);
  private final List<Job> evaluations = new ArrayList<>();
  private final Map<String, CompletableFuture<Value>> values = new HashMap<>();
  private volatile boolean cancelled;
  private @Nullable Outline outline;

  Revision(Text text, @Nullable Integer version, ExecutorService evaluator) {
    this.text = text;
    this.version = version;
    this.evaluator = evaluator;
  }

  synchronized void cancel() {
    cancelled = true;
    reading.cancel();
    evaluations.forEach(Job::cancel);
  }

  /**
   * Reads the model the first time, and returns nothing once it is out of date. Only one thread may
   * ask.
   */
  Optional<Outline> outline() {
    if (outline == null && !cancelled) {
      try {
        outline =
            ModelSource.parse(text.source, text.folder(), Engine.DIALECT, reading).outline(reading);
      } catch (CancellationException e) {
        return Optional.empty();
      } catch (TooLargeException | OutOfMemoryError e) {
        TooLargeException cause = e instanceof TooLargeException known ? known : Job.outOfMemory();
        outline =
            Outline.failed(
                Diagnostic.error(
                    null, "this model is too large to check: " + cause.getMessage(), cause.hint()));
      }
    }
    return cancelled ? Optional.empty() : Optional.ofNullable(outline);
  }

  /** Answers from the outline, unless the document is edited before or meanwhile. */
  <T> Optional<T> ask(BiFunction<Revision, Outline, T> question) {
    try {
      return outline().map(known -> question.apply(this, known));
    } catch (CancellationException e) {
      return Optional.empty();
    }
  }

  /** Starts to work out a measure, unless that is under way. One core is left to the editor. */
  synchronized CompletableFuture<Value> value(Model model, Measure measure) {
    return values.computeIfAbsent(measure.name(), name -> start(model, measure));
  }

  private CompletableFuture<Value> start(Model model, Measure measure) {
    int threads = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
    Job job = new Job(threads, LONGEST_EVALUATION, null);
    evaluations.add(job);
    if (cancelled) {
      job.cancel();
    }
    return CompletableFuture.supplyAsync(
        () -> new Measures(Backends.AUTO.create(), job).evaluate(model, measure), evaluator);
  }
}
