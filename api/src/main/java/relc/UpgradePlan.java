package relc;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import relc.internal.export.RelWriter;
import relc.internal.plan.PlanResult;
import relc.internal.plan.PlanWords;

/** A solved plan: what to buy, and what it brings. It is immutable. */
public final class UpgradePlan extends Result {
  /** What is known of a plan. */
  public enum Status {
    /** It is proved that no plan is better. */
    OPTIMAL,
    /** It meets every constraint, and is the best that the search found. */
    BEST_FOUND,
    /** No plan that meets the constraints was found, so nothing changes. */
    INFEASIBLE
  }

  private final PlanResult result;

  UpgradePlan(PlanResult result) {
    this.result = result;
  }

  /** Returns what is known of the plan. */
  public Status status() {
    return Status.valueOf(result.status().name());
  }

  /**
   * Returns the share by which a plan could be better at most: 0 if this one is optimal, and NaN if
   * no bound is known.
   */
  public double gap() {
    return result.gap().map(PlanResult.Gap::share).orElse(Double.NaN);
  }

  /** Returns the cost of all changes. */
  public double cost() {
    return result.cost();
  }

  /** Returns the new p of each component that changes, by name. */
  public Map<String, Double> changes() {
    return byName(result.changes(), PlanResult.Change::name, PlanResult.Change::p);
  }

  /** Returns each measure of the model before the changes, by name. */
  public Map<String, Evaluation> before() {
    return byName(
        result.measures(),
        each -> each.measure().name(),
        each -> new Evaluation(each.measure(), each.before()));
  }

  /** Returns each measure of the model after the changes, by name. */
  public Map<String, Evaluation> after() {
    return byName(
        result.measures(),
        each -> each.measure().name(),
        each -> new Evaluation(each.measure(), each.after()));
  }

  /** Returns the model with the changes made, and its params worked out. */
  public NetworkModel upgraded() {
    return NetworkModel.parse(RelcException.guard(() -> RelWriter.write(result.upgraded())));
  }

  static <T, V> Map<String, V> byName(
      Collection<T> items, Function<T, String> name, Function<T, V> value) {
    Map<String, V> map = new LinkedHashMap<>();
    items.forEach(item -> map.put(name.apply(item), value.apply(item)));
    return Collections.unmodifiableMap(map);
  }

  /** Returns what to buy in order of worth, with the action and the cost for each component. */
  public List<Purchase> purchases() {
    return Purchase.of(result.schedule());
  }

  /**
   * Returns the weakest grade of the measures before and after. {@link #status} says how good the
   * plan is.
   */
  public Grade grade() {
    return Grade.weakest(
        Stream.concat(before().values().stream(), after().values().stream())
            .map(Evaluation::grade));
  }

  @Override
  List<?> content() {
    return List.of(result.plan().name(), status(), gap(), cost(), purchases(), before(), after());
  }

  @Override
  public String toString() {
    return result.status().keyword()
        + " at a cost of "
        + PlanWords.money(cost())
        + ": "
        + changes();
  }
}
