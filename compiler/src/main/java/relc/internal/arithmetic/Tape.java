package relc.internal.arithmetic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Works out terms for many values of some params, hundreds of times faster than the {@link
 * Calculator}. Each has a double and its complement, so that 1 - p keeps its digits. What depends
 * on none of those params is worked out once. For one thread.
 */
public final class Tape {
  /** What the terms do not say themselves. */
  public interface Surroundings {
    BigDecimal param(String name);

    double distance(int component, double x, double y);

    /** Hears that a number was moved to the nearest end of its range, which the words give. */
    void clipped(String words);
  }

  private final double[] x;
  private final double[] rest;
  private final BitSet varying = new BitSet();
  private final List<Runnable> steps = new ArrayList<>();
  private final Surroundings surroundings;

  public Tape(List<Term> terms, Set<String> params, Surroundings surroundings) {
    this.surroundings = surroundings;
    x = new double[terms.size()];
    rest = new double[x.length];
    for (int at = 0; at < x.length; at++) {
      Term term = terms.get(at);
      Runnable step = step(term, at);
      step.run();
      if ((term.operator().equals("param") && params.contains(term.text()))
          || term.operands().stream().anyMatch(varying::get)) {
        varying.set(at);
        steps.add(step);
      }
    }
  }

  /** Works out the terms for the params as they are now. What has no value is NaN. */
  public void run() {
    steps.forEach(Runnable::run);
  }

  public boolean varies(int term) {
    return varying.get(term);
  }

  public double value(int term) {
    return x[term];
  }

  public double complement(int term) {
    return rest[term];
  }

  private Runnable step(Term term, int at) {
    int[] in = term.operands().stream().mapToInt(Integer::intValue).toArray();
    int a = in.length > 0 ? in[0] : at;
    int b = in.length > 1 ? in[1] : a;
    return switch (term.operator()) {
      case "number" -> () -> set(at, new BigDecimal(term.text()));
      case "param" -> () -> set(at, surroundings.param(term.text()));
      case "distance" -> () -> set(at, surroundings.distance((int) x[in[2]], x[a], x[b]));
      case "check" -> () -> clip(at, a, b, in[2], term.text());
      case "+" -> () -> set(at, x[a] + x[b], x[a] > x[b] ? rest[a] - x[b] : rest[b] - x[a]);
      case "-" -> () -> set(at, difference(a, b), rest[a] + x[b]);
      case "*" -> () -> set(at, x[a] * x[b], rest[a] + x[a] * rest[b]);
      case "/" -> () -> set(at, x[a] / x[b], difference(b, a) / x[b]);
      case "^" ->
          () ->
              set(
                  at,
                  Math.pow(x[a], x[b]),
                  x[a] > 0 ? -Math.expm1(x[b] * log(a)) : 1 - Math.pow(x[a], x[b]));
      default ->
          switch (MathFunction.valueOf(term.operator().toUpperCase(Locale.ROOT))) {
            case EXP -> () -> set(at, Math.exp(x[a]), -Math.expm1(x[a]));
            case LOG -> () -> set(at, log(a));
            case LOG10 -> () -> set(at, log(a) / Math.log(10));
            case SQRT -> () -> set(at, Math.sqrt(x[a]), rest[a] / (1 + Math.sqrt(x[a])));
            case ABS -> () -> set(at, Math.abs(x[a]), x[a] < 0 ? 1 + x[a] : rest[a]);
            case NORMAL_CDF ->
                () -> {
                  double tail = MathFunction.normalTail(Math.abs(x[a]));
                  set(at, x[a] > 0 ? 1 - tail : tail, x[a] > 0 ? tail : 1 - tail);
                };
            case MIN -> () -> extreme(at, in, -1);
            case MAX -> () -> extreme(at, in, 1);
            case FLOOR -> () -> exactly(at, MathFunction.FLOOR, a, b);
            case MOD -> () -> exactly(at, MathFunction.MOD, a, b);
          };
    };
  }

  /** Only near 1 does a complement know more than the value. */
  private void set(int at, double value, double complement) {
    x[at] = value;
    rest[at] = Math.abs(1 - value - complement) < 1e-14 && value > 0.5 ? complement : 1 - value;
  }

  private void set(int at, double value) {
    set(at, value, 1 - value);
  }

  private void set(int at, BigDecimal value) {
    double near = value.doubleValue();
    set(
        at,
        near,
        Math.abs(1 - near) < 0.1 ? BigDecimal.ONE.subtract(value).doubleValue() : 1 - near);
  }

  private double difference(int a, int b) {
    return x[a] + x[b] > 1 ? rest[b] - rest[a] : x[a] - x[b];
  }

  private double log(int a) {
    return Math.abs(rest[a]) < 0.5 ? Math.log1p(-rest[a]) : Math.log(x[a]);
  }

  private void extreme(int at, int[] in, int sign) {
    int best = in[0];
    for (int other : in) {
      best = sign * difference(other, best) > 0 || Double.isNaN(x[other]) ? other : best;
    }
    set(at, x[best], rest[best]);
  }

  /** A third times three may fall short of one in a double's last digit. */
  private void exactly(int at, MathFunction function, int a, int b) {
    try {
      set(
          at,
          function.apply(
              List.of(
                  new BigDecimal(x[a], MathContext.DECIMAL64),
                  new BigDecimal(x[b], MathContext.DECIMAL64))));
    } catch (ArithmeticException | NumberFormatException e) {
      set(at, Double.NaN);
    }
  }

  private void clip(int at, int a, int least, int most, String words) {
    int taken = x[a] < x[least] ? least : difference(a, most) > 0 ? most : a;
    if (taken != a) {
      surroundings.clipped(words);
    }
    set(at, x[taken], rest[taken]);
  }
}
