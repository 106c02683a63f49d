package relc.internal.rank;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.measure.CompiledMeasure;
import relc.internal.measure.Definition;
import relc.internal.measure.Measures;
import relc.internal.measure.Points;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.source.InputException;

/**
 * The greedy order of the candidates (Algorithm 1 of Egeland and Engelstad): of those next to what
 * is built, add the one that helps most, and add ties together. For n candidates it takes at most n
 * (n + 3) / 2 + 1 values.
 *
 * @param before the value with no candidate built
 */
public record Ranking(Measure measure, Value before, List<Stage> stages) {
  /** Values this close, as a share of the smaller of p and q, differ by rounding alone. */
  private static final double TIE = 1e-11;

  /** The value of a measure, exact or sampled, as a function of what is built. */
  public interface Values {
    /** Returns the value with the candidates of these component ids built, and no others. */
    Value with(BitSet built);
  }

  /**
   * The candidates that are built together.
   *
   * @param build their names, sorted
   * @param cost their cost
   * @param value the measure with them and all earlier stages built
   */
  public record Stage(List<String> build, double cost, Value value) {}

  /** Ranks by exact or bounded values, from one compilation if that serves them all. */
  public static Ranking exact(Model model, Measure measure, Measures measures) {
    Network network = model.network();
    requireCandidates(model);
    CompiledMeasure compiled = measures.compile(model, measure, Role.withCandidates(network));
    return of(
        model,
        measure,
        built -> {
          Failure[] laws = Points.laws(network);
          built.stream().forEach(id -> laws[id] = network.component(id).failure());
          return compiled.evaluate(laws);
        },
        measures.job());
  }

  /** Ranks by any values. */
  public static Ranking of(Model model, Measure measure, Values values, Job job) {
    Network network = model.network();
    BitSet left = requireCandidates(model);
    int preference = Definition.of(measure).preference();
    if (preference == 0) {
      throw new InputException(
          measure.origin(),
          "nothing tells whether '" + measure.name() + "' is better high or low",
          "rank by another measure, or say it in a plan with 'maximize' or 'minimize'");
    }
    int candidates = left.cardinality();
    BitSet built = new BitSet();
    Value before = values.with(new BitSet());
    List<Stage> stages = new ArrayList<>();
    while (!left.isEmpty()) {
      Map<Integer, Double> scores = new TreeMap<>();
      double best = Double.NEGATIVE_INFINITY;
      // Where the radio draws the links, any candidate may be next to what is built.
      BitSet next = model.wireless().isSampled() ? left : nextToBuilt(network, left);
      for (int id : next.stream().toArray()) {
        job.progress("ranking the candidates", (double) built.cardinality() / candidates);
        BitSet trial = (BitSet) built.clone();
        trial.set(id);
        Value value = values.with(trial);
        // Candidates tie unless one is proved to be better.
        scores.put(
            id,
            Math.max(
                score(measure, preference, value, false), score(measure, preference, value, true)));
        best =
            Math.max(
                best,
                Math.min(
                    score(measure, preference, value, false),
                    score(measure, preference, value, true)));
      }
      double least = best - TIE;
      List<Integer> tied =
          scores.entrySet().stream()
              .filter(e -> e.getValue() >= least)
              .map(Map.Entry::getKey)
              .toList();
      tied.forEach(built::set);
      left.andNot(built);
      stages.add(stage(network, tied, values.with((BitSet) built.clone())));
    }
    return new Ranking(measure, before, List.copyOf(stages));
  }

  private static BitSet requireCandidates(Model model) {
    BitSet candidates = new BitSet();
    for (int id = 0; id < model.network().size(); id++) {
      candidates.set(id, model.network().component(id).isCandidate());
    }
    if (candidates.isEmpty()) {
      throw new InputException(
          null,
          model.source().name() + " has no candidate to rank",
          "name what is not built yet in a .rel model, as in: candidate d7, a -- b [cost = 5]");
    }
    return candidates;
  }

  /**
   * Returns the nodes that have a link to a built node, and the links between built nodes. Where
   * only islands are left, it returns them all.
   */
  private static BitSet nextToBuilt(Network network, BitSet left) {
    BitSet next = new BitSet();
    for (int i = 0; i < network.links().size(); i++) {
      Component.Link link = network.links().get(i);
      if (!left.get(link.from()) || !left.get(link.to())) {
        next.set(
            left.get(link.from())
                ? link.from()
                : left.get(link.to()) ? link.to() : network.linkId(i));
      }
    }
    next.and(left);
    return next.isEmpty() ? left : next;
  }

  /**
   * Returns a logarithm of one of the proved bounds, so that ties are judged by the digits of a
   * tiny complement too.
   */
  private static double score(Measure measure, int preference, Value value, boolean high) {
    if (Double.isNaN(value.value())) {
      return Double.NEGATIVE_INFINITY;
    }
    Value.Bounds bounds = (value.isSampled() ? value.within(null) : value).range();
    double score =
        measure
            .unit()
            .score(
                high ? bounds.high() : bounds.low(),
                high ? bounds.complementLow() : bounds.complementHigh());
    return preference * score;
  }

  private static Stage stage(Network network, List<Integer> ids, Value value) {
    List<Component> components = ids.stream().map(network::component).toList();
    BigDecimal cost =
        components.stream()
            .map(c -> BigDecimal.valueOf(c.buildCost().orElseThrow()))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    return new Stage(
        components.stream().map(Component::name).sorted().toList(), cost.doubleValue(), value);
  }
}
