package relc.internal.cli;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import relc.internal.engine.Engine;
import relc.internal.sampling.Runner;
import relc.internal.simulate.Sampling;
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
          "Splitting is for rare failures; auto takes it when a pilot run sees few (default: plain for sweep, else auto).")
  Sampling.@Nullable Method method;

  Engine.Samples samples(long seed, Sampling.Method usual, Runner runner) {
    long most = relativeError == null ? Sampling.USUAL_SAMPLES : Sampling.USUAL_LIMIT;
    double error =
        relativeError == null
            ? 0
            : Decimals.parse(relativeError)
                .map(BigDecimal::doubleValue)
                .filter(share -> share > 0)
                .orElse(Double.NaN);
    return new Engine.Samples(
        new Sampling(
            samples == null ? most : samples, error, seed, method == null ? usual : method),
        samples != null || relativeError != null || method != null,
        runner);
  }
}
