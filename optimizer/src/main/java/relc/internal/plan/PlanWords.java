package relc.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Plan;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;

/** Plans and their results in a few words, the same wherever they are shown. */
public final class PlanWords {
  private PlanWords() {}

  /** Returns "minimize H, with R >= 0.235, budget 0.2, at most 2 changes". */
  public static String summary(Plan plan) {
    List<String> parts = new ArrayList<>();
    parts.add((plan.goal().maximize() ? "maximize " : "minimize ") + plan.goal().label());
    plan.requirements().forEach(requirement -> parts.add(requirement(requirement)));
    plan.budget().ifPresent(budget -> parts.add("budget " + money(budget)));
    plan.limit().ifPresent(limit -> parts.add("at most " + Numbers.count(limit, "change")));
    if (!plan.ties().isEmpty()) {
      parts.add(Numbers.count(plan.ties().size(), "tie"));
    }
    return String.join(", ", parts);
  }

  private static String requirement(Plan.Requirement requirement) {
    return requirement.measure().name()
        + (requirement.atLeast() ? " >= " : " <= ")
        + (requirement.bound() == 1 && requirement.measure().isProbability()
            ? Numbers.probability(1, requirement.complement())
            : Numbers.exact(requirement.bound()));
  }

  /** Returns a line on the status and on what is proved, and then any lines of advice. */
  public static List<String> verdict(PlanResult result) {
    String stop =
        switch (result.stop()) {
          case FINISHED -> "";
          case BOUNDS -> "too much was left out for a proof";
          case TIMEOUT -> "time ran out";
          case MEMORY -> "memory ran out";
          case WORK_LIMIT -> "the search reached its limit of work";
        };
    List<String> lines = new ArrayList<>();
    String unproved = "no plan was found, but it is not proved that none exists";
    String detail =
        switch (result.status()) {
          case OPTIMAL -> "proved: no plan does better";
          case BEST_FOUND -> stop.isEmpty() ? gap(result) : stop + "; " + gap(result);
          case INFEASIBLE ->
              result.proved()
                  ? "proved: no plan can do it"
                  : stop.isEmpty() ? unproved : unproved + "; " + stop;
        };
    lines.add("Status: " + result.status().keyword() + " (" + detail + ")");
    for (PlanResult.Miss miss : result.nearest()) {
      String missed = requirement(miss.requirement());
      String reached = Descriptions.value(miss.requirement().measure(), miss.reached());
      lines.add(
          (result.status() == PlanResult.Status.INFEASIBLE
                  ? "The nearest plan found misses "
                  : "On fresh samples, the plan misses ")
              + missed
              + ": it gives "
              + reached
              + ".");
    }
    if (result.status() == PlanResult.Status.INFEASIBLE && result.nearest().isEmpty()) {
      lines.add("The goal has no value in any plan that was tried.");
    }
    if (result.status() != PlanResult.Status.INFEASIBLE
        && result.changes().isEmpty()
        && !hasNothingToBuy(result)) {
      lines.add("Nothing was bought because " + stop + " before a better plan was found.");
    }
    result
        .goal()
        .filter(any -> result.status() != PlanResult.Status.INFEASIBLE)
        .ifPresent(
            goal ->
                lines.add(
                    "The goal goes from "
                        + amount(goal.before())
                        + " to "
                        + amount(goal.after())
                        + "."));
    return lines;
  }

  /** Returns whether a feasible plan is empty by choice, and not for want of time or memory. */
  public static boolean hasNothingToBuy(PlanResult result) {
    boolean cutShort =
        result.stop() == PlanResult.Stop.TIMEOUT || result.stop() == PlanResult.Stop.MEMORY;
    return result.changes().isEmpty()
        && (result.status() == PlanResult.Status.OPTIMAL
            || (result.status() == PlanResult.Status.BEST_FOUND && !cutShort));
  }

  /** Returns the heading over the {@link #gain} of each purchase. */
  public static String gainHeading(Plan plan) {
    return "change in " + plan.gauge().map(Measure::name).orElse("the goal");
  }

  private static String amount(double value) {
    return Double.isNaN(value) ? "no value" : Numbers.significant(value, 7);
  }

  /** Returns what a purchase does to the plan's measure, such as "+0.00123", or nothing. */
  public static String gain(PlanResult.Change change) {
    return Double.isFinite(change.gain())
        ? (change.gain() > 0 ? "+" : "") + Numbers.significant(change.gain(), 3)
        : "";
  }

  private static String gap(PlanResult result) {
    if (result.sampled()) {
      return "found on samples, and judged on fresh ones";
    }
    PlanResult.Gap gap = result.gap().orElse(null);
    // A wider gap would read as 100%.
    if (gap == null || !(gap.share() < 0.9995)) {
      return "no useful bound is known";
    }
    String start = "gap " + Numbers.significant(100 * gap.share(), 3) + "%: no plan ";
    Measure goal = result.plan().goal().measure();
    if (goal == null) {
      return start + "costs less than " + money(gap.bound());
    }
    String side = result.plan().goal().maximize() ? " above " : " below ";
    String bound =
        !Double.isNaN(gap.complement())
            ? Numbers.probability(gap.bound(), gap.complement())
            : Numbers.significant(gap.bound(), 7);
    return start + "takes " + result.plan().goal().label() + side + bound;
  }

  /** Returns a law's long-run p, or "-" if it is never repaired. */
  public static String chance(Failure law) {
    return law.steadyState().map(chance -> Numbers.probability(chance.p(), chance.q())).orElse("-");
  }

  /** Returns "7692 -> 76920" for a mean time to failure that changes, and else nothing. */
  public static String mttf(PlanResult.Change change) {
    return meanTime(change, law -> law instanceof Failure.Fixed ? Double.NaN : law.lambda());
  }

  /** Returns the same for the mean time to repair. */
  public static String mttr(PlanResult.Change change) {
    return meanTime(change, law -> law.mu() > 0 ? law.mu() : Double.NaN);
  }

  /** Returns the same for the switching time. */
  public static String switching(PlanResult.Change change) {
    double before = change.before().failure().switching();
    double after = change.after().switching();
    return before == after
        ? ""
        : Numbers.significant(before, 5) + " -> " + Numbers.significant(after, 5);
  }

  private static String meanTime(PlanResult.Change change, ToDoubleFunction<Failure> rate) {
    double before = change.built() ? Double.NaN : rate.applyAsDouble(change.before().failure());
    double after =
        change.after() instanceof Failure.Perfect ? Double.NaN : rate.applyAsDouble(change.after());
    if (Double.isNaN(after) || after == before) {
      return "";
    }
    return (Double.isNaN(before) ? "" : Numbers.significant(1 / before, 5) + " -> ")
        + Numbers.significant(1 / after, 5);
  }

  /** Returns an amount to six digits, and a large one to the unit. */
  public static String money(double amount) {
    return Numbers.significant(
        amount, amount < 1e6 ? 6 : (int) Math.min(15, Math.log10(amount) + 1));
  }
}
