package relc.internal.bdd;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import relc.internal.backend.Aim;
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
 * The probability that the root reaches each target, for all of them from one pass up a tree and
 * one down.
 */
final class EveryTarget {
  /**
   * A pass that leaves nothing out is taken up to this many times the work that is always exact, if
   * its formula is to be exact.
   */
  private static final double FITS = 30;

  private static final double PAIR_COST = 40;

  private final Problem problem;
  private final TreeRounds rounds;
  private final Events events;
  private final int[] sureHops;

  private EveryTarget(Problem problem, TreeRounds rounds, Events events) {
    this.problem = problem;
    this.rounds = rounds;
    this.events = events;
    sureHops = problem.sureHops();
  }

  /** Returns nothing if the problem does not fit tables. */
  static Optional<EveryTarget> solve(
      Problem problem, double[] weights, Aim aim, double cheap, Events events, Job job) {
    Elements elements =
        new Elements(Kernel.tagged(problem.withTargets(new int[0]), events), problem, events);
    Optional<EliminationTree> tree = TreeRounds.start(elements, job);
    if (tree.isEmpty()) {
      return Optional.empty();
    }
    TreeRounds rounds =
        new TreeRounds(elements, tree.get(), events, new Budget(aim, new Chances(1, 0, 0)), 0, job);
    EveryTarget solved = new EveryTarget(problem, rounds, events);
    rounds.follow(reached -> solved.mean(reached, weights));
    try {
      if (PAIR_COST * rounds.mostPairs() <= cheap * (aim.exactIfItFits() ? FITS : 1)
          || (aim.tolerance() == 0 && aim.exactIfItFits())) {
        rounds.leaveNothingOut();
      } else {
        Way.race(List.of(rounds));
      }
    } catch (TooLargeException e) {
      throw new ToleranceMissed(e, Rounds.best(List.of(rounds)).value(solved.effort()));
    }
    return Optional.of(solved);
  }

  /** A target that perfect parts join to the root owes nothing to the states that were left out. */
  private Chances row(Chances[] reached, int target, Amounts in) {
    return sureHops[target] < Graph.UNREACHED
        ? new Chances(in.one(), in.zero(), in.zero())
        : reached[target];
  }

  private Chances mean(Chances[] reached, double[] weights) {
    int[] targets = problem.targets();
    double total = Arrays.stream(weights).sum();
    double[] sums = new double[3];
    for (int i = 0; i < targets.length; i++) {
      Chances row = row(reached, targets[i], new Amounts.Numeric(events));
      double share = total > 0 ? weights[i] / total : 1.0 / targets.length;
      sums[0] += share * row.works();
      sums[1] += share * row.fails();
      sums[2] += share * row.leftOut();
    }
    return new Chances(sums[0], sums[1], sums[2]);
  }

  private Effort effort() {
    return Effort.nodes(Diagram.BACKEND, rounds.pairs());
  }

  List<Value> values() {
    Effort effort = effort();
    return Arrays.stream(problem.targets())
        .mapToObj(
            target -> row(rounds.reached(), target, new Amounts.Numeric(events)).value(effort))
        .toList();
  }

  Formula.Probability formula(ExpressionBuilder builder) {
    Amounts in = new Amounts.Symbolic(builder);
    Chances[] reached = rounds.reached(in);
    Expression expression =
        builder.build(
            Arrays.stream(problem.targets())
                .flatMap(
                    target ->
                        IntStream.concat(
                            Arrays.stream(row(reached, target, in).literals()),
                            IntStream.of(Expression.ONE)))
                .toArray());
    return new Formula.Probability(expression, Effort.nodes(Diagram.BACKEND, expression.size()));
  }
}
