package relc.internal.resolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.arithmetic.Calculator;
import relc.internal.arithmetic.Conversion;
import relc.internal.arithmetic.MathFunction;
import relc.internal.model.Algebra;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Regime;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/**
 * How the chances of a model's components follow from its params, as arithmetic that can be worked
 * out elsewhere. It is what the resolver and the failure laws do, written down instead of worked
 * out. Numbers are indexes into {@link #terms}.
 */
public final class ParamFormulas {
  /**
   * One operation.
   *
   * @param operator one of + - * / ^, a {@link MathFunction}, "ifzero", or one with a text
   * @param text the digits of a "number"; the name of a "param", whose operand defines it; or what
   *     a "check" says unless its first operand is between the other two
   */
  public record Term(String operator, String text, List<Integer> operands) {}

  private final Model model;
  private final Context context;
  private final Map<Term, Integer> terms = new LinkedHashMap<>();
  private final Map<String, Integer> params = new HashMap<>();
  private final Map<String, Integer> times = new HashMap<>();
  private final List<Draft> drafts;
  private boolean usesDistance;

  private ParamFormulas(Model model, Context context) {
    this.model = model;
    this.context = context;
    Topology topology = context.topology();
    drafts =
        Stream.of(topology.nodes, topology.links, topology.risks).flatMap(List::stream).toList();
    new TreeMap<>(context.times())
        .forEach(
            (measure, time) ->
                times.put(
                    measure,
                    checked(term(time, name -> param(name.text())), "time", Range.NOT_NEGATIVE)));
  }

  public static ParamFormulas of(ModelSource source, Map<String, Arithmetic> overrides) {
    return source.resolve(overrides, ParamFormulas::new);
  }

  /** Returns the terms that have been asked for, each after its operands. */
  public List<Term> terms() {
    return List.copyOf(terms.keySet());
  }

  public int param(String name) {
    Integer known = params.get(name);
    if (known == null) {
      known =
          add(
              "param",
              name,
              List.of(term(context.params().definition(name), other -> param(other.text()))));
      params.put(name, known);
    }
    return known;
  }

  /** Returns the p and the q of a component, as a measure sees them. */
  public List<Integer> chances(int id, Measure measure, Regime regime) {
    Failure law = model.network().component(id).failure();
    Writing writing = new Writing(drafts.get(id));
    int time = times.getOrDefault(measure.name(), writing.number(0));
    return List.of(
        law.chance(writing, false, regime, time), law.chance(writing, true, regime, time));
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
    List<Attribute> shaping = new ArrayList<>();
    List<Statement.RadioLine> radios = context.statements().of(Statement.RadioLine.class);
    radios.forEach(radio -> shaping.addAll(radio.options()));
    if (usesDistance || !radios.isEmpty()) {
      Stream.concat(
              context.attributes().defaults(Draft.Kind.NODE).stream(),
              context.topology().nodes.stream()
                  .flatMap(node -> node.given.stream())
                  .map(Draft.Given::attribute))
          .filter(attribute -> !FailureLaws.KEYS.contains(attribute.key().key()))
          .forEach(shaping::add);
    }
    return paramsOf(
        Stream.concat(
                context.params().shapers().stream().map(this::param).toList().stream(),
                shaping.stream()
                    .map(
                        attribute ->
                            term(
                                attribute.value(),
                                name -> isParam(name) ? param(name.text()) : literal(0))))
            .toList());
  }

  private boolean isParam(Name name) {
    return context.params().names().contains(name.text());
  }

  /** Writes down one component's law. */
  private final class Writing implements Algebra<Integer> {
    private final AttributeValues values;
    private final List<Attribute> written;

    Writing(Draft draft) {
      values = context.attributes().of(draft);
      written = context.laws().written(draft);
    }

    @Override
    public Integer number(double value) {
      return literal(value);
    }

    @Override
    public Integer parameter(String name, double value) {
      for (Attribute attribute : written) {
        LawKey key = LawKey.of(attribute);
        if (attribute.key().key().equals(name) || key.other.equals(name)) {
          int given = checked(attribute(attribute), attribute.key().key(), key.range);
          usesDistance |= values.measured();
          return key.other.equals(name) ? apply(literal(1), key.relation, given) : given;
        }
      }
      return literal(value);
    }

    /** What a file says does not change with any param. */
    private @Nullable Arithmetic converted(Arithmetic part) {
      return part instanceof Arithmetic.Call call && Conversion.of(call).isPresent()
          ? new Arithmetic.Literal(Calculator.evaluate(call, values), "", call.span())
          : null;
    }

    private int attribute(Attribute attribute) {
      return values.within(
          attribute,
          () ->
              term(
                  attribute.value().replacing(this::converted),
                  name ->
                      isParam(name)
                          ? param(name.text())
                          : values
                              .find(
                                  name.key(),
                                  Range.ANY,
                                  this::attribute,
                                  ParamFormulas.this::literal)
                              .orElseThrow()));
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

  private int term(Arithmetic arithmetic, Function<Name, Integer> names) {
    if (arithmetic instanceof Arithmetic.Literal literal) {
      return literal(literal.value());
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
