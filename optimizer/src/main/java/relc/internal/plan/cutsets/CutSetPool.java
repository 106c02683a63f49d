package relc.internal.plan.cutsets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Formula;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.graph.IntList;
import relc.internal.job.Job;
import relc.internal.model.Failure;
import relc.internal.model.Network;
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

  private final Unreliability unreliability;
  private final StructureFunction structure;
  private final List<CutSet> cutSets = new ArrayList<>();

  /** An index for finding known cut sets. The last list has those of absent parts alone. */
  private final List<List<CutSet>> byFirstMember = new ArrayList<>();

  /** The largest q of each component, for which the restorations were worked out. */
  private double[] restoredAt = new double[0];

  private final BitSet triedAlone = new BitSet();
  private final SplittableRandom random = new SplittableRandom(1);

  public CutSetPool(Network network, Unreliability unreliability, Job job) {
    this.unreliability = unreliability;
    structure = new StructureFunction(network, unreliability.operands(), job);
    for (int id = 0; id <= network.size(); id++) {
      byFirstMember.add(new ArrayList<>());
    }
  }

  Unreliability unreliability() {
    return unreliability;
  }

  List<CutSet> cutSets() {
    return cutSets;
  }

  public int size() {
    return cutSets.size();
  }

  /**
   * Samples at a point, in doubling batches, until new cut sets are rare or the work is done.
   *
   * @param outputs each event's probability of failure among the formula's outputs, or -1
   */
  public void sample(
      Formula formula,
      int[] outputs,
      Evaluator evaluator,
      Probabilities point,
      double maxWork,
      WorkLimit workLimit) {
    int[] absent = IntStream.range(0, point.size()).filter(id -> point.p(id) == 0).toArray();
    double end = workLimit.work() + maxWork;
    BooleanSupplier going =
        () -> workLimit.work() < end && !workLimit.isLate() && cutSets.size() < Tuning.MAX_CUT_SETS;
    evaluator.run(point);
    workLimit.charge(formula.expression().size());
    structure.set(absent, true);
    double tilt = addSingles(formula, outputs, evaluator, point, absent, going, workLimit);
    if (tilt > 1) {
      evaluator.run(tilted(point, tilt));
      workLimit.charge(formula.expression().size());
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
      for (int k = 0; k < batch && going.getAsBoolean(); k++) {
        int found = Arrays.binarySearch(cumulative, random.nextDouble() * total);
        int event = Math.min(cumulative.length - 1, found < 0 ? -found - 1 : found);
        IntList down = new IntList();
        int visits = evaluator.draw(outputs[event], random, down);
        IntStream drawn = Arrays.stream(down.toArray()).filter(id -> point.p(id) > 0).distinct();
        addMinimal(event, drawn.toArray(), absent);
        workLimit.charge(200 + 8L * visits + structure.takeWork());
      }
      if (cutSets.size() - known <= Tuning.NEW_CUT_SET_RATE * tilt * batch
          && batch >= Math.min(Tuning.LARGE_BATCH, 8 * known)) {
        break;
      }
    }
    structure.set(absent, false);
  }

  /**
   * Tries each component alone, the most important first. Returns the factor on every q at which
   * longer cut sets get about half of the samples.
   */
  private double addSingles(
      Formula formula,
      int[] outputs,
      Evaluator evaluator,
      Probabilities point,
      int[] absent,
      BooleanSupplier going,
      WorkLimit workLimit) {
    double[] seeds = new double[formula.expression().outputs()];
    double total = 0;
    for (int event = 0; event < outputs.length; event++) {
      if (outputs[event] >= 0) {
        seeds[outputs[event]] += unreliability.weight(event);
        total += unreliability.weight(event) * evaluator.output(outputs[event]);
      }
    }
    int[] failing =
        IntStream.range(0, point.size()).filter(id -> point.p(id) > 0 && point.q(id) > 0).toArray();
    if (Arrays.stream(failing).anyMatch(id -> !triedAlone.get(id))) {
      double[] gradient = evaluator.gradient(seeds);
      int[] holding =
          IntStream.range(0, outputs.length).filter(event -> !structure.fails(event)).toArray();
      workLimit.charge(2L * formula.expression().size());
      for (int id :
          Arrays.stream(failing)
              .boxed()
              .sorted(Comparator.comparingDouble(id -> gradient[id] * point.q(id)))
              .toList()) {
        if (!triedAlone.get(id) && going.getAsBoolean()) {
          triedAlone.set(id);
          if (gradient[id] < 0) {
            addSingle(id, holding, absent);
          }
          workLimit.charge(structure.takeWork());
        }
      }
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

  private void addSingle(int id, int[] events, int[] absent) {
    int[] alone = {id};
    structure.set(alone, true);
    OptionalInt failed = Arrays.stream(events).filter(structure::fails).findFirst();
    if (failed.isPresent() && !isKnown(failed.getAsInt(), alone)) {
      IntList members = new IntList();
      members.add(id);
      add(failed.getAsInt(), members, absent);
    }
    structure.set(alone, false);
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

  /** Reduces a failed state to a minimal cut set and adds that, unless it contains a known one. */
  private void addMinimal(int event, int[] drawn, int[] absent) {
    structure.set(drawn, true);
    if (isKnown(event, drawn) || !structure.fails(event)) {
      structure.set(drawn, false);
      return;
    }
    IntList members = new IntList();
    structure.minimize(event, drawn, members);
    add(event, members, absent);
    structure.set(drawn, false);
  }

  /** Adds the cut set of some members that are down, with the absent parts that it needs. */
  private void add(int event, IntList members, int[] absent) {
    int first = members.isEmpty() ? byFirstMember.size() - 1 : members.get(0);
    structure.minimize(event, absent, members);
    BitSet events = new BitSet();
    for (int other = 0; other < structure.events(); other++) {
      events.set(other, structure.fails(other));
    }
    CutSet cutSet = new CutSet(members.toArray(), events, unreliability);
    cutSets.add(cutSet);
    byFirstMember.get(first).add(cutSet);
    structure.set(absent, true);
  }

  private boolean isKnown(int event, int[] drawn) {
    for (int k = 0; k <= drawn.length; k++) {
      for (CutSet cutSet :
          byFirstMember.get(k < drawn.length ? drawn[k] : byFirstMember.size() - 1)) {
        if (cutSet.events.get(event) && isDown(cutSet)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isDown(CutSet cutSet) {
    for (int member : cutSet.members) {
      if (!structure.isDown(member)) {
        return false;
      }
    }
    return true;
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
    }
    if (cutSet.restorations == null) {
      double[] chances = new double[cutSet.members.length];
      int[] events = cutSet.events.stream().filter(unreliability::isFrequency).toArray();
      int[] unbuilt = IntStream.range(0, maxQ.length).filter(id -> maxQ[id] == 1).toArray();
      for (int k = 0; k < chances.length && !workLimit.isLate(); k++) {
        structure.set(unbuilt, true);
        structure.set(cutSet.members, true);
        chances[k] = structure.leastChance(events, cutSet.members[k], maxQ);
        workLimit.charge(structure.takeWork());
      }
      structure.set(unbuilt, false);
      structure.set(cutSet.members, false);
      cutSet.restorations = chances;
    }
    return cutSet.restorations;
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
