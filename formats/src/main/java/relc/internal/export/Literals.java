package relc.internal.export;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Network;
import relc.internal.model.Position;
import relc.internal.output.Numbers;

/** The attributes of components, as the shortest decimals that read back to the same doubles. */
final class Literals {
  private static final double SMALLEST_Q_AS_P = 1e-7;

  private Literals() {}

  /** Returns the failure attributes of a law, which are none if it is perfect. */
  static Map<String, String> of(Failure failure) {
    Map<String, String> attributes = new LinkedHashMap<>();
    if (failure instanceof Failure.Fixed fixed) {
      BigDecimal p = decimal(fixed.p(), fixed.q());
      BigDecimal q = BigDecimal.ONE.subtract(p).stripTrailingZeros();
      boolean asQ =
          fixed.q() > 0
              && (fixed.q() < SMALLEST_Q_AS_P || p.precision() > Math.max(12, q.precision()));
      attributes.put(asQ ? "q" : "p", text(asQ ? q : p));
    } else if (failure instanceof Failure.Repairable rates) {
      addRate(attributes, "lambda", "mttf", rates.lambda());
      addRate(attributes, "mu", "mttr", rates.mu());
    } else if (failure instanceof Failure.Unrepaired rate) {
      addRate(attributes, "lambda", "mttf", rate.lambda());
    } else if (failure instanceof Failure.Weibull) {
      attributes.put("weibull_scale", Numbers.exact(failure.scale()));
      attributes.put("weibull_shape", Numbers.exact(failure.shape()));
      if (failure.mu() > 0) {
        addRate(attributes, "mu", "mttr", failure.mu());
      }
    }
    return attributes;
  }

  private static void addRate(
      Map<String, String> attributes, String rateKey, String timeKey, double rate) {
    String time = Numbers.significant(1 / rate, 12);
    boolean asTime =
        rate > 1e-300
            && rate < 1e300
            && 1 / Double.parseDouble(time) == rate
            && time.length() < Numbers.exact(rate).length();
    attributes.put(asTime ? timeKey : rateKey, asTime ? time : Numbers.exact(rate));
  }

  /** Returns a decimal that gives both p and q, or else the smaller of the two, exactly. */
  static BigDecimal decimal(double p, double q) {
    double small = Math.min(p, q);
    BigDecimal shortest = BigDecimal.valueOf(small);
    BigDecimal found = shortest;
    if (BigDecimal.ONE.subtract(shortest).doubleValue() != Math.max(p, q)) {
      // The smaller may lie just where the larger is rounded up or down.
      for (double nudge : new double[] {0.25, -0.25}) {
        BigDecimal near =
            new BigDecimal(small)
                .add(new BigDecimal(nudge * Math.ulp(small)))
                .round(new MathContext(19));
        if (near.doubleValue() == small
            && BigDecimal.ONE.subtract(near).doubleValue() == Math.max(p, q)) {
          found = near;
        }
      }
    }
    return (p <= q ? found : BigDecimal.ONE.subtract(found)).stripTrailingZeros();
  }

  /** Returns a probability as arithmetic. */
  static String probability(double p, double q) {
    BigDecimal value = decimal(p, q);
    return q > 0 && q < 1e-15 ? "1 - " + text(BigDecimal.ONE.subtract(value)) : text(value);
  }

  private static String text(BigDecimal value) {
    return value.stripTrailingZeros().toString().replace('E', 'e');
  }

  static Map<String, String> position(Component.Node node) {
    Map<String, String> attributes = new LinkedHashMap<>();
    if (node.position() instanceof Position.Plane plane) {
      attributes.put("x", Numbers.exact(plane.x()));
      attributes.put("y", Numbers.exact(plane.y()));
    } else if (node.position() instanceof Position.Globe globe) {
      attributes.put("lat", Numbers.exact(globe.lat()));
      attributes.put("lon", Numbers.exact(globe.lon()));
    }
    return attributes;
  }

  /** Returns the capacity, and the length unless it follows from the positions of the ends. */
  static Map<String, String> amounts(Component.Link link, Network network) {
    Map<String, String> attributes = new LinkedHashMap<>();
    Position from = network.nodes().get(link.from()).position();
    Position to = network.nodes().get(link.to()).position();
    if (from == null || to == null || !from.distanceTo(to).equals(link.length())) {
      link.length().ifPresent(length -> attributes.put("length", Numbers.exact(length)));
    }
    link.capacity().ifPresent(capacity -> attributes.put("capacity", Numbers.exact(capacity)));
    return attributes;
  }
}
