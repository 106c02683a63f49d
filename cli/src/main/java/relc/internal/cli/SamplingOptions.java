package relc.internal.cli;

import java.math.BigDecimal;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import relc.internal.job.TooLargeException;
import relc.internal.model.Model;
import relc.internal.output.Numbers;
import relc.internal.simulate.Estimate;
import relc.internal.simulate.Sampling;
import relc.internal.source.Diagnostic;
import relc.internal.syntax.Decimals;

/** The options of the commands that estimate measures. */
final class SamplingOptions {
  @Option(
      names = "--samples",
      paramLabel = "N",
      converter = SampleCount.class,
      description =
          "Samples for each measure (default: 100000, or at most 1e8 with --relative-error).")
  @Nullable Long samples;

  @Option(
      names = "--relative-error",
      paramLabel = "E",
      description =
          "Stop once the 95%% interval is within this share of the value, or of 1 - value if that is smaller.")
  @Nullable String relativeError;

  @Option(
      names = "--method",
      paramLabel = "auto|plain|splitting",
      description =
          "Splitting is for rare failures; auto takes it when a pilot run sees few (default: auto for simulate, else plain).")
  Sampling.@Nullable Method method;

  /** Returns whether a command that could be exact should sample. */
  boolean wantsSamples(Model model) {
    return samples != null
        || relativeError != null
        || method != null
        || model.wireless().isSampled();
  }

  /** Does exact work, and says that sampling is at hand if it is too large. */
  static <T> T orAdvise(Supplier<T> exact) {
    try {
      return exact.get();
    } catch (TooLargeException e) {
      throw new TooLargeException(
          String.valueOf(e.getMessage()),
          "with --samples N, this command estimates instead"
              + (e.hint() == null ? "" : "\n" + e.hint()));
    }
  }

  Sampling sampling(long seed, Sampling.Method usual) {
    long most = relativeError == null ? Sampling.USUAL_SAMPLES : Sampling.USUAL_LIMIT;
    double error =
        relativeError == null
            ? 0
            : Decimals.parse(relativeError)
                .map(BigDecimal::doubleValue)
                .filter(share -> share > 0)
                .orElse(Double.NaN);
    return new Sampling(
        samples == null ? most : samples, error, seed, method == null ? usual : method);
  }

  /** Warns if sampling stopped short of the relative error that was asked for. */
  static void warnIfShort(Invocation call, Sampling sampling, String subject, Estimate estimate) {
    if (sampling.relativeError() > 0 && estimate.relativeError() > sampling.relativeError()) {
      call.tell(
          new Diagnostic(
              Diagnostic.Severity.WARNING,
              null,
              subject
                  + " did not reach the relative error in "
                  + Numbers.count(estimate.samples(), "sample"),
              estimate.samples() == sampling.samples()
                  ? "allow more with --samples"
                  : "its terminals never connect"));
    }
  }
}
