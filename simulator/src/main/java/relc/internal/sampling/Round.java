package relc.internal.sampling;

import java.io.Serializable;
import relc.internal.job.Job;

/**
 * The samples from {@code first} up to {@code end}, cut into blocks. The cuts depend on nothing but
 * the sampler and these numbers, so sums are rounded alike under every runner.
 *
 * @param steps roughly how many elementary steps one sample takes
 */
public record Round(Sampler sampler, long first, long end, long steps) implements Serializable {
  private static final int MOST_BLOCKS = 4096;
  private static final int MOST_CELLS = 1 << 20;

  /** About a millisecond's work: the least for a block, and the most between two pulses. */
  private static final long PULSE_STEPS = 1_000_000;

  /** Hears how many more samples are done, and may end the work by throwing. */
  public interface Pulse {
    void beat(long samples);
  }

  public int blocks() {
    long most = Math.min(MOST_BLOCKS, MOST_CELLS / (1 + sampler.cells()));
    return (int) Math.max(1, Math.min(most, (end - first) / stride()));
  }

  private long stride() {
    return Math.max(2, PULSE_STEPS / (1 + steps));
  }

  /** Takes the samples of one block. */
  public Tally run(int block, Sampler.Worker worker, Pulse pulse) {
    Tally tally = new Tally(sampler.cells());
    long stop = start(block + 1);
    long stride = stride();
    for (long from = start(block); from < stop; from += stride) {
      long to = Math.min(stop, from + stride);
      for (long index = from; index < to; index++) {
        worker.sample(index, tally);
      }
      tally.addSamples(to - from);
      pulse.beat(to - from);
    }
    return tally;
  }

  /** Blocks hold whole pairs of samples, since one shadowing map serves two. */
  private long start(int block) {
    int blocks = blocks();
    long pairs = (end - first + 1) / 2;
    return Math.min(end, first + 2 * (pairs / blocks * block + Math.min(block, pairs % blocks)));
  }

  /** Runs every block, and adds their tallies to a total in the order of the blocks. */
  public Tally addTo(Tally total, Runner runner, String stage, Job job) {
    runner.run(this, stage, job).forEach(total::merge);
    return total;
  }

  /** Returns the tally of the first samples of a sampler. */
  public static Tally tally(Sampler sampler, long samples, Runner runner, String stage, Job job) {
    return new Round(sampler, 0, samples, sampler.steps())
        .addTo(new Tally(sampler.cells()), runner, stage, job);
  }
}
