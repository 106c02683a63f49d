package relc.internal.lifetime;

import java.util.Optional;
import relc.internal.model.Failure;

/**
 * The probabilities that one component is up and down, each to full precision.
 *
 * @param slope the derivative of q by the failure rate, or 1 if the component has none
 */
public record Chance(double p, double q, double slope) {
  /** Returns the chance in the long run, unless the component fails and is never repaired. */
  public static Optional<Chance> longRun(Failure law) {
    return law.steadyState()
        .map(fixed -> new Chance(fixed.p(), fixed.q(), longRunSlope(law, fixed.p())));
  }

  private static double longRunSlope(Failure law, double p) {
    if (law instanceof Failure.Repairable r) {
      return p / 2 / (r.lambda() / 2 + r.mu() / 2);
    }
    return hasRate(law) ? 0 : 1;
  }

  /** Returns the chance of lasting until a time. A fixed probability holds at every time. */
  public static Chance withoutRepair(Failure law, double time) {
    if (!hasRate(law)) {
      return longRun(law).orElseThrow();
    }
    double exposure = failureRate(law) == 0 ? 0 : failureRate(law) * time;
    double p = Math.exp(-exposure);
    return new Chance(p, -Math.expm1(-exposure), time * p);
  }

  /** Returns the chance at a time, for a component that starts up and is repaired if it can be. */
  public static Chance withRepair(Failure law, double time) {
    if (!(law instanceof Failure.Repairable r)) {
      return withoutRepair(law, time);
    }
    Chance limit = longRun(law).orElseThrow();
    double exposure = r.lambda() * time + r.mu() * time;
    double memory = Math.exp(-exposure);
    double settled = -Math.expm1(-exposure);
    return new Chance(
        Math.min(1, limit.p + limit.q * memory),
        limit.q * settled,
        limit.slope * settled + limit.q * time * memory);
  }

  public static boolean hasRate(Failure law) {
    return law instanceof Failure.Repairable || law instanceof Failure.Unrepaired;
  }

  /** Returns lambda, which is 0 for a law without rates. */
  public static double failureRate(Failure law) {
    return law instanceof Failure.Repairable r
        ? r.lambda()
        : law instanceof Failure.Unrepaired u ? u.lambda() : 0;
  }
}
