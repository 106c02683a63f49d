package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import relc.internal.arithmetic.Calculator;
import relc.internal.arithmetic.Conversion;
import relc.internal.arithmetic.MathFunction;
import relc.internal.arithmetic.Term;
import relc.internal.job.Job;
import relc.internal.model.Algebra;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Regime;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;

/**
 * How the chances of a model's components follow from its params, as arithmetic that can be worked
 * out elsewhere. It is what the resolver and the failure laws do, written down instead of worked
 * out. Numbers are indexes into {@link #terms}.
 */
public final class ParamFormulas {

  private final Model model;
  private final Context context;
  private final Map<Term, Integer> terms = new LinkedHashMap<>();
  private final Map<String, Integer> params = new HashMap<>();
  private final Map<String, Integer> times = new HashMap<>();
  private final Map<Integer, Geometry.Shape> shapes = new HashMap<>();
  private final List<Integer> distances = new ArrayList<>();

  ParamFormulas(ModelSource.Resolved resolved) {
    model = resolved.model();
    context = resolved.context();
  }

  public static ParamFormulas of(ModelSource source, Map<String, Arithmetic> overrides) {
    ParamFormulas formulas =
        new ParamFormulas(source.resolve(overrides, Job.unlimited(), asWritten -> {}));
    for (Map.Entry<String, Arithmetic> time : new TreeMap<>(formulas.context.times).entrySet()) {
      int term = formulas.ofParams(time.getValue());
      formulas.times.put(time.getKey(), formulas.checked(term, "time", Range.NOT_NEGATIVE));
    }
    return formulas;
  }

  /** Returns the terms that have been asked for, each after its operands. */
  public List<Term> terms() {
    return List.copyOf(terms.keySet());
  }

  public int param(String name) {
    Integer known = params.get(name);
    if (known == null) {
      known = add("param", name, List.of(ofParams(context.params.definition(name))));
      params.put(name, known);
    }
    return known;
  }

  /** Returns the p and the q of a component, as a measure sees them. */
  public List<Integer> chances(int id, Measure measure, Regime regime) {
    Failure law = model.network().component(id).failure();
    Writing writing = new Writing(id);
    int time = times.getOrDefault(measure.name(), writing.number(0));
    return List.of(
        law.chance(writing, false, regime, time), law.chance(writing, true, regime, time));
  }

  /** Returns some parameters of a component's law, with -1 for those that it lacks. */
  int[] parameters(int id, List<String> names) {
    Writing writing = new Writing(id);
    return names.stream().mapToInt(name -> writing.written(name).orElse(-1)).toArray();
  }

  /** Returns the shape of a component that a "distance" is measured from. */
  Geometry.Shape shape(int id) {
    return Objects.requireNonNull(shapes.get(id));
  }

  /** Returns the params on which some of these terms depend. */
  public Set<String> paramsOf(Collection<Integer> roots) {
    List<Term> all = terms();
    BitSet needed = new BitSet();
    roots.forEach(needed::set);
    Set<String> names = new HashSet<>();
    for (int i = needed.length() - 1; i >= 0; i = needed.previousSetBit(i - 1)) {
      all.get(i).operands().forEach(needed::set);
      if (all.get(i).operator().equals("param")) {
        names.add(all.get(i).text());
      }
    }
    return names;
  }

  /**
   * Returns the params that also shape the network, a family or a hop limit, which terms do not
   * show.
   */
  public Set<String> structural() {
    Set<String> structural = paramsOf(distances);
    structural.addAll(behind(context.params.shapers()));
    structural.addAll(behind(context.params.used(Params.Use.NETWORK)));
    return structural;
  }

  /** Returns some params, and those that they are made of. */
  Set<String> behind(Set<String> names) {
    return paramsOf(List.copyOf(names).stream().map(this::param).toList());
  }

  /** Writes down one component's law. */
  private final class Writing implements Algebra<Integer> {
    private final AttributeValues values;
    private final List<Attribute> written;

    private final int id;

