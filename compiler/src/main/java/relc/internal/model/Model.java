package relc.internal.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.Suggestions;

/** A network with the questions asked of it, and the notes and warnings from reading it. */
public record Model(
    Source source,
    String title,
    Network network,
    Map<String, Double> params,
    List<Measure> measures,
    List<Plan> plans,
    List<Demand> demands,
    Wireless wireless,
    Uncertain uncertain,
    List<Diagnostic> remarks) {
  /** Returns the measure of that name. */
  public Measure measure(String name) {
    return named(measures, Measure::name, name, "measure");
  }

  /** Returns the plan of that name. */
  public Plan plan(String name) {
    return named(plans, Plan::name, name, "plan");
  }

  private <T> T named(List<T> all, Function<T, String> nameOf, String name, String kind) {
    List<String> names = all.stream().map(nameOf).toList();
    if (!names.contains(name)) {
      throw new InputException(
          null,
          source.name() + " has no " + kind + " '" + name + "'",
          Suggestions.hint(name, names, kind + "s"));
    }
    return all.get(names.indexOf(name));
  }

  public boolean hasArithmetic() {
    return measures.stream().anyMatch(Measure::isDerived);
  }

  /** Returns this model over a network with the same component ids. */
  public Model withNetwork(Network changed) {
    return new Model(
        source, title, changed, params, measures, plans, demands, wireless, uncertain, remarks);
  }

  /** Returns this model with other measures, and no plans. */
  public Model withMeasures(List<Measure> others) {
    return new Model(
        source, title, network, params, others, List.of(), demands, wireless, uncertain, remarks);
  }

  /**
   * Returns this model with only some of its measures and those that they name, and the plans that
   * need no others.
   */
  public Model withOnly(List<Measure> wanted) {
    Set<Measure> kept = new LinkedHashSet<>();
    wanted.forEach(measure -> keep(measure, kept));
    List<Measure> only = List.copyOf(kept);
    List<Plan> whole = plans.stream().filter(plan -> kept.containsAll(plan.named())).toList();
    return new Model(
        source, title, network, params, only, whole, demands, wireless, uncertain, remarks);
  }

  private static void keep(Measure measure, Set<Measure> kept) {
    if (kept.add(measure) && measure.scope() instanceof Scope.Derived derived) {
      derived.named().forEach(other -> keep(other, kept));
    }
  }
}
