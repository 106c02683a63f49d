package relc.internal.polynomial;

import java.math.BigInteger;
import relc.internal.job.Job;

/**
 * Arithmetic modulo a prime below 2^62, on numbers in the form of Montgomery (1985): times 2^64.
 */
final class PrimeField {
  private final long prime;
  private final long inverse;
  private final long radixSquared;

  PrimeField(long prime) {
    this.prime = prime;
    this.inverse = BigInteger.valueOf(prime).modInverse(BigInteger.ONE.shiftLeft(64)).longValue();
    this.radixSquared = BigInteger.ONE.shiftLeft(128).mod(BigInteger.valueOf(prime)).longValue();
  }

  long of(int number) {
    return times(number, radixSquared);
  }

  long toLong(long element) {
    return times(element, 1);
  }

  long add(long a, long b) {
    return raised(a + b - prime);
  }

  long subtract(long a, long b) {
    return raised(a - b);
  }

  long times(long a, long b) {
    return raised(Math.multiplyHigh(a, b) - Math.multiplyHigh(a * b * inverse, prime));
  }

  long power(long base, long exponent) {
    long power = of(1);
    for (long bit = Long.highestOneBit(exponent); bit > 0; bit >>= 1) {
      power = times(power, power);
      power = (exponent & bit) == 0 ? power : times(power, base);
    }
    return power;
  }

  long inverse(long element) {
    return power(element, prime - 2);
  }

  /**
   * Turns a polynomial's values at 0, 1, 2 and on into its coefficients, by Newton's differences.
   */
  void interpolate(long[] values, Job job) {
    int last = values.length - 1;
    long factorial = of(1);
    for (int k = 1; k <= last; k++) {
      job.check();
      for (int i = last; i >= k; i--) {
        values[i] = subtract(values[i], values[i - 1]);
      }
    }
    for (int k = 1; k <= last; k++) {
      factorial = times(factorial, of(k));
      values[k] = times(values[k], inverse(factorial));
    }
    for (int k = last - 1; k > 0; k--) {
      job.check();
      long root = of(k);
      for (int i = k; i < last; i++) {
        values[i] = subtract(values[i], times(root, values[i + 1]));
      }
    }
  }

  private long raised(long number) {
    return number + (number >> 63 & prime);
  }
}
