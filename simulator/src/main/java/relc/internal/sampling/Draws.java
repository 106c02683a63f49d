package relc.internal.sampling;

import org.hipparchus.util.FastMath;

/**
 * Random numbers from SplitMix64 (Steele, Lea and Flood 2014), addressed rather than drawn in turn.
 * Each sample has a stream, and within it each component has a key. A component therefore meets the
 * same luck in the same sample whatever else the model holds, which gives common random numbers to
 * any two models that share names. An instance is a sequence that starts at such an address.
 */
public final class Draws {
  private static final long GAMMA = 0x9E3779B97F4A7C15L;

  private static final double ROOT_OF_TWO = Math.sqrt(2);
  private static final double LOG_OF_TWO = FastMath.log(2);

  private long state;
  private double spare = Double.NaN;

  /** Returns the stream of one sample. */
  public static long stream(long seed, long sample) {
    return mix(mix(seed + GAMMA) + GAMMA * sample);
  }

  /** Returns the key of a name. */
  public static long key(String name) {
    long key = GAMMA;
    for (int i = 0; i < name.length(); i++) {
      key = mix(key + name.charAt(i)) + GAMMA;
    }
    return key;
  }

  /** Returns the key of an unordered pair of keys. */
  public static long pair(long one, long other) {
    return mix(one + other);
  }

  /** Returns the number in [0, 1) at an address. */
  public static double uniform(long stream, long key) {
    return (double) (mix(stream + key) >>> 11) * 0x1p-53;
  }

  /** Returns the exponential deviate of mean 1 at an address. */
  public static double exponential(long stream, long key) {
    return exponential(uniform(stream, key));
  }

  /**
   * Returns -log(1 - u) to 12 digits, by the series of artanh. That is several times as quick as a
   * library's logarithm that gives the same bits on every machine.
   */
  public static double exponential(double uniform) {
    int power = Math.getExponent((1 - uniform) * ROOT_OF_TWO);
    double scaled = (1 - uniform) * Double.longBitsToDouble((1023L - power) << 52);
    double s = (1 - scaled) / (1 + scaled);
    double t = s * s;
    double tail = 1.0 / 9 + t * (1.0 / 11 + t * (1.0 / 13 + t / 15));
    return 2 * s * (1 + t * (1.0 / 3 + t * (1.0 / 5 + t * (1.0 / 7 + t * tail))))
        - power * LOG_OF_TWO;
  }

  /** Returns the index that a uniform number picks, given the running sums of some weights. */
  public static int pick(double[] cumulative, double uniform) {
    double point = uniform * cumulative[cumulative.length - 1];
    int low = 0;
    for (int count = cumulative.length; count > 1; count -= count >> 1) {
      low += cumulative[low + (count >> 1) - 1] <= point ? count >> 1 : 0;
    }
    return low;
  }

  private static long mix(long z) {
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  public void start(long stream, long key) {
    state = mix(stream + key);
    spare = Double.NaN;
  }

  public double nextUniform() {
    state += GAMMA;
    return uniform(state, 0);
  }

  public double nextExponential() {
    state += GAMMA;
    return exponential(state, 0);
  }

  /** Returns a standard normal deviate, by Marsaglia's polar method. */
  public double nextGaussian() {
    if (!Double.isNaN(spare)) {
      double second = spare;
      spare = Double.NaN;
      return second;
    }
    while (true) {
      double x = 2 * nextUniform() - 1;
      double y = 2 * nextUniform() - 1;
      double square = x * x + y * y;
      if (square < 1 && square > 0) {
        double scale = Math.sqrt(-2 * FastMath.log(square) / square);
        spare = y * scale;
        return x * scale;
      }
    }
  }
}
