package relc.internal.rank;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Laws;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.plan.problem.PerNetworkMeasure;

/**
 * The greedy order of the candidates (Algorithm 1 of Egeland and Engelstad): of those next to what
 * is built, add the one that helps most, and add ties together. For n candidates it takes at most n
 * (n + 3) / 2 + 1 values.
 *
 * @param before the value with no candidate built
 * @param unranked the candidates that samples could not tell apart, and all that would follow them
 */
public record Ranking(Measure measure, Value before, List<Stage> stages, List<String> unranked) {
  /**
   * The candidates that are built together.
   *
   * @param build their names, sorted
   * @param cost their cost
   * @param value the measure with them and all earlier stages built
   */
  public record Stage(List<String> build, double cost, Value value, Optional<RunnerUp> runnerUp) {}

  /**
   * The best candidates of a stage that do less than those it builds.
   *
   * @param value the measure with one of them built instead
   * @param distance by how much that is worse than with one of the best
   * @param clear false if the intervals of the two estimates overlap
   */
  public record RunnerUp(List<String> names, Value value, double distance, boolean clear) {}

  /**
   * How far to go.
   *
   * @param singly whether to build only the first of some candidates that tie
   */
  public record Extent(int stages, boolean singly) {
    public static final Extent WHOLE = new Extent(Integer.MAX_VALUE, false);
  }

  /** The values of a measure, exact or sampled, as a function of what is built. */
  public interface Values {
    /** Returns a value for each set of component ids, with those candidates built and no others. */
    List<Value> with(List<BitSet> built);
  }

  /**
   * Ranks by exact or bounded values: from one expression if that is narrow, and else network by
   * network on all threads.
   */
  public static Ranking exact(Model model, Measure measure, Measures measures, Extent extent) {
    Network network = model.network();
    Ranker.candidates(model);
    PerNetworkMeasure perNetwork = new PerNetworkMeasure(model, measure, measures);
    if (perNetwork.fitOneExpression()) {
      CompiledMeasure compiled = measures.compile(model, measure, Role.withCandidates(network));
      Function<BitSet, Value> value =
          built -> {
            measures.job().check();
            return compiled.evaluate(laws(network, built));
          };
      return of(model, measure, sets -> sets.stream().map(value).toList(), extent, measures.job());
    }
    Values inParallel =
        sets -> {
          Value[] values = new Value[sets.size()];
          measures.each(
              values.length,
              (own, k) -> values[k] = perNetwork.value(laws(network, sets.get(k)), own.job()));
          return List.of(values);
        };
    return of(model, measure, inParallel, extent, measures.job());
  }

  private static Failure[] laws(Network network, BitSet built) {
    Failure[] laws = Laws.of(network);
    built.stream().forEach(id -> laws[id] = network.component(id).failure());
    return laws;
  }

  /** Ranks by any values. */
  public static Ranking of(Model model, Measure measure, Values values, Extent extent, Job job) {
    return new Ranker(model, measure, values).rank(extent, job);
  }
}
