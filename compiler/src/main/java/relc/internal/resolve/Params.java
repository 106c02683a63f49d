package relc.internal.resolve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.arithmetic.ArithmeticText;
import relc.internal.arithmetic.Calculator;
import relc.internal.output.Numbers;
import relc.internal.source.Hint;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/** The params of a model, which may use each other in any order. */
final class Params implements Calculator.Scope {
  private static final int DEEPEST_CHAIN = 100;

  /** What is being worked out, and so changes with the params that are looked up. */
  enum Use {
    /** Which components there are, where they are, and their error factors. */
    NETWORK,
    /** The demands and the measures. */
    QUESTIONS,
    /** The failure laws, which {@link ParamFormulas} follows, or what no measure depends on. */
    OTHER
  }

  private final Map<String, Statement.Param> declared = new LinkedHashMap<>();
  private final Map<String, BigDecimal> values = new HashMap<>();
  private final Set<String> underWay = new LinkedHashSet<>();
  private final Map<String, Arithmetic> overrides;
  private final Problems problems;
  private final Set<String> shapers = new LinkedHashSet<>();
  private boolean shaping;
  private final Map<Use, Set<String>> uses = new EnumMap<>(Use.class);
  private Use use = Use.NETWORK;

  /** In a draw, the quantile that each uncertain param takes. */
  private Map<String, Double> shares = Map.of();

  /** In a draw, it hears of each law's number that was moved into its range. */
  private @Nullable Consumer<String> clipping;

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
        problems.diagnostics.error(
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
      problems.attempt(() -> all.put(param.name().text(), evaluate(param)));
    }
    return Collections.unmodifiableMap(all);
  }

  private double evaluate(Statement.Param param) {
    BigDecimal value = lookUp(param.name());
    if (!param.attributes().isEmpty()) {
      // This is for its faults, which every command reports.
      ParamSpread.of(param).quantile(0.5, value, this);
    }
    return value.doubleValue();
  }

  /** Returns the params that have a distribution. One that is given another value has none. */
  List<String> uncertain() {
    return declared.values().stream()
        .filter(param -> !param.attributes().isEmpty())
        .map(param -> param.name().text())
        .filter(name -> !overrides.containsKey(name))
        .toList();
  }

  /** Gives some of the uncertain params the values at these quantiles, from now on. */
  void draw(Map<String, Double> quantiles, Consumer<String> clipped) {
    shares = quantiles;
    clipping = clipped;
    values.clear();
  }

  /** Returns a number of a failure law, which a draw moves into its range. */
  BigDecimal clip(BigDecimal value, String what, Range range) {
    if (clipping == null || range.holds(value)) {
      return value;
    }
    clipping.accept(what + " must be " + range.words);
    return value.max(BigDecimal.valueOf(range.least)).min(BigDecimal.valueOf(range.most));
  }

  void serve(Use purpose) {
    use = purpose;
  }

  <T> T serving(Use purpose, Supplier<T> work) {
    Use before = use;
    use = purpose;
    try {
      return work.get();
    } finally {
      use = before;
    }
  }

  /** Works out a component's number, which shapes the network only if a condition asks for it. */
  <T> T aside(Supplier<T> work) {
    return serving(use == Use.NETWORK && !shaping ? Use.OTHER : use, work);
  }

  /** Returns the params that were looked up for a use. */
  Set<String> used(Use purpose) {
    return uses.computeIfAbsent(purpose, any -> new LinkedHashSet<>());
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
            part instanceof Arithmetic.Variable variable && has(variable.name())
                ? literal(variable.name())
                : null);
  }

  /** Writes arithmetic with each param as its value. */
  String text(Arithmetic term) {
    return new ArithmeticText().of(inlined(term));
  }

  /** A number whose digits never end is written with those of a double. */
  private Arithmetic literal(Name param) {
    BigDecimal value = lookUp(param);
    BigDecimal settled = Calculator.settled(value);
    BigDecimal shown = settled.precision() < 30 ? settled : value.round(new MathContext(17));
    return new Arithmetic.Literal(value, shown.toPlainString(), param.span());
  }

  boolean has(Name name) {
    return declared.containsKey(name.text());
  }

  Set<String> names() {
    return declared.keySet();
  }

  @Override
  public BigDecimal lookUp(Name name) {
    if (shaping) {
      shapers.add(name.text());
    }
    used(use).add(name.text());
    BigDecimal value = values.get(name.text());
    if (value != null) {
      return value;
    }
    Statement.Param param = declared.get(name.text());
    if (param == null) {
      throw problems.unknown(name, "unknown param '" + name.text() + "'", () -> hint(name.text()));
    }
    if (underWay.size() >= DEEPEST_CHAIN) {
      throw name.error(
          "more than " + DEEPEST_CHAIN + " params wait for each other",
          "declare each param before those that use it");
    }
    if (!underWay.add(name.text())) {
      throw name.error(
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
      Double share = shares.get(name.text());
      if (share != null) {
        double drawn = ParamSpread.of(param).quantile(share, value, this);
        value = BigDecimal.valueOf(Math.max(-Double.MAX_VALUE, Math.min(drawn, Double.MAX_VALUE)));
      }
    } finally {
      underWay.remove(name.text());
    }
    values.put(name.text(), value);
    return value;
  }

  private CharSequence hint(String unknown) {
    return declared.isEmpty()
        ? Hint.adding("write a number, or declare it", "param " + Name.spell(unknown) + " = 0.9")
        : Suggestions.hint(unknown, names(), "params");
  }

  /** Returns a param's value in a few digits, if it has one yet. */
  String drawn(String name) {
    BigDecimal value = values.get(name);
    return Numbers.significant(value == null ? Double.NaN : value.doubleValue(), 4);
  }

  BigDecimal valueOf(String name) {
    return lookUp(Objects.requireNonNull(declared.get(name)).name());
  }

  Arithmetic definition(String name) {
    return overrides.getOrDefault(name, Objects.requireNonNull(declared.get(name)).value());
  }
}
