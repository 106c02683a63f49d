package relc.internal.radio;

import java.io.Serializable;

/** The shadowing at each site: Gaussian, with a covariance that decays exponentially. */
interface Field extends Serializable {
  /** Scratch space for one thread. */
  interface Reader {
    /** Returns the field of a sample at each site, in an array that the next call overwrites. */
    double[] read(long seed, long sample, double[] x, double[] y);
  }

  Reader newReader();

  long steps();

  long readerBytes();
}
