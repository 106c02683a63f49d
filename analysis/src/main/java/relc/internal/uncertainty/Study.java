package relc.internal.uncertainty;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.backend.Derivation;
import relc.internal.backend.Value;
import relc.internal.definition.Laws;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Measures;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.resolve.DrawnModel;

/** The measures of one network over the draws: the model's own network, or that after a plan. */
public final class Study {
  /** A requirement that is missed by this share of its bound is met, as the planner has it. */
  private static final double ROUNDING = 1e-9;

  /** What a plan bought for a component: options, and then perhaps a continuous upgrade. */
  public record Purchase(List<Plan.Option> options, boolean upgraded) {}

  /**
   * The figures of a study.
   *
   * @param met how often each of the plan's requirements holds
   * @param allMet how often they all do
   */
  public record Outcome(
      List<Spread> spreads, Map<Plan.Requirement, Spread.Figure> met, Spread.Figure allMet) {}

  private final Model model;
  final List<Measure> measures;
  private final List<Plan.Requirement> requirements;
  private final Map<Integer, Purchase> purchases;
  final Map<Measure, DrawnMeasure> operands = new LinkedHashMap<>();

  /** By id, the factor by which an upgrade lowers the rate or q with the model's own numbers. */
  private final Map<Integer, Double> gains = new HashMap<>();

  private final Value[] own;
  private final int[] reached;
  private List<Sample> samples = List.of();
  private boolean[][] met = {};

  /** The model holds the purchases already, and the measures include those of the requirements. */
  public Study(
      Model model,
      List<Measure> measures,
      List<Plan.Requirement> requirements,
      Map<Integer, Purchase> purchases) {
    this.model = model;
    this.measures = measures;
    this.requirements = requirements;
    this.purchases = purchases;
    own = measures.stream().map(Value::unknown).toArray(Value[]::new);
    reached = new int[own.length];
  }

  void open(Measures on, boolean reshaped) {
    for (Measure measure : measures) {
      measure
          .operands()
          .forEach(
              operand -> operands.put(operand, new DrawnMeasure(model, operand, on, reshaped)));
    }
  }

  /** Makes room for the draws, once the model's own values are known. */
  void start(Hypercubes design) {
    samples =
        IntStream.range(0, own.length)
            .mapToObj(i -> new Sample(measures.get(i), own[i], design))
            .toList();
    Arrays.fill(reached, 0);
    met = new boolean[requirements.size()][design.draws()];
  }

  /** Returns false if a formula must be made first. Draw -1 has the model's own numbers. */
  boolean evaluate(int draw, int count, int worker, DrawnModel draws, Model drawn) {
    Model base = draws.reshaping().isEmpty() ? model : drawn;
    Failure[] laws = Laws.of(base.network());
    for (int id = 0; id < laws.length; id++) {
      int bought = id;
      if (!base.network().component(id).isCandidate()) {
        laws[id] =
            draws.law(
                id, law -> purchases.containsKey(bought) ? improved(bought, law, draws) : law);
      }
    }
    Map<Measure, Optional<Value>> known = new HashMap<>();
    boolean whole = true;
    for (int i = 0; i < own.length; i++) {
      List<Measure> parts = measures.get(i).operands();
      if (stopped(i).isPresent()) {
        continue;
      }
      Measure measure =
          draws.changesMeasures() ? drawn.measure(measures.get(i).name()) : measures.get(i);
      List<Value> values = new ArrayList<>();
      for (int k = 0; k < measure.operands().size(); k++) {
        DrawnMeasure operand =
            Objects.requireNonNull(operands.get(parts.get(Math.min(k, parts.size() - 1))));
        known
            .computeIfAbsent(
                measure.operands().get(k),
                asked -> operand.at(draw, count, worker, base, asked, laws))
            .ifPresent(values::add);
      }
      if (values.size() < measure.operands().size()) {
        whole = false;
      } else {
        put(
            i,
            draw,
            measure.isDerived() ? Derivation.of(measure).value(values) : values.get(0),
            draws);
      }
    }
    return whole;
  }

  private Failure improved(int id, Failure before, DrawnModel draws) {
    Purchase purchase = Objects.requireNonNull(purchases.get(id));
    Failure law = before;
    for (Plan.Option option : purchase.options) {
      law = draws.fitted(option, before, law);
    }
    if (purchase.upgraded && !gains.containsKey(id)) {
      gains.put(id, failing(model.network().component(id).failure()) / failing(law));
    }
    return draws.scaled(law, gains.getOrDefault(id, 1.0));
  }

  private static double failing(Failure law) {
    return law instanceof Failure.Fixed fixed ? fixed.q() : law.lambda();
  }

  private void put(int index, int draw, Value value, DrawnModel draws) {
    if (draw < 0) {
      own[index] = value.withRows(List.of());
      return;
    }
    samples.get(index).put(draw, value);
    for (int k = 0; k < met.length; k++) {
      Plan.Requirement requirement = requirements.get(k);
      if (requirement.measure().name().equals(measures.get(index).name())) {
        BigDecimal written = draws.bound(requirement);
        boolean turned = value.complement().isPresent() && written.doubleValue() > 0.5;
        double bound = (turned ? BigDecimal.ONE.subtract(written) : written).doubleValue();
        Value.Bounds range = turned ? value.range().complement() : value.range();
        double room = requirement.atLeast() == turned ? bound - range.low() : range.high() - bound;
        met[k][draw] = room >= -ROUNDING * Math.abs(bound);
      }
    }
  }

  private Optional<TooLargeException> stopped(int index) {
    return measures.get(index).operands().stream()
        .flatMap(
            operand -> Stream.ofNullable(Objects.requireNonNull(operands.get(operand)).stopped))
        .findFirst();
  }

  /** Notes that so many draws are whole, for the measures that have not given up. */
  void count(int done) {
    Arrays.setAll(reached, i -> stopped(i).isPresent() ? reached[i] : done);
  }

  /** Takes why all was stopped, if it was, and the draws at which the model has no meaning. */
  Outcome outcome(
      List<DrawnModel.Input> inputs, Optional<TooLargeException> cause, Set<Integer> invalid) {
    List<Spread> spreads = new ArrayList<>();
    for (int i = 0; i < own.length; i++) {
      spreads.add(samples.get(i).spread(reached[i], inputs, stopped(i).or(() -> cause)));
    }
    int[] all =
        IntStream.range(0, IntStream.of(reached).min().orElse(0))
            .filter(draw -> !invalid.contains(draw))
            .toArray();
    Map<Plan.Requirement, Spread.Figure> each = new LinkedHashMap<>();
    for (boolean[] holds : met) {
      each.put(requirements.get(each.size()), Sample.frequency(all, draw -> holds[draw]));
    }
    return new Outcome(
        spreads,
        each,
        Sample.frequency(all, draw -> Stream.of(met).allMatch(holds -> holds[draw])));
  }
}
