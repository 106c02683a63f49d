package relc.internal.rank;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Laws;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Answers;
import relc.internal.measure.Measures;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.plan.faults.FaultScreen;
import relc.internal.plan.problem.MeasureFunction;
import relc.internal.plan.problem.MeasureFunctions;
import relc.internal.plan.problem.PerNetworkMeasure;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;

/**
 * The greedy order of the candidates (Algorithm 1 of Egeland and Engelstad): of those next to what
 * is built, add the one that helps most, and add ties together. For n candidates it takes at most n
 * (n + 3) / 2 + 1 values. Where each is costly and n is large, a stage evaluates only those that a
 * screen puts first.
 *
 * @param before the value with no candidate built
 * @param unranked the candidates that samples could not tell apart or that a stop left, and all
 *     that would follow them
 * @param screened whether some stage evaluated only the candidates that an estimate put first
 * @param stopped what ended it early, if anything
 */
public record Ranking(
    Measure measure,
    Value before,
    List<Stage> stages,
    List<String> unranked,
    boolean screened,
    Optional<TooLargeException> stopped) {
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
   * @param listener hears each stage as it comes
   */
  public record Extent(int stages, boolean singly, Consumer<Stage> listener) {
    public Extent(int stages, boolean singly) {
      this(stages, singly, stage -> {});
    }

    public static final Extent WHOLE = new Extent(Integer.MAX_VALUE, false);
  }

  /** The values of a measure, exact or sampled, as a function of what is built. */
  public interface Values {
    /** Returns a value for each set of component ids, with those candidates built and no others. */
    List<Value> with(List<BitSet> built);

    /**
     * Estimates by how much each other candidate would raise the value, by its id, if that can be
     * done for all at once.
     */
    default Optional<double[]> screen(BitSet built) {
      return Optional.empty();
    }
  }

  /** Returns values with the planner's screen, which is made when it is first needed. */
  public static Values screened(Model model, Measure measure, Measures measures, Values values) {
    MeasureFunctions functions = new MeasureFunctions(model, measures, true);
    WorkLimit workLimit = new WorkLimit(measures.job(), "screening the candidates", 0);
    return new Values() {
      @Override
      public List<Value> with(List<BitSet> built) {
        return values.with(built);
      }

      @Override
      public Optional<double[]> screen(BitSet built) {
        MeasureFunction function = functions.of(measure);
        Failure[] laws = laws(model.network(), built);
        if (model.network().hasDevices()) {
          int[] ids =
              IntStream.range(0, laws.length).filter(id -> laws[id].equals(Laws.ABSENT)).toArray();
          Failure[] offered =
              IntStream.of(ids)
                  .mapToObj(id -> model.network().component(id).failure())
                  .toArray(Failure[]::new);
          return function
              .properties
              .singleFaults()
              .map(
                  faults -> {
                    double[] rises =
                        FaultScreen.of(faults, laws, ids, offered, (i, j) -> false, workLimit)
                            .rises();
                    double[] byId = new double[laws.length];
                    IntStream.range(0, ids.length).forEach(i -> byId[ids[i]] = rises[i]);
                    return byId;
                  });
        }
        IntToDoubleFunction rise =
            id -> function.rise(id, laws[id], model.network().component(id).failure());
        return (function.isSampled()
                ? Optional.of(function.byChance(laws, workLimit))
                : function.screen().map(screen -> screen.at(laws, workLimit).differences()))
            .map(
                each ->
                    IntStream.range(0, laws.length)
                        .mapToDouble(id -> each[id] * rise.applyAsDouble(id))
                        .toArray());
      }
    };
  }

  /**
   * Ranks by exact or bounded values: from one expression if that is narrow, and else network by
   * network on all threads. Where any grade will do, each value is the best that a share of the
   * work gives.
   */
  public static Ranking exact(Model model, Measure measure, Measures measures, Extent extent) {
    Network network = model.network();
    Ranker.candidates(model);
    PerNetworkMeasure perNetwork = new PerNetworkMeasure(model, measure, measures);
    if (measures.budget().isPresent()) {
      Measures each = measures.withBudget(measures.budget().getAsDouble() / Tuning.RANK_VALUES);
      Function<BitSet, Value> best =
          built -> {
            measures.job().check();
            return new Answers(each)
                .of(perNetwork.with(laws(network, built)), List.of(measure))
                .get(0)
                .value()
                .withRows(List.of());
          };
      return of(
          model,
          measure,
          screened(model, measure, measures, sets -> sets.stream().map(best).toList()),
          extent,
          measures.job());
    }

    if (perNetwork.fitOneExpression(false)) {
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
    return of(
        model, measure, screened(model, measure, measures, inParallel), extent, measures.job());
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
