package relc.internal.plan.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import relc.internal.backend.Formula;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.graph.IntList;
import relc.internal.job.Job;
import relc.internal.model.Network;
import relc.internal.plan.problem.WorkLimit;

/**
 * The likely cuts of a measure, in the network with every candidate. It draws failed states from an
 * expression at the plans that a search looks at, so a cut turns up by its share of the downtime
 * there. Each is then shrunk and confirmed on the graph, so no bound rests on the draws.
 */
public final class LikelyCuts {
  private static final int FIRST_BATCH = 64;
  private static final int LAST_BATCH = 1 << 14;

  /** It stops once a smaller share of the draws than this is new. */
  private static final double RARE = 1e-3;

  private static final int MOST_CUTS = 20_000;

  /** Components that fail some rows while all of them are down. Neither part is ever changed. */
  static final class Cut {
    final int[] members;
    final BitSet rows;

    Cut(int[] members, BitSet rows) {
      this.members = members;
      this.rows = rows;
    }
  }

  private final Downtime downtime;
  private final Outages outages;
  private final List<Cut> cuts = new ArrayList<>();

  /** By its first member, so that a state is held against few cuts. */
  private final List<List<Cut>> byFirst = new ArrayList<>();

  private final SplittableRandom random = new SplittableRandom(1);

  public LikelyCuts(Network network, Downtime downtime, Job job) {
    this.downtime = downtime;
    outages = new Outages(network, downtime.parts(), job);
    for (int id = 0; id <= network.size(); id++) {
      byFirst.add(new ArrayList<>());
    }
  }

  Downtime downtime() {
    return downtime;
  }

  List<Cut> cuts() {
    return cuts;
  }

  public int size() {
    return cuts.size();
  }

  /** Finds the cuts that matter at a point, in about so much work. */
  public void learn(
      Formula formula,
      Evaluator evaluator,
      Probabilities point,
      double mostWork,
      WorkLimit allowance) {
    int[] absent = IntStream.range(0, point.size()).filter(id -> point.p(id) == 0).toArray();
    int[] outputs = downtime.outputs(formula);
    double end = allowance.work() + mostWork;
    BooleanSupplier going =
        () -> allowance.work() < end && !allowance.isLate() && cuts.size() < MOST_CUTS;
    evaluator.run(point);
    allowance.charge(formula.expression().size());
    double[] shares = new double[outputs.length];
    Arrays.setAll(shares, row -> downtime.weight(row) * evaluator.output(outputs[row]));
    for (int row = 1; row < shares.length; row++) {
      shares[row] += shares[row - 1];
    }
    outages.set(absent, true);
    for (int batch = FIRST_BATCH;
        batch <= LAST_BATCH && shares[shares.length - 1] > 0;
        batch *= 2) {
      int known = cuts.size();
      for (int k = 0; k < batch && going.getAsBoolean(); k++) {
        int found = Arrays.binarySearch(shares, random.nextDouble() * shares[shares.length - 1]);
        int row = Math.min(shares.length - 1, found < 0 ? -found - 1 : found);
        IntList down = new IntList();
        int visits = evaluator.draw(outputs[row], random, down);
        consider(
            row,
            Arrays.stream(down.toArray()).filter(id -> point.p(id) > 0).distinct().toArray(),
            absent);
        allowance.charge(200 + 8L * visits + outages.takeWork());
      }
      if (cuts.size() - known <= RARE * batch && batch >= 8 * known) {
        break;
      }
    }
    outages.set(absent, false);
  }

  private void consider(int row, int[] drawn, int[] absent) {
    outages.set(drawn, true);
    if (isKnown(row, drawn) || !outages.fails(row)) {
      outages.set(drawn, false);
      return;
    }
    IntList members = new IntList();
    outages.shrink(row, drawn, members);
    int first = members.isEmpty() ? byFirst.size() - 1 : members.get(0);
    outages.shrink(row, absent, members);
    BitSet rows = new BitSet();
    for (int other = 0; other < outages.rows(); other++) {
      rows.set(other, outages.fails(other));
    }
    Cut cut = new Cut(members.toArray(), rows);
    cuts.add(cut);
    byFirst.get(first).add(cut);
    outages.set(drawn, false);
    outages.set(absent, true);
  }

  private boolean isKnown(int row, int[] drawn) {
    for (int k = 0; k <= drawn.length; k++) {
      for (Cut cut : byFirst.get(k < drawn.length ? drawn[k] : byFirst.size() - 1)) {
        if (cut.rows.get(row) && isDown(cut)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isDown(Cut cut) {
    for (int member : cut.members) {
      if (!outages.isDown(member)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns, for each component, about how much downtime lies in the cuts through it at a point.
   */
  public double[] through(Probabilities point) {
    double[] sums = new double[point.size()];
    for (Cut cut : cuts) {
      double chance = 1;
      for (int member : cut.members) {
        chance *= point.q(member);
      }
      double share =
          chance == 0 ? 0 : chance * cut.rows.stream().mapToDouble(downtime::weight).sum();
      for (int member : cut.members) {
        sums[member] += share;
      }
    }
    return sums;
  }
}
