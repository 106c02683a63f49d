package relc.internal.bdd;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.EachTarget;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.kernel.Amounts;
import relc.internal.bdd.kernel.Chances;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.order.EliminationTree;
import relc.internal.bdd.race.Budget;
import relc.internal.bdd.race.Rounds;
import relc.internal.bdd.race.Way;
import relc.internal.bdd.tree.Elements;
import relc.internal.bdd.tree.TreeRounds;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.Graph;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/**
 * Every target from one pass up a tree and one down. The first problem finds a tree and a
 * threshold, and the others start from those.
 */
final class EveryTarget implements EachTarget {
  /**
   * A formula that is to be exact if it fits may take this many times the work that is always
   * exact.
   */
  private static final double FITS = 30;

  private static final double PAIR_COST = 40;
  private static final long MOVES_A_PROBLEM = 500;

  /**
   * A problem that starts just too high takes a second round, which costs more than starting a
   * little lower.
   */
  private static final double MARGIN = 0.03;

  private final int problems;
  private final double cheap;
  private @Nullable Lesson lesson;

  /**
   * The place of each component in an elimination order, and the share below which pairs were left
   * out.
   */
  private record Lesson(Map<Integer, Integer> places, double share) {}

  EveryTarget(int problems, double cheap) {
    this.problems = problems;
    this.cheap = cheap;
  }

  @Override
  public Optional<List<Value>> at(
      Problem problem, double[] weights, AccuracyTarget accuracy, Job job) {
    Events events = new Events.Numeric(accuracy.point());
    return solve(problem, weights, accuracy, events, job)
        .map(
            rounds -> {
              Effort effort = Effort.nodes(Diagram.BACKEND, rounds.pairs());
              return rows(problem, rounds.reached(), new Amounts.Numeric(events)).stream()
                  .map(row -> row.value(effort))
                  .toList();
            });
  }

  @Override
  public Optional<Formula.Probability> compile(
      Problem problem, double[] weights, AccuracyTarget accuracy, Job job) {
    ExpressionBuilder builder = new ExpressionBuilder(problem.inputs(), job);
    Amounts in = new Amounts.Symbolic(builder);
    return solve(problem, weights, accuracy, new Events.Symbolic(builder, accuracy.point()), job)
        .map(
            rounds -> {
              Expression expression =
                  builder.build(
                      rows(problem, rounds.reached(in), in).stream()
                          .flatMapToInt(
                              row ->
                                  IntStream.concat(
                                      Arrays.stream(row.literals()), IntStream.of(Expression.ONE)))
                          .toArray());
              return new Formula.Probability(
                  expression, Effort.nodes(Diagram.BACKEND, expression.size()));
            });
  }

  private Optional<TreeRounds> solve(
      Problem problem, double[] weights, AccuracyTarget accuracy, Events events, Job job) {
    Lesson known = lesson;

    Elements elements =
        new Elements(Kernel.tagged(problem.withTargets(new int[0]), events), problem, events);
    Optional<EliminationTree> learnt =
        known == null || !elements.fitsTables() ? Optional.empty() : tree(problem, known.places);
    Optional<EliminationTree> tree = learnt.or(() -> TreeRounds.start(elements, job));
    if (tree.isEmpty()) {
      return Optional.empty();
    }
    TreeRounds rounds =
        new TreeRounds(
            elements, tree.get(), events, new Budget(accuracy, new Chances(1, 0, 0)), 0, job);
    rounds.follow(reached -> mean(rows(problem, reached, new Amounts.Numeric(events)), weights));
    if (known == null && problems > 1) {
      rounds.anneal(MOVES_A_PROBLEM * problems);
    }
    if (known != null && known.share > 0) {
      rounds.startAt(MARGIN * known.share);
    }
    try {
      if (PAIR_COST * rounds.mostPairs() <= cheap * (accuracy.prefersExact() ? FITS : 1)
          || (accuracy.tolerance() == 0 && accuracy.prefersExact())) {
        rounds.leaveNothingOut();
      } else {
        Way.race(List.of(rounds));
      }
    } catch (TooLargeException e) {
      throw new ToleranceMissed(
          e, Rounds.best(List.of(rounds)).value(Effort.nodes(Diagram.BACKEND, rounds.pairs())));
    }
    if (known == null) {
      Map<Integer, Integer> places = new HashMap<>();
      Arrays.stream(rounds.order())
          .forEach(vertex -> places.put(problem.vertexComponent(vertex), places.size()));
      lesson = new Lesson(places, rounds.lastShare());
    }
    return Optional.of(rounds);
  }

  private static Optional<EliminationTree> tree(Problem problem, Map<Integer, Integer> places) {
    List<Integer> vertices = IntStream.range(0, problem.graph().vertices()).boxed().toList();
    return vertices.stream().allMatch(vertex -> places.containsKey(problem.vertexComponent(vertex)))
        ? Optional.of(
            EliminationTree.of(
                problem.graph().neighbours(),
                vertices.stream()
                    .sorted(
                        Comparator.comparing(
                            vertex -> places.getOrDefault(problem.vertexComponent(vertex), 0)))
                    .mapToInt(vertex -> vertex)
                    .toArray()))
        : Optional.empty();
  }

  /** A target that perfect parts join to the root owes nothing to the states that were left out. */
  private static List<Chances> rows(Problem problem, Chances[] reached, Amounts in) {
    int[] sureHops = problem.sureHops();
    return Arrays.stream(problem.targets())
        .mapToObj(
            target ->
                sureHops[target] < Graph.UNREACHED
                    ? new Chances(in.one(), in.zero(), in.zero())
                    : reached[target])
        .toList();
  }

  private static Chances mean(List<Chances> rows, double[] weights) {
    double total = Arrays.stream(weights).sum();
    double[] sums = new double[3];
    for (int i = 0; i < weights.length; i++) {
      double share = total > 0 ? weights[i] / total : 1.0 / weights.length;
      sums[0] += share * rows.get(i).works();
      sums[1] += share * rows.get(i).fails();
      sums[2] += share * rows.get(i).leftOut();
    }
    return new Chances(sums[0], sums[1], sums[2]);
  }
}
