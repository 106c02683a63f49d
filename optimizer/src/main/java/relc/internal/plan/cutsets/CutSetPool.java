package relc.internal.plan.cutsets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Expression;
import relc.internal.expr.Probabilities;
import relc.internal.graph.IntList;
import relc.internal.job.Job;
import relc.internal.model.Failure;
import relc.internal.model.Network;
import relc.internal.plan.problem.Sorting;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;

/**
 * The likely minimal cut sets of a measure, in the network with every candidate. Failed states are
 * sampled from an expression at the plans that a search visits, so a cut set turns up in proportion
 * to its probability there. Each state is reduced and confirmed on the graph, so no bound rests on
 * the sampling. The cut sets of one component are looked for directly, since they would take most
 * of the samples. A sample costs a walk down the expression, and a new cut set some graph searches.
 */
public final class CutSetPool {

  /** Components whose joint failure fails some events. Neither those nor the events ever change. */
  static final class CutSet {
    final int[] members;
    final BitSet events;

    /** As {@link #restorations}, once that has been asked. */
    private double @Nullable [] restorations;

    /** The weight of its events whose probability counts, and of those whose frequency does. */
    final double weight;

    final double frequencyWeight;

    CutSet(int[] members, BitSet events, Unreliability unreliability) {
      weight = unreliability.weight(events, false);
      frequencyWeight = unreliability.weight(events, true);
      this.members = members;
      this.events = events;
    }

    double probability(IntToDoubleFunction q) {
      double product = 1;
      for (int member : members) {
        product *= q.applyAsDouble(member);
      }
      return product;
    }
  }

  /** Looks for the cut set of an index, starting with only the absent parts down. */
  private interface Search {
    @Nullable CutSet find(StructureFunction structure, int index);
  }

  private final Network network;
  final Unreliability unreliability;
  private final Job job;
  private final @Nullable StructureFunction[] byThread = new StructureFunction[Tuning.WORKERS];
  final List<CutSet> cutSets = new ArrayList<>();

  /** An index for finding known cut sets. The last list has those of absent parts alone. */
  private final List<List<CutSet>> byFirstMember = new ArrayList<>();

  private final Set<Set<Integer>> memberSets = new HashSet<>();

  /** The largest q of each component, for which the restorations were worked out. */
  private double[] restoredAt = new double[0];

  /** Lower bounds there on the chance that a lone event holds with each component down, or none. */
  private double[] holdsWithout = new double[0];

  private @Nullable Formula lastFormula;
  private final BitSet triedAlone = new BitSet();
  private final SplittableRandom random = new SplittableRandom(1);

  // The sampling in hand: its absent parts, the work at which it ends, and the searches of a round.
  private int[] absent = new int[0];
  private double end;
  private int roundSize = Tuning.WORKERS;

  public CutSetPool(Network network, Unreliability unreliability, Job job) {
    this.network = network;
    this.unreliability = unreliability;
    this.job = job.alone();
    for (int id = 0; id <= network.size(); id++) {
      byFirstMember.add(new ArrayList<>());
    }
  }

  private StructureFunction structure(int thread) {
    StructureFunction own =
        byThread[thread] != null
            ? byThread[thread]
            : new StructureFunction(network, unreliability.operands(), job);
    byThread[thread] = own;
    return own;
  }

  public int size() {
    return cutSets.size();
  }

  /** Samples from a measure's formulas at a point, given the work of one evaluation. */
  public void sample(List<Formula> formulas, Probabilities point, long size, WorkLimit workLimit) {
    double work =
        Math.max(
            Tuning.MIN_SAMPLING_WORK,
            Math.min(Tuning.MAX_SAMPLING_WORK, Tuning.SAMPLING_EVALUATIONS * size));
    absent = IntStream.range(0, point.size()).filter(id -> point.p(id) == 0).toArray();
    for (int k = 0; k < formulas.size(); k++) {
      end = workLimit.work() + work / formulas.size();
      lastFormula = formulas.get(k);
      sample(formulas.get(k).expression(), unreliability.outputs(formulas, k), point, workLimit);
    }
  }

