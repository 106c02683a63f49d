package relc.internal.simulate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import relc.internal.sampling.Draws;

/**
 * Some sets of variables, of which one is picked and forced down. That is a density of states whose
 * ratio to the true one is known for every state, as in Karp and Luby's estimator of a union.
 */
final class CutMixture implements Serializable {
  private static final long serialVersionUID = 1;

  /** This share of a family's picks is even over the cuts, so that light rows get samples too. */
  private static final double EVEN = 0.15;

  /**
   * @param chance that all its variables are down
   * @param share of the rows that it cuts off
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Cut(int[] variables, double chance, double share) implements Serializable {}

  final List<Cut> cuts;

  /** The sum of each cut's chance times its share. */
  final double mass;

  private final double[] cumulative;
  private final double[] ratios;

  /** Each cut is chained to its least likely variable. */
  private final int[] firstCut;

  private final int[] nextCut;

  CutMixture(List<Cut> cuts, SampledProblem problem) {
    this.cuts = List.copyOf(cuts);
    mass = cuts.stream().mapToDouble(cut -> cut.chance * cut.share).sum();
    cumulative = new double[cuts.size()];
    ratios = new double[cuts.size()];
    nextCut = new int[cuts.size()];
    firstCut = new int[cuts.isEmpty() ? 0 : problem.variables.count];
    Arrays.fill(firstCut, -1);
    double[] worths = cuts.stream().mapToDouble(cut -> worth(cut, problem.variables)).toArray();
    double all = Arrays.stream(worths).sum();
    double even = all == 0 ? 1 : problem.family ? EVEN : 0;
    for (int i = 0; i < cuts.size(); i++) {
      Cut cut = cuts.get(i);
      double pick = even / cuts.size() + (all == 0 ? 0 : (1 - even) * worths[i] / all);
      cumulative[i] = pick + (i == 0 ? 0 : cumulative[i - 1]);
      ratios[i] = pick / cut.chance;
      int rarest = cut.variables[0];
      for (int v : cut.variables) {
        rarest = problem.variables.q[v] < problem.variables.q[rarest] ? v : rarest;
      }
      nextCut[i] = firstCut[rarest];
      firstCut[rarest] = i;
    }
  }

  /** Where the measure needs rates, a cut counts as often as it is mended. */
  private static double worth(Cut cut, Variables variables) {
    double rate =
        Arrays.stream(cut.variables)
            .mapToDouble(v -> variables.laws[v].lambda() > 0 ? variables.laws[v].mu() : 0)
            .sum();
    return cut.chance * cut.share * (rate > 0 ? rate : 1);
  }

  /** Takes down the cut that a uniform number picks. */
  void force(double uniform, SampleState state) {
    int[] picked = cuts.get(Draws.pick(cumulative, uniform)).variables;
    state.takeDown(picked, 0, picked.length);
  }

  /** Returns how many times likelier a state is under the mixture than in truth. */
  double ratio(SampleState state) {
    double sum = 0;
    for (int i = 0; firstCut.length > 0 && i < state.down.size(); i++) {
      for (int cut = firstCut[state.down.get(i)]; cut >= 0; cut = nextCut[cut]) {
        int[] own = cuts.get(cut).variables;
        int down = 0;
        while (down < own.length && state.isDown(own[down])) {
          down++;
        }
        sum += down == own.length ? ratios[cut] : 0;
        state.work += 15;
      }
    }
    return sum;
  }
}
