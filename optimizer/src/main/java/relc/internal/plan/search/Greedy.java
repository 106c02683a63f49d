package relc.internal.plan.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Value;
import relc.internal.model.Unit;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Sorting;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;

/**
 * Buys by gain over cost, many purchases for each gradient. One gradient orders all the moves, as
 * the greedy method for the multiple-choice knapsack problem does. The first share of that order is
 * bought, and the next gradient corrects the rest. Where gradients are cheap the share is one move,
 * and this is the plain greedy method. It serves plans without continuous upgrades.
 */
final class Greedy {
  /** Moves that the ties allow only together, with what they add to the picks so far. */
  private record Step(
      Move first, List<Move> moves, double gain, double cost, int changes, double ratio) {}

  private final PlanProblem problem;
  private final Catalogue catalogue;
  private final WorkLimit workLimit;

  /** The number of gradients that one filling of the budget may take. */
  private final int rounds;

  /** Whether an evaluation costs far more than an estimate of the gains, and is left to the end. */
  private final boolean evaluatesLast;

  Greedy(PlanProblem problem, double effort) {
    this.problem = problem;
    catalogue = problem.catalogue;
    workLimit = problem.workLimit;
    double round =
        200.0 * catalogue.moves().size() + (1.0 + Tuning.GRADIENT_PASSES) * problem.size();
    rounds = (int) Math.max(Tuning.MIN_GREEDY_ROUNDS, effort * Tuning.GREEDY_WORK / round);

    evaluatesLast =
        !problem.hasAllCandidates()
            && problem.requirements.isEmpty()
            && (problem.pricing == null || problem.hasSingleFaults());
  }

  /**
   * Spends what a plan leaves: first from one gradient, so that there is a plan at once, and then
   * with care.
   */
  EvaluatedPlan fill(EvaluatedPlan start) {
    EvaluatedPlan atOnce = problem.hasAllCandidates() ? fill(start, start.picks(), 1) : start;
    return atOnce.orBetter(fill(start, start.picks(), rounds));
  }

  /** Takes the plan of the picks, if that has been evaluated. */
  private EvaluatedPlan fill(@Nullable EvaluatedPlan known, int[] from, int maxRounds) {
    int[] picks = from;
    EvaluatedPlan current = known != null || evaluatesLast ? known : problem.evaluate(picks);
    for (int left = maxRounds; !workLimit.isLate() && (left > 0 || maxRounds > 1); left--) {
      // A stage that is running out of time still spends the money.
      int share = workLimit.isSpent() ? 1 : Math.max(1, left);
      List<Step> order = order(picks, current);
      int count = (order.size() + share - 1) / share;
      if (evaluatesLast && count > 0) {
        picks = with(picks, order.subList(0, count));
        current = null;
        continue;
      }
      EvaluatedPlan before = current;
      for (; count > 0 && !workLimit.isLate(); count /= 2) {
        EvaluatedPlan next = problem.evaluate(with(picks, order.subList(0, count)));
        if (next.beats(Objects.requireNonNull(before))) {
          current = next;
          picks = next.picks();
          break;
        }
      }
      if (count == 0) {
        break;
      }
    }
    return current != null ? current : problem.evaluate(picks);
  }

  private static int[] with(int[] picks, List<Step> steps) {
    int[] more = picks.clone();
    steps.forEach(step -> step.moves.forEach(move -> more[move.item()] = move.pick()));
    return more;
  }

  /**
   * Returns the steps that one estimate of the gains would take: until the requirements are met, or
   * else until the money is spent or no longer pays.
   */
  private List<Step> order(int[] from, @Nullable EvaluatedPlan evaluated) {
    List<Objective> missed = evaluated == null ? List.of() : Gains.missed(problem, evaluated);
    List<Move> open = problem.openMoves(from);
    if (open.isEmpty() || (missed.isEmpty() && problem.goal == null)) {
      return List.of();
    }
    List<Objective> wanted = missed.isEmpty() ? problem.goals : missed;
    Gains gains = Gains.at(problem, wanted, from, catalogue.baseLevels(from), open, 0);
    double need = missed.isEmpty() ? Double.POSITIVE_INFINITY : 0;
    for (Objective objective : missed) {
      Value value = Objects.requireNonNull(evaluated).value(objective);
      double violation = objective.violation(objective.loss(value));
      need +=
          objective.function().measure().unit() == Unit.HOPS ? violation : -Math.expm1(-violation);
    }
    return new Pass(from, open, gains, need).run();
  }

  /** One pass over the moves, with their gains taken to add up. */
  private final class Pass {
    private final int[] picks;
    private final List<Move> open;
    private final Map<Integer, List<Move>> byItem;
    private final DoubleBinaryOperator price;
    private final double minRatio;

    /** By the move's index in the catalogue, and for the pick that each item has so far. */
    private final double[] gains = new double[catalogue.moves().size()];

