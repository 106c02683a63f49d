package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import relc.internal.model.Failure;
import relc.internal.model.Model;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/**
 * Follows the arithmetic of a resolved model as {@link AttributeValues} does, but keeps it
 * unworked.
 */
final class ParamTracer {
  private final Context context;
  private final Map<String, Arithmetic> definitions = new LinkedHashMap<>();
  private final Map<ParamFormulas.Term, Integer> terms = new LinkedHashMap<>();
  private final Map<String, Integer> params = new HashMap<>();
  private final Set<String> structural = new HashSet<>();
  private boolean usesDistance;

  ParamTracer(Context context, Map<String, Arithmetic> overrides) {
    this.context = context;
    for (Statement.Param param : context.statements().of(Statement.Param.class)) {
      definitions.put(
          param.name().text(), overrides.getOrDefault(param.name().text(), param.value()));
    }
  }

  ParamFormulas trace(Model model) {
    Map<String, Integer> ordered = new LinkedHashMap<>();
    definitions.keySet().forEach(name -> ordered.put(name, param(name)));
    Topology topology = context.topology();
    List<Map<String, Integer>> laws =
        Stream.of(topology.nodes, topology.links, topology.risks)
            .flatMap(List::stream)
            .map(draft -> law(draft, model.network().component(topology.id(draft)).failure()))
            .toList();
    Map<String, Integer> times = new LinkedHashMap<>();
    for (Statement.MeasureLine line : context.statements().of(Statement.MeasureLine.class)) {
      for (Attribute option : line.options()) {
        if (option.key().key().equals("time")) {
          times.put(line.name().text(), term(option.value(), name -> param(name.text())));
        } else {
          markStructural(option.value());
        }
      }
    }
    markShape();
    return new ParamFormulas(
        List.copyOf(terms.keySet()), ordered, Set.copyOf(structural), laws, times);
  }

  private Map<String, Integer> law(Draft draft, Failure resolved) {
    Map<String, Integer> law = new LinkedHashMap<>();
    for (Attribute attribute : context.laws().written(draft)) {
      law.put(
          attribute.key().key(), attribute(attribute, context.attributes().of(draft), List.of()));
    }
    if (law.isEmpty() && resolved instanceof Failure.Fixed imported) {
      law.put(
          imported.p() < imported.q() ? "p" : "q",
          number(BigDecimal.valueOf(Math.min(imported.p(), imported.q()))));
    }
    return law;
  }

  private int attribute(Attribute attribute, AttributeValues values, List<String> outer) {
    List<String> underWay =
        Stream.concat(outer.stream(), Stream.of(attribute.key().key())).toList();
    return term(
        attribute.value(),
        name ->
            definitions.containsKey(name.text())
                ? param(name.text())
                : lookUp(name.key(), values, underWay));
  }

  private int lookUp(String key, AttributeValues values, List<String> underWay) {
    Draft draft = values.draft();
    Attribute written = underWay.contains(key) ? null : values.written(key);
    if (written != null) {
      return attribute(written, values, underWay);
    }
    if (draft.data.containsKey(key)) {
      return number(values.imported(key, Range.ANY));
    }
    if (key.equals("length") && draft.kind == Draft.Kind.LINK && values.distance().isPresent()) {
      usesDistance = true;
      return number(BigDecimal.valueOf(values.distance().getAsDouble()));
    }
    return attribute(
        Objects.requireNonNull(
            values.only(context.attributes().defaults(draft.kind), List.of(key))),
        values,
        underWay);
  }

  private int param(String name) {
    Integer known = params.get(name);
    if (known == null) {
      int definition =
          term(Objects.requireNonNull(definitions.get(name)), other -> param(other.text()));
      known = add("param", name, List.of(definition));
      params.put(name, known);
    }
    return known;
  }

  private int term(Arithmetic arithmetic, Function<Name, Integer> names) {
    if (arithmetic instanceof Arithmetic.Literal literal) {
      return number(literal.value());
    }
    if (arithmetic instanceof Arithmetic.Variable variable) {
      return names.apply(variable.name());
    }
    String operator =
        arithmetic instanceof Arithmetic.Binary binary
            ? String.valueOf(binary.operator())
            : ((Arithmetic.Call) arithmetic).function().key();
    return add(
        operator, "", arithmetic.operands().stream().map(operand -> term(operand, names)).toList());
  }

  private int number(BigDecimal value) {
    return add("number", value.toString(), List.of());
  }

  private int add(String operator, String text, List<Integer> operands) {
    return terms.computeIfAbsent(
        new ParamFormulas.Term(operator, text, operands), unused -> terms.size());
  }

  /** Marks the params of the radio, and those that may move a node where distances count. */
  private void markShape() {
    List<Statement.RadioLine> radios = context.statements().of(Statement.RadioLine.class);
    radios.forEach(radio -> radio.options().forEach(option -> markStructural(option.value())));
    if (usesDistance || !radios.isEmpty()) {
      Stream.concat(
              context.attributes().defaults(Draft.Kind.NODE).stream(),
              context.topology().nodes.stream()
                  .flatMap(node -> node.given.stream())
                  .map(Draft.Given::attribute))
          .filter(attribute -> !FailureLaws.KEYS.contains(attribute.key().key()))
          .forEach(attribute -> markStructural(attribute.value()));
    }
  }

  private void markStructural(Arithmetic arithmetic) {
    arithmetic.operands().forEach(this::markStructural);
    if (arithmetic instanceof Arithmetic.Variable variable) {
      Arithmetic definition = definitions.get(variable.name().text());
      if (definition != null && structural.add(variable.name().text())) {
        markStructural(definition);
      }
    }
  }
}
