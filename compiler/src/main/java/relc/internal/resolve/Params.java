package relc.internal.resolve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import relc.internal.arithmetic.Calculator;
import relc.internal.source.Hint;
import relc.internal.source.InputException;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/** The params of a model, which may use each other in any order. */
final class Params implements Calculator.Scope {
  private static final int DEEPEST_CHAIN = 100;

  private final Map<String, Statement.Param> declared = new LinkedHashMap<>();
  private final Map<String, BigDecimal> values = new HashMap<>();
  private final Set<String> underWay = new LinkedHashSet<>();
  private final Map<String, Arithmetic> overrides;
  private final Problems problems;
  private final Set<String> shapers = new LinkedHashSet<>();
  private boolean shaping;

  Params(Map<String, Arithmetic> overrides, Problems problems) {
    this.overrides = overrides;
    this.problems = problems;
  }

  /** Takes a param, which may be the same one again. */
  void declare(Statement.Param param) {
    Statement.Param first = declared.putIfAbsent(param.name().text(), param);
    if (first != null && !first.name().equals(param.name())) {
      throw Problems.declaredTwice("param", param.name(), first.name().span());
    }
  }

  private void checkOverrides() {
    for (String name : overrides.keySet()) {
      if (!declared.containsKey(name)) {
        problems
            .diagnostics()
            .error(
                null,
                "the model has no param '" + name + "'",
                declared.isEmpty()
                    ? GraphModel.paramHint(name)
                    : Suggestions.hint(name, names(), "params"));
      }
    }
  }

  /** Works out every param. */
  Map<String, Double> evaluateAll() {
    checkOverrides();
    Map<String, Double> all = new LinkedHashMap<>();
    for (Statement.Param param : declared.values()) {
      problems.attempt(() -> all.put(param.name().text(), lookUp(param.name()).doubleValue()));
    }
    return Collections.unmodifiableMap(all);
  }

  /** Does work that decides what the model is made of, and remembers the params that it uses. */
  <T> T shaping(Supplier<T> work) {
    boolean before = shaping;
    shaping = true;
    try {
      return work.get();
    } finally {
      shaping = before;
    }
  }

  Set<String> shapers() {
    return shapers;
  }

  /** Returns arithmetic with each param as its value. */
  Arithmetic inlined(Arithmetic term) {
    return term.replacing(
        part ->
            part instanceof Arithmetic.Variable variable && names().contains(variable.name().text())
                ? new Arithmetic.Literal(
                    lookUp(variable.name()), text(lookUp(variable.name())), part.span())
                : null);
  }

  /** A number whose digits never end is written with those of a double. */
  private static String text(BigDecimal value) {
    BigDecimal settled = Calculator.settled(value);
    return (settled.precision() < 30 ? settled : value.round(new MathContext(17))).toPlainString();
  }

  Set<String> names() {
    return declared.keySet();
  }

  @Override
  public BigDecimal lookUp(Name name) {
    if (shaping) {
      shapers.add(name.text());
    }
    BigDecimal value = values.get(name.text());
    if (value != null) {
      return value;
    }
    Statement.Param param = declared.get(name.text());
    if (param == null) {
      throw problems.unknown(
          name,
          "unknown param '" + name.text() + "'",
          () ->
              declared.isEmpty()
                  ? Hint.adding(
                      "write a number, or declare it",
                      "param " + Name.spell(name.text()) + " = 0.9")
                  : Suggestions.hint(name.text(), names(), "params"));
    }
    if (underWay.size() >= DEEPEST_CHAIN) {
      throw new InputException(
          name.span(),
          "more than " + DEEPEST_CHAIN + " params wait for each other",
          "declare each param before those that use it");
    }
    if (!underWay.add(name.text())) {
      throw new InputException(
          name.span(),
          "the param '"
              + name.text()
              + "' depends on itself: "
              + String.join(" -> ", underWay)
              + " -> "
              + name.text(),
          "give one of them a number");
    }
    try {
      value = Calculator.evaluate(definition(name.text()), this);
    } finally {
      underWay.remove(name.text());
    }
    values.put(name.text(), value);
    return value;
  }

  Arithmetic definition(String name) {
    return overrides.getOrDefault(name, Objects.requireNonNull(declared.get(name)).value());
  }
}
