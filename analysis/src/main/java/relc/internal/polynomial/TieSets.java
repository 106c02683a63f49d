package relc.internal.polynomial;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import relc.internal.backend.Formula;
import relc.internal.expr.Expression;
import relc.internal.job.Job;

/**
 * Counts working states by size. With m variables, the sum of T(i) z^i is (1 + z)^m R at p = z / (1
 * + z). That is evaluated at z = 0 to m modulo 62-bit primes, interpolated, and joined by the
 * Chinese remainder theorem. It takes m^2 / 61 passes over the expression and one word a node,
 * where a polynomial in each node would take m^2 bits.
 */
final class TieSets {
  private final Expression expression;
  private final int[] sizes;
  private final int variables;
  private final Job job;

  /** For each number that the value needs, the four places a, b, c, d of its a b + c d. */
  private final int[] program;

  private final int result;

  private TieSets(Expression expression, int[] sizes, Job job) {
    this.sizes = sizes;
    this.expression = expression;
    this.variables = Arrays.stream(sizes).sum();
    this.job = job;
    int first = 2 * expression.firstNodeSlot();
    BitSet needed = new BitSet();
    needed.set(0, first);
    needed.set(expression.output(Formula.Probability.VALUE));
    for (int literal = needed.length() - 1;
        literal >= first;
        literal = needed.previousSetBit(literal - 1)) {
      for (int i = 0; i < 4; i++) {
        needed.set(operand(literal, i));
      }
    }
    job.reserve(4L * needed.length() + (16L + 8L * job.threads()) * needed.cardinality());
    int[] places = new int[needed.length()];
    program = new int[4 * (needed.cardinality() - first)];
    for (int literal = 0, place = 0;
        literal >= 0;
        literal = needed.nextSetBit(literal + 1), place++) {
      places[literal] = place;
      for (int i = 0; i < 4 && literal >= first; i++) {
        program[4 * (place - first) + i] = places[operand(literal, i)];
      }
    }
    result = places[expression.output(Formula.Probability.VALUE)];
  }

  /**
   * Returns T(0) to T(components); the components include those that the expression does not use.
   *
   * @param sizes how many components each input that is used stands for, in series
   */
  static List<BigInteger> count(Expression expression, int[] sizes, int components, Job job) {
    job.reserve((long) components * components);
    BigInteger[] counts =
        Arrays.copyOf(new TieSets(expression, sizes, job).count(), components + 1);
    for (int m = Arrays.stream(sizes).sum() + 1; m <= components; m++) {
      job.check();
      counts[m] = BigInteger.ZERO;
      for (int i = m; i > 0; i--) {
        counts[i] = counts[i].add(counts[i - 1]);
      }
    }
    return List.of(counts);
  }

  private int operand(int literal, int i) {
    int node = expression.node(literal);
    return i % 2 == 0
        ? expression.condition(node) ^ (i / 2)
        : (i == 1 ? expression.high(node) : expression.low(node)) ^ (literal & 1);
  }

  private BigInteger[] count() {
    BigInteger[] counts = new BigInteger[variables + 1];
    Arrays.fill(counts, BigInteger.ZERO);
    long[][] scratch =
        new long[Math.min(job.threads(), counts.length)]
            [2 * expression.firstNodeSlot() + program.length / 4];
    BigInteger prime = BigInteger.ONE.shiftLeft(61);
    for (BigInteger modulus = BigInteger.ONE;
        modulus.bitLength() <= variables + 1;
        modulus = modulus.multiply(prime)) {
      job.progress("counting states", modulus.bitLength() / (variables + 2.0));
      prime = prime.nextProbablePrime();
      PrimeField field = new PrimeField(prime.longValueExact());
      long[] values = new long[counts.length];
      job.parallel(values.length, (z, worker) -> values[z] = valueAt(z, field, scratch[worker]));
      field.interpolate(values, job);
      BigInteger inverse = modulus.modInverse(prime);
      for (int i = 0; i < counts.length; i++) {
        BigInteger digit =
            BigInteger.valueOf(field.toLong(values[i]))
                .subtract(counts[i])
                .multiply(inverse)
                .mod(prime);
        counts[i] = counts[i].add(modulus.multiply(digit));
      }
    }
    return counts;
  }

  private long valueAt(int z, PrimeField field, long[] x) {
    long one = field.of(1);
    long p = field.subtract(one, field.inverse(field.of(z + 1)));
    int at = 0;
    for (; at < 2 * expression.firstNodeSlot(); at++) {
      int id = expression.component(at);
      x[at] =
          id < 0
              ? field.of(wholeConstant(at))
              : at % 2 == 1
                  ? field.subtract(one, x[at - 1])
                  : sizes[id] == 1 ? p : field.power(p, sizes[id]);
    }
    for (int i = 0; i < program.length; i += 4) {
      x[at++] =
          field.add(
              field.times(x[program[i]], x[program[i + 1]]),
              field.times(x[program[i + 2]], x[program[i + 3]]));
    }
    return field.times(x[result], field.power(field.of(z + 1), variables));
  }

  private int wholeConstant(int literal) {
    double constant = expression.constant(literal);
    if (constant != (int) constant) {
      throw new IllegalArgumentException(
          "a formula with the constant " + constant + " counts no states");
    }
    return (int) constant;
  }
}
