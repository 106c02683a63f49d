package relc.internal.plan.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The plans that buy each upgrade whole or not at all, as a catalogue of options. Nines without end
 * have no whole.
 */
public final class Corners {
  private record Corner(int pick, double level) {}

  private final PlanProblem whole;
  private final List<List<Corner>> corners = new ArrayList<>();
  private boolean any;

  public Corners(PlanProblem whole) {
    this.whole = whole;
    for (int item = 0; item < whole.catalogue().items(); item++) {
      List<Choice> choices = whole.catalogue().choices(item);
      List<Corner> own = new ArrayList<>();
      for (int pick = 0; pick < choices.size(); pick++) {
        Choice choice = choices.get(pick);
        if (pick == 0 || choice.cost() > 0 || !choice.start().equals(choices.get(0).start())) {
          own.add(new Corner(pick, choice.idle()));
        }
        if (choice.ramp() != null && choice.ramp().hasEnd()) {
          own.add(new Corner(pick, choice.ramp().to()));
          any = true;
        }
      }
      corners.add(own);
    }
  }

  /** Returns them as a problem of its own, if some upgrade can be bought whole. */
  public Optional<PlanProblem> problem(WorkLimit allowance) {
    return !any
        ? Optional.empty()
        : Optional.of(
            whole.with(
                new Catalogue(
                    whole.catalogue(),
                    item ->
                        corners.get(item).stream()
                            .map(
                                corner -> {
                                  Choice choice = whole.catalogue().choice(item, corner.pick);
                                  return new Choice(
                                      choice.law(corner.level),
                                      choice.cost(corner.level),
                                      choice.isOption(),
                                      null);
                                })
                            .toList()),
                allowance));
  }

  /** Returns one of their plans in the terms of the whole problem. */
  public Trial lift(Trial trial) {
    List<Corner> taken =
        IntStream.range(0, corners.size())
            .mapToObj(item -> corners.get(item).get(trial.pick(item)))
            .toList();
    return new Trial(
        taken.stream().mapToInt(Corner::pick).toArray(),
        taken.stream().mapToDouble(Corner::level).toArray(),
        trial.cost(),
        trial.loss(),
        trial.missed(),
        Double.isFinite(trial.shortfall()));
  }
}