  /**
   * Samples in doubling batches, until new cut sets are rare or the work is done.
   *
   * @param outputs each event's probability of failure among the expression's outputs, or -1
   */
  private void sample(
      Expression expression, int[] outputs, Probabilities point, WorkLimit workLimit) {
    Evaluator evaluator = new Evaluator(expression);
    evaluator.run(point);
    workLimit.charge(expression.size());
    double tilt = addSingles(expression, outputs, evaluator, point, workLimit);
    if (tilt > 1) {
      evaluator.run(tilted(point, tilt));
      workLimit.charge(expression.size());
    }
    double[] cumulative = new double[outputs.length];
    for (int event = 0; event < cumulative.length; event++) {
      cumulative[event] =
          (outputs[event] < 0 ? 0 : unreliability.weight(event) * evaluator.output(outputs[event]))
              + (event > 0 ? cumulative[event - 1] : 0);
    }
    double total = cumulative[cumulative.length - 1];
    for (int batch = Tuning.FIRST_BATCH; batch <= Tuning.LAST_BATCH && total > 0; batch *= 2) {
      int known = cutSets.size();
      long seed = random.nextLong();
      addAll(
          batch,
          workLimit,
          (structure, index) -> {
            SplittableRandom own = new SplittableRandom(seed + index);
            int found = Arrays.binarySearch(cumulative, own.nextDouble() * total);
            int event = Math.min(cumulative.length - 1, found < 0 ? -found - 1 : found);
            IntList down = new IntList();
            structure.work += 200 + 8L * evaluator.draw(outputs[event], own, down);
            return reduced(
                structure,
                event,
                Arrays.stream(down.toArray()).filter(id -> point.p(id) > 0).distinct().toArray(),
                false);
          });
      if (cutSets.size() - known <= Tuning.NEW_CUT_SET_RATE * tilt * batch
          && batch >= Math.min(Tuning.LARGE_BATCH, 8 * known)) {
        break;
      }
    }
  }

  /**
   * Makes so many searches on the job's threads, or fewer if the sampling must end, and returns how
   * many. A search sees only the cut sets of earlier rounds, so none depends on the threads.
   */
  private int addAll(int count, WorkLimit workLimit, Search search) {
    int done = 0;
    while (done < count
        && workLimit.work() < end
        && !workLimit.isLate()
        && size() < Tuning.MAX_CUT_SETS) {
      int first = done;
      @Nullable CutSet[] found = new CutSet[Math.min(roundSize, count - done)];
      LongAdder work = new LongAdder();
      workLimit
          .job()
          .parallel(
              Tuning.WORKERS,
              (task, thread) -> {
                StructureFunction structure = structure(thread);
                for (int k = task; k < found.length; k += Tuning.WORKERS) {
                  structure.start(absent);
                  found[k] = search.find(structure, first + k);
                  work.add(structure.work);
                }
              });
      for (CutSet cutSet : found) {
        if (cutSet != null
            && memberSets.add(Arrays.stream(cutSet.members).boxed().collect(Collectors.toSet()))) {
          cutSets.add(cutSet);
          boolean drawn =
              cutSet.members.length > 0 && Arrays.binarySearch(absent, cutSet.members[0]) < 0;
          byFirstMember.get(drawn ? cutSet.members[0] : network.size()).add(cutSet);
        }
      }
      workLimit.charge(work.sum());
      done += found.length;
      roundSize =
          (int)
              Math.max(
                  Tuning.WORKERS,
                  Math.min(
                      2.0 * roundSize,
                      Tuning.SAMPLING_ROUND_WORK * found.length / (1 + work.sum())));
    }
    return done;
  }

  /**
   * Tries each component alone, the most important first. Returns the factor on every q at which
   * longer cut sets get about half of the samples.
   */
  private double addSingles(
      Expression expression,
      int[] outputs,
      Evaluator evaluator,
      Probabilities point,
      WorkLimit workLimit) {
    double[] seeds = new double[expression.outputs()];
    double total = 0;
    for (int event = 0; event < outputs.length; event++) {
      if (outputs[event] >= 0) {
        seeds[outputs[event]] += unreliability.weight(event);
        total += unreliability.weight(event) * evaluator.output(outputs[event]);
      }
    }
    int[] failing =
        IntStream.range(0, point.size()).filter(id -> point.p(id) > 0 && point.q(id) > 0).toArray();
    int[] untried = Arrays.stream(failing).filter(id -> !triedAlone.get(id)).toArray();
    if (untried.length > 0) {
      double[] gradient = evaluator.gradient(seeds);
      workLimit.charge(2L * expression.size());
      StructureFunction whole = structure(0);
      whole.start(absent);
      int[] holding =
          IntStream.range(0, outputs.length).filter(event -> !whole.fails(event)).toArray();
      List<Integer> order =
          Sorting.falling(untried.length, k -> -gradient[untried[k]] * point.q(untried[k]));
      int tried =
          addAll(
              order.size(),
              workLimit,
              (structure, index) -> {
                int[] alone = {untried[order.get(index)]};
                structure.set(alone, true);
                OptionalInt failed =
                    Arrays.stream(gradient[alone[0]] < 0 ? holding : new int[0])
                        .filter(structure::fails)
                        .findFirst();
                return failed.isEmpty() ? null : reduced(structure, failed.getAsInt(), alone, true);
              });
      order.subList(0, tried).forEach(k -> triedAlone.set(untried[k]));
    }
    double singles = 0;
    for (CutSet cutSet : cutSets) {
      if (Arrays.stream(cutSet.members).filter(id -> point.p(id) > 0).count() == 1) {
        singles += cutSet.probability(point::q) * (cutSet.weight + cutSet.frequencyWeight);
      }
    }
    double meanQ = Arrays.stream(failing).mapToDouble(point::q).average().orElse(1);
    double maxTilt = Math.min(Tuning.MAX_TILT, Tuning.MAX_TILTED_Q / meanQ);
    return Math.max(1, singles >= total ? maxTilt : Math.min(maxTilt, singles / (total - singles)));
  }

