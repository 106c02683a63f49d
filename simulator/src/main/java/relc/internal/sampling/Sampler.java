package relc.internal.sampling;

import java.io.Serializable;

/**
 * An immutable recipe for samples. What sample i adds to a tally depends on i and the recipe alone,
 * so it is the same on any thread or machine, and the same again after a retry.
 */
public interface Sampler extends Serializable {
  /** Scratch space for one thread, which allocates nothing once it has warmed up. */
  interface Worker {
    void sample(long index, Tally tally);
  }

  Worker newWorker();

  /** Returns the number of cells that a tally needs. */
  default int cells() {
    return 0;
  }

  /** Returns roughly how many elementary steps one sample takes. */
  long steps();

  /** Returns roughly how much memory one worker takes. */
  long workerBytes();
}
