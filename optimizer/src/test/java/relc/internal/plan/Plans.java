package relc.internal.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.arithmetic.Calculator;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.bdd.BddBackend;
import relc.internal.definition.Laws;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.quantity.Quantities;
import relc.internal.syntax.Arithmetic;
import relc.internal.testkit.Models;

/** Models with plans, and the truth about them by trying every plan. */
public final class Plans {
  private Plans() {}

  public static Measures measures() {
    return new Measures(new BddBackend(), Job.unlimited());
  }

  /** Returns a model with one plan of these lines. */
  public static Model model(String network, String... plan) {
    return Models.parse(Quantities.ALL, network, "plan P {", String.join("\n", plan), "}");
  }

  static PlanResult solve(String network, String... plan) {
    return solve(model(network, plan));
  }

  static PlanResult solve(Model model) {
    Plan plan = model.plans().get(0);
    return new Planner(model, measures(), plan.named(), 1).solve(plan);
  }

  static Value after(PlanResult result, String measure) {
    return result.measures().stream()
        .filter(row -> row.measure().name().equals(measure))
        .findFirst()
        .orElseThrow()
        .after();
  }

  static Map<String, Double> changes(PlanResult result) {
    return result.changes().stream()
        .collect(Collectors.toMap(PlanResult.Change::name, PlanResult.Change::p));
  }

  /** Returns the goal's value or the cost, negated if it should be high. */
  static double score(PlanResult result) {
    Measure goal = result.plan().goal().measure();
    return goal == null
        ? result.cost()
        : score(result.plan(), part -> after(result, part.name()), result.cost());
  }

  private static double score(Plan plan, Function<Measure, Value> values, double cost) {
    Arithmetic term = plan.goal().withCost();
    List<Double> numbers =
        Stream.concat(
                Stream.of(cost),
                plan.goal().parts().stream()
                    .map(part -> Math.min(1e300, values.apply(part).value())))
            .toList();
    if (term != null) {
      return numbers.contains(Double.NaN)
          ? Double.NaN
          : (plan.goal().maximize() ? -1 : 1)
              * Calculator.evaluate(
                      term, name -> BigDecimal.valueOf(numbers.get(Integer.parseInt(name.text()))))
                  .doubleValue();
    }
    Value value = values.apply(plan.goal().parts().get(0));
    return plan.goal().maximize() ? value.complement().orElse(-value.value()) : value.value();
  }

  /** Returns whether a value meets a requirement, but for rounding. */
  static boolean meets(Plan.Requirement requirement, Value value) {
    double excess =
        value.complement().isPresent() && requirement.bound() > 0.5
            ? (requirement.complement() - value.complement().getAsDouble())
                / Math.max(1e-300, requirement.complement())
            : (value.value() - requirement.bound()) / Math.max(1e-300, requirement.bound());
    return (requirement.atLeast() ? excess : -excess) >= -1e-12;
  }

  static boolean holds(Plan.Tie tie, BitSet changed) {
    long count = tie.components().stream().filter(changed::get).count();
    if (tie instanceof Plan.Tie.OnlyWith only) {
      return only.dependent().stream().noneMatch(changed::get)
          || only.needed().stream().allMatch(changed::get);
    }
    return tie instanceof Plan.Tie.AtMost most
        ? count <= most.count()
        : count == 0 || count == tie.components().size();
  }

  /** A law that a component can have, with its cost. */
  record Part(Failure law, double cost, int changes) {}

  /** Returns the best score of all plans, with each upgrade in so many even steps; NaN if none. */
  public static double bestByTrying(Model model, int steps) {
    Plan plan = model.plans().get(0);
    Map<Measure, Function<Failure[], Value>> compiled =
        plan.measures().stream().collect(Collectors.toMap(m -> m, m -> function(model, m)));
    List<List<Part>> parts =
        IntStream.range(0, model.network().size()).mapToObj(id -> parts(model, id, steps)).toList();
    return new Trying(plan, compiled, parts).best(new Failure[parts.size()], 0, 0, new BitSet());
  }

