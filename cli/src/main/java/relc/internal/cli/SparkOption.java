package relc.internal.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import relc.internal.job.Job;
import relc.internal.sampling.Cluster;
import relc.internal.sampling.Round;
import relc.internal.sampling.Runner;
import relc.internal.sampling.Tally;

/** The option of the commands whose samples a cluster can take. */
final class SparkOption {
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description =
          "Take the samples on Apache Spark, such as 'local[2]' or spark://HOST:7077. Results do not depend on it.")
  @Nullable String master;

  /**
   * Returns a runner that starts Spark only once there is something to sample, so that a faulty
   * model fails at once.
   */
  Runner runner() {
    return new Runner() {
      private @Nullable Runner started;

      @Override
      public List<Tally> run(Round round, String stage, Job job) {
        if (started == null) {
          started = Cluster.runner(master, job);
        }
        return started.run(round, stage, job);
      }

      @Override
      public void close() {
        if (started != null) {
          started.close();
        }
      }
    };
  }
}
