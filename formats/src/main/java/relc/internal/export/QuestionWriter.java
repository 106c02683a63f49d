package relc.internal.export;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Metric;
import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.model.Scope;
import relc.internal.output.EventText;
import relc.internal.output.Numbers;
import relc.internal.syntax.Name;

/** Writes the measures and plans of a model. */
final class QuestionWriter {
  private final Model model;
  private final References references;
  private final RelText out;
  private final Map<List<Integer>, String> sets = new HashMap<>();
  private final Map<List<Object>, String> columns = new HashMap<>();
  private final IdentityHashMap<Event, String> events = new IdentityHashMap<>();
  private final Set<String> metrics = new HashSet<>();
  private final Set<String> taken = new HashSet<>();

  QuestionWriter(Model model, References references, RelText out) {
    this.model = model;
    this.references = references;
    this.out = out;
    IntStream.range(0, model.network().size())
        .forEach(id -> taken.add(model.network().component(id).name()));
  }

  void write() {
    model.measures().forEach(this::measure);
    model.plans().forEach(this::plan);
  }

  private void measure(Measure measure) {
    String head = "measure " + Name.spell(measure.name()) + " = ";
    Map<String, String> given = new LinkedHashMap<>();
    given.put("label", Name.quote(measure.words().label()));
    given.put("unit", Name.quote(measure.words().unit()));
    given.values().removeIf(Name.quote("")::equals);
    String words = RelText.brackets(given);
    if (measure.scope() instanceof Scope.Derived derived) {
      derived.inline().keySet().stream().sorted().map(derived.inline()::get).forEach(this::events);
      out.line(joined(head + derived.text(this::question), words));
      return;
    }
    events(measure);
    EventText text = new Spelling();
    List<String> arguments = text.arguments(measure);
    out.list(head + measure.function() + "(", arguments, joined(tail(measure, text), words));
  }

  /** Adds options to the end of a line, inside the brackets that it may end with. */
  private static String joined(String line, String options) {
    return options.isEmpty() || !line.endsWith("]")
        ? line + options
        : line.substring(0, line.length() - 1) + ", " + options.substring(" [".length());
  }

  private String question(Measure measure) {
    EventText text = new Spelling();
    return measure.function()
        + "("
        + String.join(", ", text.arguments(measure))
        + tail(measure, text);
  }

  private String tail(Measure measure, EventText text) {
    return ")" + text.options(measure) + measure.members().map(this::members).orElse("");
  }

  /**
   * Declares the named events. One that measures read with different options gets several names.
   */
  private void events(Measure measure) {
    for (Event part : measure.event().dag().nodes) {
      if (part instanceof Event.Named named && !events.containsKey(named)) {
        String name = free(named.name());
        taken.add(name);
        events.put(named, Name.spell(name));
        out.line("event " + Name.spell(name) + " = " + new Spelling().of(named.event()));
      }
    }
  }

  private final class Spelling extends EventText {
    @Override
    protected String named(Event.Named named) {
      return Objects.requireNonNull(events.get(named));
    }

    @Override
    protected String byRow(Family family, int placeholder) {
      return family.heading().kind() == Family.Kind.NODES
          ? column(family, "amount", row -> new Family.Row(family, row).number(placeholder))
          : super.byRow(family, placeholder);
    }

    @Override
    protected String name(int id) {
      return node(id);
    }

    @Override
    protected String group(List<Integer> nodes, String noun) {
      return set(noun + "s", nodes);
    }

    @Override
    protected List<String> terminals(List<Integer> nodes) {
      return nodes.size() > 2 && nodes.equals(builtNodes())
          ? List.of("all")
          : nodes.stream().map(this::name).toList();
    }

    /** Gives the links the attribute, unless a converted model has it anyway. */
    @Override
    protected String attribute(Metric metric) {
      String name = Name.spell(metric.name);
      if (!metric.name.equals("length")
          && !metric.name.equals("capacity")
          && metrics.add(metric.name)) {
        out.line("attribute " + name);
        for (int id = model.network().linkId(0); id < model.network().riskId(0); id++) {
          out.item("set ", node(id), " [" + name + " = " + Numbers.exact(metric.of(id)) + "]");
        }
      }
      return name;
    }
  }