    Writing(int id) {
      this.id = id;
      Draft draft = context.topology.draft(id);
      values = context.attributes.of(draft);
      written = context.laws.written(draft);
    }

    @Override
    public Integer number(double value) {
      return literal(value);
    }

    @Override
    public Integer parameter(String name, double value) {
      return written(name).orElseGet(() -> literal(value));
    }

    Optional<Integer> written(String name) {
      if (name.equals(Attributes.SWITCHING)) {
        return model.network().hasDevices() && model.network().component(id).failure().mu() > 0
            ? find(name).map(time -> checked(time, name, Range.NOT_NEGATIVE))
            : Optional.empty();
      }
      for (Attribute attribute : written) {
        LawKey key = LawKey.of(attribute);
        if (attribute.key().key().equals(name) || key.other.equals(name)) {
          int given = checked(attribute(attribute), attribute.key().key(), key.range);

          return Optional.of(
              key.other.equals(name) ? apply(literal(1), key.relation, given) : given);
        }
      }
      return Optional.empty();
    }

    private int attribute(Attribute attribute) {
      return values.within(attribute, () -> term(attribute.value(), this::leaf));
    }

    private Optional<Integer> find(String key) {
      return values.find(key, Range.ANY, this::attribute, ParamFormulas.this::literal);
    }

    /** What a file says does not change with any param, nor does the distance from a node. */
    private int leaf(Arithmetic part) {
      if (part instanceof Arithmetic.Variable variable) {
        Name name = variable.name();
        return context.params.has(name) ? param(name.text()) : find(name.key()).orElseThrow();
      }
      BigDecimal value = Calculator.evaluate(part, values);
      if (part.operands().size() == 1) {
        return literal(value);
      }
      shapes.computeIfAbsent(id, any -> values.geometry().shape(values.draft, part.span()));
      List<Integer> place = part.operands().stream().map(x -> term(x, this::leaf)).toList();
      distances.add(
          add("distance", value.toString(), List.of(place.get(0), place.get(1), literal(id))));
      return distances.get(distances.size() - 1);
    }

    @Override
    public Integer apply(Integer a, char operator, Integer b) {
      return add(String.valueOf(operator), "", List.of(a, b));
    }

    @Override
    public Integer decay(Integer x, boolean complement) {
      int left = add(MathFunction.EXP.keyword(), "", List.of(apply(literal(0), '-', x)));
      return complement ? apply(literal(1), '-', left) : left;
    }

    @Override
    public Integer ifZero(Integer x, Integer then, Integer otherwise) {
      return add("ifzero", "", List.of(x, then, otherwise));
    }
  }

  private int ofParams(Arithmetic arithmetic) {
    return term(
        arithmetic,
        leaf ->
            leaf instanceof Arithmetic.Variable variable && context.params.has(variable.name())
                ? param(variable.name().text())
                : literal(0));
  }

  /** Takes the terms for names, distances and conversions. */
  private int term(Arithmetic arithmetic, Function<Arithmetic, Integer> names) {
    if (arithmetic instanceof Arithmetic.Literal literal) {
      return literal(literal.value());
    }
    if (arithmetic instanceof Arithmetic.Variable
        || Calculator.isDistance(arithmetic)
        || (arithmetic instanceof Arithmetic.Call call && Conversion.of(call).isPresent())) {
      return names.apply(arithmetic);
    }
    String operator =
        arithmetic instanceof Arithmetic.Binary binary
            ? String.valueOf(binary.operator())
            : ((Arithmetic.Call) arithmetic).function().key();
    return add(
        operator, "", arithmetic.operands().stream().map(operand -> term(operand, names)).toList());
  }

  private int checked(int term, String what, Range range) {
    return add(
        "check",
        what + " must be " + range.words,
        List.of(term, literal(range.least), literal(range.most)));
  }

  private int literal(Number value) {
    return add("number", value.toString(), List.of());
  }

  private int add(String operator, String text, List<Integer> operands) {
    return terms.computeIfAbsent(new Term(operator, text, operands), unused -> terms.size());
  }
}
