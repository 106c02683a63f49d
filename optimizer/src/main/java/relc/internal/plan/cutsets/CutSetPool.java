package relc.internal.plan.cutsets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import relc.internal.backend.Formula;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.graph.IntList;
import relc.internal.job.Job;
import relc.internal.model.Network;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;

/**
 * The likely minimal cut sets of a measure, in the network with every candidate. Failed states are
 * sampled from an expression at the plans that a search visits, so a cut set turns up in proportion
 * to its probability there. Each state is reduced and confirmed on the graph, so no bound rests on
 * the sampling. A sample costs a walk down the expression, and a new cut set some graph searches.
 */
public final class CutSetPool {

  /** Components whose joint failure fails some events. Neither field is ever changed. */
  static final class CutSet {
    final int[] members;
    final BitSet events;

    CutSet(int[] members, BitSet events) {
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

  /** Samples at a point, in doubling batches, until new cut sets are rare or the work is done. */
  public void sample(
      Formula formula,
      Evaluator evaluator,
      Probabilities point,
      double maxWork,
      WorkLimit workLimit) {
    int[] absent = IntStream.range(0, point.size()).filter(id -> point.p(id) == 0).toArray();
    int[] outputs = unreliability.outputs(formula);
    double end = workLimit.work() + maxWork;
    BooleanSupplier going =
        () -> workLimit.work() < end && !workLimit.isLate() && cutSets.size() < Tuning.MAX_CUT_SETS;
    evaluator.run(point);
    workLimit.charge(formula.expression().size());
    double[] cumulative = new double[outputs.length];
    for (int event = 0; event < cumulative.length; event++) {
      cumulative[event] =
          unreliability.weight(event) * evaluator.output(outputs[event])
              + (event > 0 ? cumulative[event - 1] : 0);
    }
    double total = cumulative[cumulative.length - 1];
    structure.set(absent, true);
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
      if (cutSets.size() - known <= Tuning.NEW_CUT_SET_RATE * batch && batch >= 8 * known) {
        break;
      }
    }
    structure.set(absent, false);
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
    int first = members.isEmpty() ? byFirstMember.size() - 1 : members.get(0);
    structure.minimize(event, absent, members);
    BitSet events = new BitSet();
    for (int other = 0; other < structure.events(); other++) {
      events.set(other, structure.fails(other));
    }
    CutSet cutSet = new CutSet(members.toArray(), events);
    cutSets.add(cutSet);
    byFirstMember.get(first).add(cutSet);
    structure.set(drawn, false);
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
   * Returns each component's Fussell-Vesely importance at a point, in the rare-event approximation
   * and not normalised.
   */
  public double[] importance(Probabilities point) {
    double[] sums = new double[point.size()];
    for (CutSet cutSet : cutSets) {
      double chance = cutSet.probability(point::q);
      double share = chance == 0 ? 0 : chance * unreliability.weight(cutSet.events);
      for (int member : cutSet.members) {
        sums[member] += share;
      }
    }
    return sums;
  }
}
