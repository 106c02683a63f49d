package relc.internal.plan.problem;

import org.jspecify.annotations.Nullable;
import relc.internal.model.Failure;

/**
 * One thing that can be done with a component: keep it, build it, or fit a catalogue part.
 *
 * @param cost what it costs before any upgrade
 * @param ramp how the part can be upgraded further
 */
public record Choice(
    Failure start, double cost, boolean isOption, @Nullable ContinuousUpgrade ramp) {
  /** Returns the level without any upgrade. */
  public double idle() {
    return ramp == null ? 0 : ramp.from();
  }

  public Failure law(double level) {
    return ramp == null ? start : ramp.law(level);
  }

  public double cost(double level) {
    return ramp == null ? cost : cost + ramp.cost(level);
  }

  double mostCost(double nines) {
    return ramp == null ? cost : cost + ramp.costOfStep() * Math.min(nines, ramp.step(ramp.to()));
  }

  /** Returns the best law that so much money for upgrades can buy. */
  public Failure best(double funds) {
    return ramp == null ? start : ramp.law(ramp.level(Math.nextUp(ramp.reach(funds))));
  }
}
