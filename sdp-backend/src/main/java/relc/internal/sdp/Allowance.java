package relc.internal.sdp;

import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.output.Numbers;

/** How many paths may be listed, and so how long the search for them may take. */
final class Allowance {
  private static final long STEPS_A_PATH = 20_000;
  private static final int STEPS_A_CHECK = 1 << 20;

  private final int mostPaths;
  private final Job job;
  private long steps;
  private long nextCheck;

  Allowance(int mostPaths, Job job) {
    this.mostPaths = mostPaths;
    this.job = job;
  }

  /** Stops the work if there are too many paths, or no room to double the list of them. */
  void hold(int paths, int words) {
    if (paths > mostPaths) {
      throw tooMany();
    }
    if (Integer.bitCount(paths) == 1) {
      job.reserve(32L * paths * words);
    }
  }

  void reserve(long bytes) {
    job.reserve(bytes);
  }

  void spend(long count) {
    steps += count;
    if (steps >= nextCheck) {
      nextCheck = steps + STEPS_A_CHECK;
      job.progress("listing paths", Double.NaN);
      if (steps > STEPS_A_PATH * mostPaths) {
        throw tooMany();
      }
    }
  }

  private TooLargeException tooMany() {
    return new TooLargeException(
        "there are too many paths to list; the limit is " + Numbers.count(mostPaths, "path"), null);
  }
}
