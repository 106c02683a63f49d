package relc.internal.plan.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The restriction of a problem to plans that buy each continuous upgrade in full or not at all. An
 * upgrade that is priced by the unit is best at such a vertex, and no gradient leads from one
 * vertex to another. An upgrade by the nine without a max is left out.
 */
public final class UpgradesAsOptions {
  /** The pick and the level of the original problem that an option stands for. */
  private record Vertex(int pick, double level) {}

  private final PlanProblem original;
  private final List<List<Vertex>> vertices = new ArrayList<>();
  private boolean hasUpgrades;

  /** An upgrade by the nine also gives an option for each of its first so many nines. */
  public UpgradesAsOptions(PlanProblem original, int nines) {
    this.original = original;
    for (int item = 0; item < original.catalogue.items(); item++) {
      List<Choice> choices = original.catalogue.choices(item);
      List<Vertex> own = new ArrayList<>();
      for (int pick = 0; pick < choices.size(); pick++) {
        Choice choice = choices.get(pick);
        if (pick == 0 || choice.cost() > 0 || !choice.start().equals(choices.get(0).start())) {
          own.add(new Vertex(pick, choice.baseLevel()));
        }
        ContinuousUpgrade upgrade = choice.upgrade();
        if (upgrade != null) {
          for (int step = 1;
              upgrade.perNine() && step <= nines && step < upgrade.step(upgrade.to());
              step++) {
            own.add(new Vertex(pick, upgrade.level(step)));
          }
          if (upgrade.hasMax()) {
            own.add(new Vertex(pick, upgrade.to()));
          }
          hasUpgrades |= upgrade.hasMax() || nines > 0;
        }
      }
      vertices.add(own);
    }
  }

  /** Returns the discrete problem, or null if no upgrade can be bought in full. */
  public @Nullable PlanProblem problem(WorkLimit workLimit) {
    IntFunction<List<Choice>> options =
        item ->
            vertices.get(item).stream()
                .map(at -> original.catalogue.choice(item, at.pick).at(at.level))
                .toList();
    return hasUpgrades
        ? original.with(new Catalogue(original.catalogue, options), workLimit)
        : null;
  }

  /** Returns a plan of the discrete problem as one of the original. */
  public EvaluatedPlan lift(EvaluatedPlan plan) {
    int[] picks = plan.picks();
    double[] levels = new double[picks.length];
    for (int item = 0; item < picks.length; item++) {
      Vertex vertex = vertices.get(item).get(picks[item]);
      picks[item] = vertex.pick;
      levels[item] = vertex.level;
    }

    return new EvaluatedPlan(
        picks, levels, plan.cost(), plan.loss(), plan.violation(), plan.allowed(), plan.values());
  }
}
