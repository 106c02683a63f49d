package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.arithmetic.Calculator;
import relc.internal.arithmetic.Distribution;
import relc.internal.arithmetic.Tape;
import relc.internal.job.Job;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.model.Uncertain;
import relc.internal.source.Diagnostics;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.PlanLine;
import relc.internal.syntax.Statement;

/**
 * Gives a model's uncertain numbers one set of values after another, and works out again only what
 * changes with them: the failure laws on a {@link Tape}, the measures if they use such a param, and
 * the whole model if its network does. For one thread.
 */
public final class DrawnModel {
  /**
   * An uncertain param, or a component with an error factor.
   *
   * @param key picks its random numbers, which so do not change with the rest of the model
   */
  public record Input(String name, boolean isParam, long key) {
    static Input of(String name, boolean isParam) {
      long key = isParam ? 1 : 2;
      for (int i = 0; i < name.length(); i++) {
        key = Long.rotateLeft((key + name.charAt(i)) * 0x9E3779B97F4A7C15L, 29);
      }
      return new Input(name, isParam, key);
    }
  }

  /** The parameters of a law, by the names that {@link ParamFormulas#parameters} knows. */
  private static final List<String> PARAMETERS =
      List.of("q", "lambda", "mu", Attributes.SWITCHING, "weibull_scale", "weibull_shape");

  private final Function<Consumer<Params>, ModelSource.Resolved> resolver;
  private final ModelSource.Resolved own;
  private final Params params;
  private final List<Input> inputs = new ArrayList<>();
  private final List<String> reshaping;
  private final boolean inQuestions;
  private final Tape tape;

  /** The terms of each law that varies, by id. */
  private final SortedMap<Integer, int[]> terms = new TreeMap<>();

  private final Map<Span, PlanLine> planLines = new HashMap<>();
  private final Set<String> clipped = new TreeSet<>();
  private Failure[] laws = new Failure[0];
  private double[] factors = new double[0];

  public DrawnModel(ModelSource source, Map<String, Arithmetic> overrides, Job job) {
    this(setting -> source.resolve(overrides, job, setting));
  }

  /** Returns the same for another thread. */
  public DrawnModel another() {
    return new DrawnModel(resolver);
  }

  private DrawnModel(Function<Consumer<Params>, ModelSource.Resolved> resolver) {
    this.resolver = resolver;
    own = resolver.apply(asWritten -> {});
    params = own.context().params;
    Network network = own.model().network();
    Uncertain uncertain = own.model().uncertain();
    Set<String> names = Set.copyOf(uncertain.params());
    uncertain.params().forEach(name -> inputs.add(Input.of(name, true)));
    uncertain
        .errorFactors()
        .keySet()
        .forEach(id -> inputs.add(Input.of(network.component(id).name(), false)));
    ParamFormulas formulas = new ParamFormulas(own);
    // A radio that is sampled keeps laws of its own.
    Set<String> shaping =
        own.model().wireless().isSampled()
            ? names
            : formulas.behind(params.used(Params.Use.NETWORK));
    reshaping = uncertain.params().stream().filter(shaping::contains).toList();
    inQuestions = !Collections.disjoint(names, formulas.behind(params.used(Params.Use.QUESTIONS)));
    for (int id = 0; id < network.size() && !names.isEmpty(); id++) {
      if (network.component(id).canFail()) {
        terms.put(id, formulas.parameters(id, PARAMETERS));
      }
    }
    tape =
        new Tape(
            formulas.terms(),
            names,
            new Tape.Surroundings() {
              @Override
              public BigDecimal param(String name) {
                return params.valueOf(name);
              }

              @Override
              public double distance(int component, double x, double y) {
                return formulas.shape(component).distance(x, y);
              }

              @Override
              public void clipped(String words) {
                clipped.add(words);
              }
            });
    terms
        .values()
        .removeIf(law -> IntStream.of(law).noneMatch(term -> term >= 0 && tape.varies(term)));
    for (Statement.PlanBlock block : own.context().statements.of(Statement.PlanBlock.class)) {
      for (PlanLine line : block.lines()) {
        if (line instanceof PlanLine.Option option) {
          option.targets().forEach(target -> planLines.put(target.span(), line));
        } else if (line instanceof PlanLine.Require require) {
          planLines.put(require.measure().span(), line);
        }
      }
    }
  }

  public List<Input> inputs() {
    return inputs;
  }

  /** Returns the uncertain params that change more of the network than its failure laws. */
  public List<String> reshaping() {
    return reshaping;
  }

  public boolean changesMeasures() {
    return inQuestions || !reshaping.isEmpty();
  }

  /** Returns the values of the params at this draw, in words. */
  public String describe() {
    return Suggestions.list(
        own.model().uncertain().params().stream()
            .map(name -> name + " = " + params.drawn(name))
            .toList());
  }

