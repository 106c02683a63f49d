package relc.internal.bdd.order;

import java.util.Arrays;
import relc.internal.bdd.tuning.Limits;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/** Reports a frontier's progress, and stops it as soon as its growth shows that it cannot fit. */
public final class GrowthMonitor {

  private final double[] logStates;
  private final double[] done;
  private final double logPeak;
  private final int width;

  /** Takes the estimated logarithm of the states along the order, and the widest frontier. */
  public GrowthMonitor(double[] logStates, int levels, int width) {
    this.logStates = new double[levels];
    this.done = new double[levels + 1];
    this.width = width;
    logPeak = Math.max(0, Arrays.stream(logStates).max().orElse(0));
    for (int level = 0; level < levels; level++) {
      this.logStates[level] = logStates[(int) ((long) level * logStates.length / levels)];
      done[level + 1] = done[level] + Math.exp(this.logStates[level] - logPeak);
    }
  }

  public static TooLargeException tooWide(int width) {
    return new TooLargeException(
        "the network is too wide for this tolerance: the best order found has a width of "
            + width
            + " nodes",
        null);
  }

  public void reached(int level, long states, long bytesEach, Job job) {
    job.progress("frontier of up to " + width + " nodes", done[level] / done[done.length - 1]);
    if (states >= Limits.STATES_FOR_FORECAST && logStates[level] > 0) {
      double logNow = Math.log((double) states);
      double logForecast =
          logNow + (logPeak - logStates[level]) * Math.min(1, logNow / logStates[level]);
      double logRoom = Math.log(Limits.FRONTIER_MEMORY_MARGIN * Job.capacity());
      if (logForecast + Math.log((double) bytesEach) > logRoom) {
        throw tooWide(width);
      }
    }
  }
}