  /** Returns the {@code for} of a family, and declares what that needs. */
  private String members(Family family) {
    String weight = family.heading().weight();
    String range = family.heading().range();
    if (family.heading().kind() == Family.Kind.NODES) {
      List<Integer> nodes = IntStream.range(0, family.size()).mapToObj(family::first).toList();
      range = nodes.equals(builtNodes()) ? "nodes" : set("members", nodes);
      weight = weight.isEmpty() ? "" : column(family, "weight", family::weight);
    } else if (family.heading().kind() == Family.Kind.PAIRS) {
      List<Integer> nodes =
          IntStream.range(0, family.size())
              .flatMap(row -> IntStream.of(family.first(row), family.second(row)))
              .distinct()
              .sorted()
              .boxed()
              .toList();
      range = nodes.equals(builtNodes()) ? "pairs" : "pairs(" + set("members", nodes) + ")";
    }
    return " for "
        + node(Family.FIRST)
        + (family.heading().kind() == Family.Kind.NODES ? "" : ", " + node(Family.SECOND))
        + " in "
        + range
        + (weight.isEmpty() ? "" : " [weight = " + weight + "]");
  }

  /** Gives the members a number each as an attribute, and returns its name. */
  private String column(Family family, String stem, IntToDoubleFunction values) {
    List<Object> key =
        List.of(family, IntStream.range(0, family.size()).mapToDouble(values).boxed().toList());
    if (!columns.containsKey(key)) {
      String name = stem + (columns.size() + 1);
      columns.put(key, name);
      out.line("attribute " + name);
      for (int row = 0; row < family.size(); row++) {
        out.item(
            "set ",
            node(family.first(row)),
            " [" + name + " = " + Numbers.exact(values.applyAsDouble(row)) + "]");
      }
    }
    return Objects.requireNonNull(columns.get(key));
  }

  private String node(int id) {
    return id >= 0 ? references.of(id) : free(id == Family.FIRST ? "n" : "m");
  }

  private List<Integer> builtNodes() {
    List<Component.Node> all = model.network().nodes();
    return IntStream.range(0, all.size()).filter(id -> !all.get(id).isCandidate()).boxed().toList();
  }

  /** Returns a name that no component or set has. */
  private String free(String stem) {
    String name = stem;
    for (int number = 2; taken.contains(name); number++) {
      name = stem + number;
    }
    return name;
  }

  /** Returns a name for some nodes, and declares it if it is new. */
  private String set(String stem, List<Integer> nodes) {
    if (nodes.size() == 1) {
      return node(nodes.get(0));
    }
    if (!sets.containsKey(nodes)) {
      String name = free(stem);
      taken.add(name);
      sets.put(nodes, name);
      out.list("terminals " + name + " = ", references.of(nodes), "");
    }
    return Objects.requireNonNull(sets.get(nodes));
  }

  private void plan(Plan plan) {
    out.paragraph();
    out.line("plan " + Name.spell(plan.name()) + " {");
    out.line((plan.goal().maximize() ? "  maximize " : "  minimize ") + plan.goal().text());
    plan.upgrades().forEach(this::upgrade);
    for (Plan.Option option : plan.options()) {
      Map<String, String> attributes = new LinkedHashMap<>(Literals.of(option.failure()));
      if (option.sets() != Plan.Sets.LAW) {
        boolean repair = option.sets() == Plan.Sets.REPAIR_RATE;
        attributes.keySet().removeIf(key -> repair != List.of("mu", "mttr").contains(key));
      }
      if (option.switches()) {
        attributes.keySet().removeIf(any -> option.sets() == Plan.Sets.SWITCHING);
        attributes.put("switching", Numbers.exact(option.failure().switching()));
      }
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
    plan.ties().forEach(this::tie);
    out.line("}");
  }

  private void tie(Plan.Tie tie) {
    if (tie instanceof Plan.Tie.OnlyWith only) {
      if (!only.dependent().isEmpty() && !only.needed().isEmpty()) {
        out.list(
            "  buy ",
            references.of(only.dependent()),
            " only with " + String.join(", ", references.of(only.needed())));
      }
    } else if (!tie.components().isEmpty()) {
      out.list(
          tie instanceof Plan.Tie.AtMost most ? "  limit " + most.count() + " of " : "  together ",
          references.of(tie.components()),
          "");
    }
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