    private final int[] regions = new int[gains.length];
    private final double[] gained;

    private double funds;
    private int changesLeft;
    private double need;

    Pass(int[] from, List<Move> open, Gains ofOpen, double need) {
      this.open = open;
      this.need = need;
      minRatio = ofOpen.ofMoney();
      picks = from.clone();
      gained = new double[picks.length];
      byItem =
          problem.ties.rows().isEmpty()
              ? Map.of()
              : open.stream().collect(Collectors.groupingBy(Move::item));
      funds = problem.funds(picks);
      changesLeft = problem.changesLeft(picks);
      price = Gains.price(problem, funds, changesLeft);
      for (int i = 0; i < open.size(); i++) {
        regions[open.get(i).index()] = i < ofOpen.regions().length ? ofOpen.regions()[i] : -1;
        gains[open.get(i).index()] = ofOpen.ofMoves()[i];
      }
    }

    List<Step> run() {
      PriorityQueue<Step> queue =
          new PriorityQueue<>(
              Comparator.comparingDouble((Step step) -> -step.ratio)
                  .thenComparingInt(step -> step.first.index()));
      open.forEach(move -> step(move).ifPresent(queue::add));
      workLimit.charge(150L * open.size());
      List<Step> taken = new ArrayList<>();
      BitSet ends = new BitSet();
      Set<Integer> changed = new HashSet<>();
      while (!queue.isEmpty() && need > 0) {
        Step old = queue.remove();
        Step step = step(old.first).orElse(null);
        if (step != null && step.ratio < old.ratio) {
          queue.add(step);
        } else if (step != null
            && regions[step.first.index()] >= 0
            && !changed.add(regions[step.first.index()])) {
          // Its gain is out of date, and it may still beat all that follow.
          if (evaluatesLast && !workLimit.isSpent()) {
            break;
          }
        } else if (step != null
            && step.moves.stream().flatMapToInt(catalogue::newEnds).noneMatch(ends::get)) {
          // New links at one node mostly mend the same cut sets, so the second waits for the next
          // gradient.
          for (Move move : step.moves) {
            catalogue.newEnds(move).forEach(ends::set);
            picks[move.item()] = move.pick();
            gained[move.item()] = gains[move.index()];
          }
          funds -= step.cost;
          changesLeft -= step.changes;
          need -= step.gain;
          taken.add(step);
        }
      }
      return taken;
    }

    /** Returns the step that starts with a move, if it is allowed and pays. */
    private Optional<Step> step(Move first) {
      List<Integer> items = problem.ties.bundle(picks, first.item());
      List<Move> moves = new ArrayList<>(List.of(first));
      for (int item : items.subList(1, items.size())) {
        byItem.getOrDefault(item, List.of()).stream()
            .min(Comparator.comparingDouble(move -> move.choice().cost()))
            .ifPresent(moves::add);
      }
      double gain = 0;
      double cost = 0;
      int changes = 0;
      for (Move move : moves) {
        gain += gains[move.index()] - gained[move.item()];
        cost += move.choice().cost() - catalogue.cost(move.item(), picks);
        changes += picks[move.item()] == 0 ? 1 : 0;
      }
      boolean allowed =
          moves.size() == items.size()
              && cost <= funds
              && changes <= changesLeft
              && problem.ties.allow(picks, items);
      return allowed && gain > Math.max(0, minRatio * cost)
          ? Optional.of(
              new Step(
                  first,
                  moves,
                  gain,
                  cost,
                  changes,
                  Math.min(gain, need) / price.applyAsDouble(cost, changes)))
          : Optional.empty();
    }
  }

  /**
   * Undoes the purchases that bring least for their cost, and spends their money anew: first half
   * of them, and then ever fewer. An early purchase may have lost its worth to later ones.
   */
  EvaluatedPlan exchange(EvaluatedPlan start) {
    EvaluatedPlan best = start;
    int count = catalogue.items();
    while (count > 0 && !workLimit.isSpent() && !problem.objectives().isEmpty()) {
      int[] picks = best.picks();
      List<Move> undo = catalogue.undoing(picks);
      double[] gains =
          Gains.at(problem, Gains.wanted(problem), picks, best.levels(), undo, 0).ofMoves();
      DoubleBinaryOperator price = Gains.price(problem, problem.budget, undo.size());
      count = Math.min(count, (undo.size() + 1) / 2);
      Sorting.falling(
              gains.length,
              i -> gains[i] / price.applyAsDouble(catalogue.cost(undo.get(i).item(), picks), 1))
          .subList(0, count)
          .forEach(i -> picks[undo.get(i).item()] = 0);
      EvaluatedPlan next =
          problem.ties.hold(picks) ? fill(null, picks, Math.max(2, rounds / 4)) : best;
      count = next.beats(best) ? count : count / 2;
      best = best.orBetter(next);
    }
    return best;
  }
}
