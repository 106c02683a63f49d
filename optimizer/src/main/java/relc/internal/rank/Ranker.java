package relc.internal.rank;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.measure.Definition;
import relc.internal.model.Component;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.source.InputException;

/** Works out a {@link Ranking}, stage by stage. */
final class Ranker {
  /** Values this close, as a share of the smaller of p and q, differ by rounding alone. */
  private static final double TIE = 1e-11;

  /** Equal estimates are a tie only if each is good to this much in its score. */
  private static final double WIDEST_TIE = 0.5;

  /** A candidate with its value, and the least and the most that its score is proved to be. */
  private record Tried(int id, Value value, double least, double most) {}

  private final Model model;
  private final Network network;
  private final Measure measure;
  private final Ranking.Values values;
  private final int preference;
  private final BitSet left;
  private final BitSet built = new BitSet();

  Ranker(Model model, Measure measure, Ranking.Values values) {
    this.model = model;
    this.measure = measure;
    this.values = values;
    network = model.network();
    left = candidates(model);
    preference = Definition.of(measure).preference();
    if (preference == 0) {
      throw new InputException(
          measure.origin(),
          "nothing tells whether '" + measure.name() + "' is better high or low",
          "rank by another measure, or say it in a plan with 'maximize' or 'minimize'");
    }
  }

  static BitSet candidates(Model model) {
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

  Ranking rank(Ranking.Extent extent, Job job) {
    Value before = asBuilt();
    List<Ranking.Stage> stages = new ArrayList<>();
    while (!left.isEmpty() && stages.size() < extent.stages()) {
      job.progress(
          "ranking the candidates",
          (double) built.cardinality() / (built.cardinality() + left.cardinality()));
      List<Tried> tried = tryEach();
      List<Tried> best = best(tried);
      if (best.size() > 1 && isVague(best.get(0).value)) {
        return new Ranking(measure, before, List.copyOf(stages), names(left.stream()));
      }
      List<Tried> taken = extent.singly() ? best.subList(0, 1) : best;
      taken.forEach(one -> built.set(one.id));
      left.andNot(built);
      tried.removeAll(best);
      stages.add(
          new Ranking.Stage(
              names(taken.stream().mapToInt(Tried::id)),
              taken.stream()
                  .map(
                      one ->
                          BigDecimal.valueOf(network.component(one.id).buildCost().orElseThrow()))
                  .reduce(BigDecimal.ZERO, BigDecimal::add)
                  .doubleValue(),
              taken.size() == 1 ? taken.get(0).value : asBuilt(),
              tried.isEmpty()
                  ? Optional.empty()
                  : Optional.of(runnerUp(best.get(0).value, best(tried)))));
    }
    return new Ranking(measure, before, List.copyOf(stages), List.of());
  }

  private Value asBuilt() {
    return values.with(List.of((BitSet) built.clone())).get(0);
  }

  private List<Tried> tryEach() {
    // Where the radio draws the links, any candidate may be next to what is built.
    int[] next = (model.wireless().isSampled() ? left : nextToBuilt()).stream().toArray();
    List<Value> found =
        values.with(
            Arrays.stream(next)
                .mapToObj(
                    id -> {
                      BitSet trial = (BitSet) built.clone();
                      trial.set(id);
                      return trial;
                    })
                .toList());
    List<Tried> tried = new ArrayList<>();
    for (Value value : found) {
      Value proved = value.isSampled() ? value.within(null) : value;
      tried.add(
          new Tried(
              next[tried.size()],
              value,
              Math.min(score(proved, false), score(proved, true)),
              Math.max(score(proved, false), score(proved, true))));
    }
    return tried;
  }

  /** Candidates tie unless one is proved to be better. */
  private static List<Tried> best(List<Tried> tried) {
    double least = tried.stream().mapToDouble(Tried::least).max().orElseThrow() - TIE;
    return tried.stream().filter(one -> one.most >= least).toList();
  }

  /** With few failed samples, or none, estimates are equal by chance. */
  private boolean isVague(Value value) {
    return value.isSampled() && Math.abs(score(value, true) - score(value, false)) > WIDEST_TIE;
  }

  private Ranking.RunnerUp runnerUp(Value best, List<Tried> next) {
    Value second = next.get(0).value;
    double distance =
        best.complement().orElse(1) < 0.5
            ? second.complement().orElseThrow() - best.complement().orElseThrow()
            : best.value() - second.value();
    return new Ranking.RunnerUp(
        names(next.stream().mapToInt(Tried::id)),
        second,
        Math.abs(distance),
        Math.min(score(best, false), score(best, true))
            > Math.max(score(second, false), score(second, true)));
  }

  private List<String> names(IntStream ids) {
    return ids.mapToObj(id -> network.component(id).name()).sorted().toList();
  }

  /**
   * Returns the nodes that have a link to a built node, and the links between built nodes. Where
   * only islands are left, it returns them all.
   */
  private BitSet nextToBuilt() {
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
   * Returns a logarithm of one of the bounds, so that ties are judged by the digits of a tiny
   * complement too.
   */
  private double score(Value value, boolean high) {
    if (Double.isNaN(value.value())) {
      return Double.NEGATIVE_INFINITY;
    }
    Value.Bounds bounds = value.range();
    return preference
        * measure
            .unit()
            .score(
                high ? bounds.high() : bounds.low(),
                high ? bounds.complementLow() : bounds.complementHigh());
  }
}
