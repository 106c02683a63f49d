package relc.internal.export;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.model.Quantity;
import relc.internal.output.Numbers;
import relc.internal.syntax.Name;

/** Writes the measures and plans of a model. */
final class QuestionWriter {
  private final Model model;
  private final References references;
  private final RelText out;
  private final Map<List<Integer>, String> sets = new HashMap<>();

  QuestionWriter(Model model, References references, RelText out) {
    this.model = model;
    this.references = references;
    this.out = out;
  }

  void write() {
    model.measures().forEach(this::measure);
    model.plans().forEach(this::plan);
  }

  private void measure(Measure measure) {
    List<String> arguments =
        measure.event() instanceof Event.Served served
            ? List.of(set("clients", served.terminals()), set("gateways", served.gateways()))
            : connected(measure, measure.ends().terminals());
    Map<String, String> options = new LinkedHashMap<>();
    measure.event().hops().ifPresent(hops -> options.put("hops", Integer.toString(hops)));
    measure.time().ifPresent(time -> options.put("time", Numbers.exact(time)));
    out.list(
        "measure " + Name.spell(measure.name()) + " = " + measure.function() + "(",
        arguments,
        ")" + RelText.brackets(options));
  }

  private List<String> connected(Measure measure, List<Integer> nodes) {
    if (nodes.size() == 1 && measure.quantity().arguments == Quantity.Arguments.PAIR) {
      return references.of(List.of(nodes.get(0), nodes.get(0)));
    }
    List<Component.Node> all = model.network().nodes();
    List<Integer> built =
        IntStream.range(0, all.size()).filter(id -> !all.get(id).isCandidate()).boxed().toList();
    return nodes.size() > 2 && nodes.equals(built) ? List.of("all") : references.of(nodes);
  }

  /** Returns a name for some nodes, and declares it if it is new. */
  private String set(String stem, List<Integer> nodes) {
    if (nodes.size() == 1) {
      return references.of(nodes.get(0));
    }
    if (!sets.containsKey(nodes)) {
      Set<String> taken = new HashSet<>(sets.values());
      IntStream.range(0, model.network().size())
          .forEach(id -> taken.add(model.network().component(id).name()));
      String name = stem;
      for (int number = 2; taken.contains(name); number++) {
        name = stem + number;
      }
      sets.put(nodes, name);
      out.list("terminals " + name + " = ", references.of(nodes), "");
    }
    return Objects.requireNonNull(sets.get(nodes));
  }

  private void plan(Plan plan) {
    out.paragraph();
    out.line("plan " + Name.spell(plan.name()) + " {");
    Measure goal = plan.goal().measure();
    out.line(
        (plan.goal().maximize() ? "  maximize " : "  minimize ")
            + (goal == null ? "cost" : Name.spell(goal.name())));
    plan.upgrades().forEach(this::upgrade);
    for (Plan.Option option : plan.options()) {
      Map<String, String> attributes = new LinkedHashMap<>(Literals.of(option.failure()));
      attributes.put("cost", Numbers.exact(option.cost()));
      out.item("  option ", references.of(option.component()), RelText.brackets(attributes));
    }
    for (Plan.Requirement need : plan.requirements()) {
      String bound =
          need.measure().isProbability()
              ? Literals.probability(need.bound(), need.complement())
              : Numbers.exact(need.bound());
      out.line(
          "  require "
              + Name.spell(need.measure().name())
              + (need.atLeast() ? " >= " : " <= ")
              + bound);
    }
    plan.budget().ifPresent(budget -> out.line("  budget " + Numbers.exact(budget)));
    plan.limit().ifPresent(limit -> out.line("  limit " + limit));
    out.line("}");
  }

  private void upgrade(Plan.Upgrade upgrade) {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("cost", Numbers.exact(upgrade.cost()));
    if (upgrade.perNine()) {
      options.put("per", "nine");
    }
    if (upgrade.max().q() > 0) {
      options.put("max", Literals.probability(upgrade.max().p(), upgrade.max().q()));
    }
    out.item("  upgrade ", references.of(upgrade.component()), RelText.brackets(options));
  }
}