  /**
   * Makes a draw, given the quantile of each input, or with null takes the model's own values.
   * Returns a model with the measures of the draw, whose failure laws are those of {@link #law}.
   *
   * @throws InputException if the model has no meaning at the draw
   */
  public Model next(@Nullable ToDoubleFunction<Input> quantiles) {
    clipped.clear();
    Map<String, Double> shares = new HashMap<>();
    int count = own.model().uncertain().params().size();
    for (int i = 0; quantiles != null && i < count; i++) {
      shares.put(inputs.get(i).name, quantiles.applyAsDouble(inputs.get(i)));
    }
    params.draw(shares, clipped::add);
    Model model = own.model();
    laws = new Failure[model.network().size()];
    if (!reshaping.isEmpty() || !readLaws()) {
      model = resolver.apply(fresh -> fresh.draw(shares, clipped::add)).model();
      laws = new Failure[model.network().size()];
    } else if (inQuestions) {
      model = model.withMeasures(questions());
    }
    factors = new double[laws.length];
    for (int id = 0; id < laws.length; id++) {
      laws[id] = laws[id] != null ? laws[id] : model.network().component(id).failure();
      factors[id] = 1;
    }
    for (Map.Entry<Integer, Double> entry : model.uncertain().errorFactors().entrySet()) {
      Input input = Input.of(model.network().component(entry.getKey()).name(), false);
      double score = quantiles == null ? 0 : Distribution.score(quantiles.applyAsDouble(input));
      factors[entry.getKey()] = Math.pow(entry.getValue(), score / Distribution.Z_95);
    }
    return model;
  }

  /** Returns false if some law has no value, for which the resolver has the words. */
  private boolean readLaws() {
    tape.run();
    for (Map.Entry<Integer, int[]> entry : terms.entrySet()) {
      int[] at = entry.getValue();
      double[] x = new double[at.length];
      for (int i = 0; i < at.length; i++) {
        x[i] = at[i] < 0 ? 0 : tape.value(at[i]);
        if (!Double.isFinite(x[i])) {
          return false;
        }
      }
      Failure kind = own.model().network().component(entry.getKey()).failure();
      laws[entry.getKey()] =
          kind instanceof Failure.Fixed
              ? new Failure.Fixed(tape.complement(at[0]), x[0])
              : withRates(kind, x);
    }
    return true;
  }

  /** Returns a law of one kind with other values, which are in the order of {@link #PARAMETERS}. */
  private static Failure withRates(Failure kind, double[] x) {
    if (kind instanceof Failure.Weibull) {
      return new Failure.Weibull(x[4], x[5], x[2], x[3]);
    }
    return kind.mu() > 0 ? new Failure.Repairable(x[1], x[2], x[3]) : new Failure.Unrepaired(x[1]);
  }

  private List<Measure> questions() {
    Diagnostics diagnostics = own.context().diagnostics;
    diagnostics.clear();
    List<Measure> measures = own.measures().get();
    diagnostics.throwIfErrors();
    return measures;
  }

  /** Returns a component's law at the draw, after a change such as a plan's. */
  public Failure law(int id, UnaryOperator<Failure> change) {
    return scaled(change.apply(laws[id]), factors[id]);
  }

  /** Returns a law whose failure rate, or else q, is so many times as high. */
  public Failure scaled(Failure law, double factor) {
    if (factor == 1 || law instanceof Failure.Perfect) {
      return law;
    }
    if (law instanceof Failure.Fixed fixed) {
      if (fixed.q() * factor > 1) {
        clipped.add("q must be " + Range.PROBABILITY.words);
      }
      double q = Math.min(1, fixed.q() * factor);
      return new Failure.Fixed(1 - q, q);
    }
    double lambda = Math.min(Double.MAX_VALUE, law.lambda() * factor);
    return law instanceof Failure.Weibull
        ? new Failure.Weibull(law.scale() / factor, law.shape(), law.mu(), law.switching())
        : law.mu() > 0
            ? new Failure.Repairable(lambda, law.mu(), law.switching())
            : new Failure.Unrepaired(lambda);
  }

  /**
   * Returns the law that an option gives at the draw to a component that had the law {@code before}
   * the plan, and has {@code now} after another option.
   */
  public Failure fitted(Plan.Option option, Failure before, Failure now) {
    PlanLine.Option line = (PlanLine.Option) Objects.requireNonNull(planLines.get(option.origin()));
    Draft draft = own.context().topology.draft(option.component());
    return PlanResolver.fitted(
        line.attributes(),
        own.context().attributes.of(draft).before(before),
        now,
        option.switches());
  }

  /** Returns the bound of a requirement at the draw. */
  public BigDecimal bound(Plan.Requirement requirement) {
    PlanLine line = Objects.requireNonNull(planLines.get(requirement.origin()));
    return Calculator.evaluate(((PlanLine.Require) line).bound(), params);
  }

  /** Returns the rules that this draw broke, where a number was moved to the end of its range. */
  public Set<String> clipped() {
    return clipped;
  }
}
