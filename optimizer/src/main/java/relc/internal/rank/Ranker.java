package relc.internal.rank;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Component;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.Tuning;
import relc.internal.source.InputException;

/** Works out a {@link Ranking}, stage by stage. */
final class Ranker {
  /** Values this close, as a share of the smaller of p and q, differ by rounding alone. */
  private static final double TIE = 1e-11;

  /** Equal estimates are a tie only if their confidence intervals are this narrow in score. */
  private static final double MAX_TIE_WIDTH = 0.5;

  /** A candidate with the value that it gives, and proved bounds on the score of that value. */
  private record Candidate(int id, Value value, double minScore, double maxScore) {}

  private final Model model;
  private final Network network;
  private final Measure measure;
  private final Ranking.Values values;
  private final int preference;
  private final BitSet unbuilt;
  private final BitSet built = new BitSet();
  private final boolean many;
  private boolean screened;

  Ranker(Model model, Measure measure, Ranking.Values values) {
    this.model = model;
    this.measure = measure;
    this.values = values;
    network = model.network();
    unbuilt = candidates(model);
    many = unbuilt.cardinality() > Tuning.CANDIDATES_ALL_TRIED;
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
    Optional<TooLargeException> stopped = Optional.empty();
    boolean decided = false;
    try {
      decided = addStages(stages, extent, job);
    } catch (TooLargeException e) {
      stopped = Optional.of(e);
    }
    return new Ranking(
        measure,
        before,
        List.copyOf(stages),
        decided ? List.of() : names(unbuilt.stream()),
        screened,
        stopped);
  }

  /** Returns false if samples could not tell the best candidates apart. */
  private boolean addStages(List<Ranking.Stage> stages, Ranking.Extent extent, Job job) {
    while (!unbuilt.isEmpty() && stages.size() < extent.stages()) {
      double done = (double) built.cardinality() / (built.cardinality() + unbuilt.cardinality());
      job.progress("ranking the candidates", done);
      List<Candidate> evaluated = evaluateNext(extent.singly());
      List<Candidate> best = best(evaluated);
      if (best.size() > 1 && isInconclusive(best.get(0).value)) {
        return false;
      }
      List<Candidate> taken = extent.singly() ? best.subList(0, 1) : best;
      taken.forEach(one -> built.set(one.id));

      evaluated.removeAll(best);
      BigDecimal cost = BigDecimal.ZERO;
      for (Candidate one : taken) {
        cost = cost.add(BigDecimal.valueOf(network.component(one.id).buildCost().orElseThrow()));
      }
      Value value = taken.size() == 1 ? taken.get(0).value : asBuilt();
      Optional<Ranking.RunnerUp> runnerUp =
          evaluated.isEmpty()
              ? Optional.empty()
              : Optional.of(runnerUp(best.get(0).value, best(evaluated)));
      List<String> names = names(taken.stream().mapToInt(Candidate::id));
      stages.add(new Ranking.Stage(names, cost.doubleValue(), value, runnerUp));
      unbuilt.andNot(built);
      extent.listener().accept(stages.get(stages.size() - 1));
    }
    return true;
  }

  private Value asBuilt() {
    return values.with(List.of((BitSet) built.clone())).get(0);
  }

