package relc.internal.plan;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import relc.internal.backend.Value;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Plan;

/**
 * A solved plan. An infeasible one changes nothing.
 *
 * @param proved whether the status is proved; an infeasible plan without a proof was only not found
 * @param stop why the search ended
 * @param gap how much better a plan could be, if a bound is known
 * @param changes the costliest first, as the JSON has always had them
 * @param schedule the same in order of worth, with their gains
 * @param goal the goal before and after, if it is arithmetic
 * @param sampled whether it was found on samples
 * @param measures every measure asked for, before and after
 * @param nearest for an infeasible plan, the requirements at the nearest miss; for one found on
 *     samples, those that it misses on fresh ones
 * @param upgraded the model with the changes made
 */
public record PlanResult(
    Plan plan,
    Status status,
    boolean proved,
    Stop stop,
    Optional<Gap> gap,
    double cost,
    List<Change> changes,
    List<Change> schedule,
    Optional<GoalValues> goal,
    boolean sampled,
    List<Comparison> measures,
    List<Miss> nearest,
    Model upgraded) {
  /** What is known of a plan. */
  public enum Status {
    OPTIMAL,
    BEST_FOUND,
    INFEASIBLE;

    public String keyword() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * Why a search ended: by itself, at the timeout, or at the limit of work that holds without one.
   */
  public enum Stop {
    FINISHED,
    TIMEOUT,
    WORK_LIMIT,
    /** It ran out of memory. */
    MEMORY,
    /** It ended by itself, but its formulas were truncated too far for a proof. */
    BOUNDS
  }

  /**
   * A proved bound on the goal, and the optimality gap.
   *
   * @param bound the value of the goal, or the cost, that no plan can beat
   * @param complement for a probability, 1 - bound to full precision
   * @param share the distance from the plan to the bound, as a share of the larger. For a
   *     probability that is maximised, it compares the complements
   */
  public record Gap(double bound, double complement, double share) {}

  /**
   * One line of the shopping list.
   *
   * @param before the component as the model has it
   * @param after its new failure law
   * @param p its new p; for a part without repair, that at the time of the plan's measures, or NaN
   * @param options the catalogue parts that are fitted
   * @param upgraded whether a continuous upgrade is bought
   * @param gain by how much it changes {@link Plan#gauge}, given the purchases before it, or NaN
   */
  public record Change(
      Component before,
      Failure after,
      double p,
      List<Plan.Option> options,
      boolean upgraded,
      double cost,
      double gain) {
    public String name() {
      return before.name();
    }

    public boolean option() {
      return !options.isEmpty();
    }

    public boolean built() {
      return before.isCandidate();
    }

    /** Returns "upgrade", "replace", "build", or such as "build, upgrade". */
    public String action() {
      String first = built() ? "build" : option() ? "replace" : "";
      return !upgraded ? first : first.isEmpty() ? "upgrade" : first + ", upgrade";
    }
  }

  /** The value of a goal of arithmetic. */
  public record GoalValues(double before, double after) {}

  /** A measure before and after. */
  public record Comparison(Measure measure, Value before, Value after) {}

  /** A requirement, and the value that the nearest plan gave it. */
  public record Miss(Plan.Requirement requirement, Value reached) {}
}
