package relc.internal.sampling;

import java.util.List;
import relc.internal.job.Job;

/** Schedules blocks. It has no say in what they compute. */
public interface Runner extends AutoCloseable {
  /** Returns a runner that uses the threads of the job. */
  static Runner local() {
    return new LocalRunner();
  }

  /**
   * Returns the tally of each block, in order; {@code stage} names the work in progress reports.
   */
  List<Tally> run(Round round, String stage, Job job);

  @Override
  default void close() {}
}