  /**
   * Devices change the expression, so each of their networks is evaluated as a model of its own.
   */
  private static Function<Failure[], Value> function(Model model, Measure measure) {
    Network network = model.network();
    if (!network.hasDevices()) {
      return measures().compile(model, measure, Role.withCandidates(network))::evaluate;
    }
    return laws ->
        measures()
            .evaluate(
                model.withNetwork(
                    network.replacing(
                        IntStream.range(0, laws.length)
                            .filter(id -> !laws[id].equals(Laws.ABSENT))
                            .boxed()
                            .collect(
                                Collectors.toMap(
                                    id -> id,
                                    id ->
                                        network
                                            .component(id)
                                            .with(laws[id], OptionalDouble.empty()))))),
                measure);
  }

  private record Trying(
      Plan plan, Map<Measure, Function<Failure[], Value>> compiled, List<List<Part>> parts) {
    double best(Failure[] laws, int id, double cost, BitSet changed) {
      if (cost > plan.budget().orElse(cost) + 1e-13
          || changed.cardinality() > plan.limit().orElse(laws.length)) {
        return Double.NaN;
      }
      if (id == laws.length) {
        Measure goal = plan.goal().measure();
        boolean feasible =
            plan.ties().stream().allMatch(tie -> holds(tie, changed))
                && plan.requirements().stream().allMatch(r -> meets(r, value(r.measure(), laws)));
        return !feasible
            ? Double.NaN
            : goal == null ? cost : score(plan, part -> value(part, laws), cost);
      }
      double best = Double.NaN;
      for (Part part : parts.get(id)) {
        laws[id] = part.law();
        changed.set(id, part.changes() > 0);
        double score = best(laws, id + 1, cost + part.cost(), changed);
        changed.clear(id);
        best = Double.isNaN(best) || score < best ? score : best;
      }
      return best;
    }

    Value value(Measure measure, Failure[] laws) {
      return Objects.requireNonNull(compiled.get(measure)).apply(laws);
    }
  }

  private static List<Part> parts(Model model, int id, int steps) {
    Plan plan = model.plans().get(0);
    Component component = model.network().component(id);
    double build = component.buildCost().orElse(0);
    List<Part> parts =
        new ArrayList<>(
            List.of(new Part(component.failure(), build, component.isCandidate() ? 1 : 0)));
    plan.options().stream()
        .filter(o -> o.component() == id)
        .forEach(o -> parts.add(new Part(o.failure(), build + o.cost(), 1)));
    for (Plan.Option one : plan.options()) {
      for (Plan.Option other : plan.options()) {
        if (one.component() == id
            && other.component() == id
            && one.sets() == Plan.Sets.FAILURE_RATE
            && other.sets() == Plan.Sets.REPAIR_RATE) {
          parts.add(
              new Part(
                  new Failure.Repairable(
                      one.failure().lambda(), other.failure().mu(), one.failure().switching()),
                  build + one.cost() + other.cost(),
                  1));
        }
      }
    }
    for (Part part : List.copyOf(parts.subList(1, parts.size()))) {
      plan.options().stream()
          .filter(
              o ->
                  o.component() == id
                      && o.sets() == Plan.Sets.SWITCHING
                      && part.law().switching() == component.failure().switching())
          .forEach(
              o ->
                  parts.add(
                      new Part(
                          part.law().switchedIn(o.failure().switching()),
                          part.cost() + o.cost(),
                          1)));
    }
    for (Part part : List.copyOf(parts)) {
      plan.upgrades().stream()
          .filter(u -> u.component() == id)
          .forEach(u -> parts.addAll(upgraded(part, u, steps)));
    }
    if (component.isCandidate()) {
      parts.add(new Part(Laws.ABSENT, 0, 0));
    }
    return parts;
  }

  private static List<Part> upgraded(Part part, Plan.Upgrade upgrade, int steps) {
    double from = part.law().steadyState().orElseThrow().q();
    double to = upgrade.max().q();
    List<Part> parts = new ArrayList<>();
    for (int k = 1; k <= steps && to < from; k++) {
      double share = (double) k / steps;
      double q =
          upgrade.perNine() ? from * Math.pow(to / from, share) : from * (1 - share) + to * share;
      Failure law =
          part.law() instanceof Failure.Repairable r
              ? new Failure.Repairable(r.mu() * q / (1 - q), r.mu())
              : new Failure.Fixed(1 - q, q);
      parts.add(
          new Part(
              law,
              part.cost() + upgrade.cost() * (upgrade.perNine() ? Math.log10(from / q) : from - q),
              1));
    }
    return parts;
  }
}
