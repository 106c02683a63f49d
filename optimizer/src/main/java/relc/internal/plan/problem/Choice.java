package relc.internal.plan.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;
import relc.internal.model.Failure;
import relc.internal.model.Plan;

/**
 * One alternative for a component: keep it, build it, or fit a catalogue part.
 *
 * @param start the failure law before any continuous upgrade
 * @param cost the fixed cost
 * @param options the catalogue parts that it fits
 * @param upgrade the continuous upgrade that can be bought on top
 */
public record Choice(
    Failure start, double cost, List<Plan.Option> options, @Nullable ContinuousUpgrade upgrade) {
  /** Returns this with so much of its upgrade bought, and no more on offer. */
  public Choice at(double level) {
    return new Choice(law(level), cost(level), options, null);
  }

  /** Returns the level without any upgrade. */
  public double baseLevel() {
    return upgrade == null ? 0 : upgrade.from();
  }

  public Failure law(double level) {
    return upgrade == null ? start : upgrade.law(level);
  }

  public double cost(double level) {
    return upgrade == null ? cost : cost + upgrade.cost(level);
  }

  /** Returns the cost with the whole upgrade, or with this many nines of it. */
  double maxCost(double nines) {
    return upgrade == null
        ? cost
        : cost + upgrade.costOfStep() * Math.min(nines, upgrade.step(upgrade.to()));
  }

  /** Returns the best law that these funds for the upgrade can buy. */
  public Failure best(double funds) {
    return upgrade == null ? start : upgrade.law(upgrade.bestLevel(funds));
  }
}
