package relc.internal.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    for (Measure measure : measures) {
      if (measure.name().equals(name)) {
        return measure;
      }
    }
    throw new InputException(
        null,
        source.name() + " has no measure '" + name + "'",
        Suggestions.hint(name, measures.stream().map(Measure::name).toList(), "measures"));
  }

  /** Returns the plan of that name. */
  public Plan plan(String name) {
    for (Plan plan : plans) {
      if (plan.name().equals(name)) {
        return plan;
      }
    }
    throw new InputException(
        null,
        source.name() + " has no plan '" + name + "'",
        Suggestions.hint(name, plans.stream().map(Plan::name).toList(), "plans"));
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
    return new Model(
        source,
        title,
        network,
        params,
        List.copyOf(kept),
        plans.stream().filter(plan -> kept.containsAll(plan.named())).toList(),
        demands,
        wireless,
        uncertain,
        remarks);
  }

  private static void keep(Measure measure, Set<Measure> kept) {
    if (kept.add(measure) && measure.scope() instanceof Scope.Derived derived) {
      derived.named().forEach(other -> keep(other, kept));
    }
  }
}