  /** Multiplies the odds of every failure. */
  private static Probabilities tilted(Probabilities point, double tilt) {
    Probabilities tilted = point.copy();
    for (int id = 0; id < point.size(); id++) {
      double sum = point.p(id) + tilt * point.q(id);
      tilted.set(id, point.p(id) / sum, tilt * point.q(id) / sum);
    }
    return tilted;
  }

  /**
   * Reduces a failed state to a minimal cut set, with the absent parts that it needs. Returns null
   * if the state contains a known one.
   */
  private @Nullable CutSet reduced(
      StructureFunction structure, int event, int[] drawn, boolean allNeeded) {
    structure.set(drawn, true);
    if (isKnown(structure, event, drawn) || !structure.fails(event)) {
      return null;
    }
    IntList members = new IntList();
    if (allNeeded) {
      IntStream.of(drawn).forEach(members::add);
    } else {
      structure.minimize(event, drawn, members);
    }
    structure.minimize(event, absent, members);
    BitSet events = new BitSet();
    for (int other = 0; other < unreliability.events(); other++) {
      events.set(other, structure.fails(other));
    }
    return new CutSet(members.toArray(), events, unreliability);
  }

  private boolean isKnown(StructureFunction structure, int event, int[] drawn) {
    for (int k = 0; k <= drawn.length; k++) {
      for (CutSet cutSet :
          byFirstMember.get(k < drawn.length ? drawn[k] : byFirstMember.size() - 1)) {
        if (cutSet.events.get(event) && structure.areDown(cutSet.members)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Returns, for each member of a cut set, a lower bound on the chance that its repair restores any
   * one of the events whose frequency counts. It is empty if there is no such event.
   */
  double[] restorations(CutSet cutSet, double[] maxQ, WorkLimit workLimit) {
    if (!unreliability.hasFrequency()) {
      return new double[0];
    }
    if (!Arrays.equals(maxQ, restoredAt)) {
      restoredAt = maxQ.clone();
      cutSets.forEach(each -> each.restorations = null);
      holdsWithout = holdsWithout(maxQ, workLimit);
    }
    if (cutSet.restorations == null) {
      double[] chances = new double[cutSet.members.length];
      int[] events = cutSet.events.stream().filter(unreliability::isFrequency).toArray();
      int[] unbuilt = IntStream.range(0, maxQ.length).filter(id -> maxQ[id] == 1).toArray();
      StructureFunction structure = structure(0);
      for (int k = 0; k < chances.length && !workLimit.isLate(); k++) {
        structure.start(unbuilt);
        structure.set(cutSet.members, true);
        chances[k] = structure.leastChance(events, cutSet.members[k], maxQ);
        if (chances.length <= 2) {
          int other = chances.length == 1 ? maxQ.length : cutSet.members[1 - k];
          chances[k] = Math.max(chances[k], holdsWithout[other]);
        }
        workLimit.charge(structure.work);
      }
      cutSet.restorations = chances;
    }
    return cutSet.restorations;
  }

  /**
   * A path set that spans a large network is far less likely than the event. One gradient does
   * better.
   */
  private double[] holdsWithout(double[] maxQ, WorkLimit workLimit) {
    double[] holds = new double[maxQ.length + 1];
    if (unreliability.events() == 1 && lastFormula instanceof Formula.Probability formula) {
      Probabilities point = new Probabilities(maxQ.length);
      IntStream.range(0, maxQ.length).forEach(id -> point.set(id, 1 - maxQ[id], maxQ[id]));
      Evaluator evaluator = new Evaluator(formula.expression());
      evaluator.run(point);
      double works = evaluator.output(Formula.Probability.VALUE) - Value.ROUNDING;
      double[] gradient = evaluator.gradient(1);
      Arrays.setAll(holds, id -> works - (id < maxQ.length ? point.p(id) * gradient[id] : 0));
      workLimit.charge(Tuning.GRADIENT_PASSES * (long) formula.expression().size());
    }
    return holds;
  }

  /**
   * Returns the unreliability in the rare-event approximation, and adds to each component's share
   * what the cut sets with that component make of it.
   */
  public double estimate(
      Failure[] laws, Probabilities point, double[] shares, WorkLimit workLimit) {
    double sum = 0;
    for (CutSet cutSet : cutSets) {
      double repair = 0;
      for (int member : cutSet.members) {
        repair += laws[member].mu();
      }
      double share =
          cutSet.probability(point::q) * (cutSet.weight + repair * cutSet.frequencyWeight);
      for (int member : cutSet.members) {
        shares[member] += share;
      }
      sum += share;
      workLimit.charge(5L * cutSet.members.length);
    }
    return sum;
  }
}