  private List<Candidate> evaluateNext(boolean singly) {
    // Where the radio draws the links, any candidate may be next to what is built.
    int[] next = (model.wireless().isSampled() ? unbuilt : nextToBuilt()).stream().toArray();
    double[] rises =
        many && next.length > Tuning.RANK_BATCH
            ? values.screen((BitSet) built.clone()).orElse(null)
            : null;
    if (rises == null || Arrays.stream(next).noneMatch(id -> preference * rises[id] > 0)) {
      return evaluate(next);
    }
    int[] order =
        Arrays.stream(next)
            .boxed()
            .sorted(Comparator.comparingDouble(id -> -preference * rises[id]))
            .mapToInt(id -> id)
            .toArray();
    List<Candidate> evaluated = new ArrayList<>();
    while (evaluated.size() < order.length) {
      int done = evaluated.size();
      // The screen's order is trusted but for near ties, and all that truly tie are built together.
      boolean close = done == 0 || rises[order[done]] / rises[order[1]] > 1 - Tuning.RANK_MARGIN;
      if (!(close && done < Tuning.RANK_SHORT_LIST)
          && (singly || best(evaluated).stream().noneMatch(one -> one.id == order[done - 1]))) {
        screened = true;
        break;
      }
      evaluated.addAll(
          evaluate(
              Arrays.copyOfRange(order, done, Math.min(order.length, done + Tuning.RANK_BATCH))));
    }
    evaluated.sort(Comparator.comparingInt(Candidate::id));
    return evaluated;
  }

  private List<Candidate> evaluate(int[] next) {
    List<Value> found = values.with(Arrays.stream(next).mapToObj(this::builtAnd).toList());
    List<Candidate> evaluated = new ArrayList<>();
    for (Value value : found) {
      Value proved = value.isSampled() ? value.within(null) : value;
      evaluated.add(
          new Candidate(next[evaluated.size()], value, minScore(proved), maxScore(proved)));
    }
    return evaluated;
  }

  private BitSet builtAnd(int id) {
    BitSet more = (BitSet) built.clone();
    more.set(id);
    return more;
  }

  /** Candidates tie unless one is proved to be better. */
  private static List<Candidate> best(List<Candidate> evaluated) {
    double threshold =
        evaluated.stream().mapToDouble(Candidate::minScore).max().orElseThrow() - TIE;
    return evaluated.stream().filter(one -> one.maxScore >= threshold).toList();
  }

  /** With few failed samples, or none, estimates are equal by chance. */
  private boolean isInconclusive(Value value) {
    return value.isSampled() && maxScore(value) - minScore(value) > MAX_TIE_WIDTH;
  }

  private Ranking.RunnerUp runnerUp(Value best, List<Candidate> next) {
    Value second = next.get(0).value;

    List<String> names = names(next.stream().mapToInt(Candidate::id));
    return new Ranking.RunnerUp(
        names, second, Math.abs(Objective.rise(best, second)), minScore(best) > maxScore(second));
  }

  private List<String> names(IntStream ids) {
    return ids.mapToObj(id -> network.component(id).name()).sorted().toList();
  }

  /**
   * Returns the nodes that have a link to a built node, the links between built nodes, and the
   * devices on built links. Where only islands are left, it returns them all.
   */
  private BitSet nextToBuilt() {
    BitSet next = new BitSet();
    for (int i = 0; i < network.links().size(); i++) {
      Component.Link link = network.links().get(i);
      if (!unbuilt.get(link.from()) || !unbuilt.get(link.to())) {
        int end = unbuilt.get(link.from()) ? link.from() : link.to();
        next.set(unbuilt.get(end) ? end : network.linkId(i));
      }
    }
    for (int i = 0; i < network.devices().size(); i++) {
      next.set(network.deviceId(i), !unbuilt.get(network.devices().get(i).link()));
    }
    next.and(unbuilt);
    return next.isEmpty() ? unbuilt : next;
  }

  /**
   * Returns one end of a value's interval on a logarithmic scale where higher is better, so that
   * ties are judged by the digits of a tiny complement too.
   */
  private double score(Value value, boolean high) {
    if (Double.isNaN(value.value())) {
      return Double.NEGATIVE_INFINITY;
    }
    Value.Bounds bounds = value.range();
    return preference
        * (high
            ? measure.unit().score(bounds.high(), bounds.complementLow())
            : measure.unit().score(bounds.low(), bounds.complementHigh()));
  }

  private double minScore(Value value) {
    return Math.min(score(value, false), score(value, true));
  }

  private double maxScore(Value value) {
    return Math.max(score(value, false), score(value, true));
  }
}
