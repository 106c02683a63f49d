package relc.internal.lifetime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.testkit.Enumeration;

/** The chain on the states of a network's repairable components, solved with no formula for R. */
final class MarkovChain {
  private final List<Failure.Repairable> laws = new ArrayList<>();
  private final boolean[] works;

  MarkovChain(Network network, Measure measure) {
    int[] ids =
        IntStream.range(0, network.size()).filter(id -> network.component(id).canFail()).toArray();
    Arrays.stream(ids)
        .forEach(id -> laws.add((Failure.Repairable) network.component(id).failure()));
    works = new boolean[1 << ids.length];
    boolean[] up = new boolean[network.size()];
    Arrays.fill(up, true);
    for (int state = 0; state < works.length; state++) {
      for (int i = 0; i < ids.length; i++) {
        up[ids[i]] = (state >> i & 1) == 1;
      }
      works[state] = Enumeration.hops(network, measure, up).isPresent();
    }
  }

  /** Returns the mean time from all up to a failed state, without repair. */
  double timeToFailure() {
    double[] time = new double[works.length];
    for (int state = 0; state < time.length; state++) {
      double rate = 0;
      double later = 0;
      for (int i = 0; i < laws.size(); i++) {
        if ((state >> i & 1) == 1) {
          rate += laws.get(i).lambda();
          later += laws.get(i).lambda() * time[state ^ (1 << i)];
        }
      }
      time[state] = works[state] ? (1 + later) / rate : 0;
    }
    return time[time.length - 1];
  }

  /**
   * Returns the long-run flow from working states to failed ones, and the shares of time up and
   * down.
   */
  double[] frequencyUpDown() {
    double[][] rates = rates();
    double[] share = stationary(rates());
    double[] sums = new double[3];
    for (int from = 0; from < works.length; from++) {
      sums[works[from] ? 1 : 2] += share[from];
      for (int to = 0; to < works.length; to++) {
        sums[0] += works[from] && !works[to] ? share[from] * rates[from][to] : 0;
      }
    }
    return sums;
  }

  /** Returns the chance of working at a time, from all up, by uniformisation. */
  double workingAt(double time, boolean repair) {
    double[][] rates = rates();
    double pace = laws.stream().mapToDouble(law -> law.lambda() + law.mu()).sum();
    double[] now = new double[works.length];
    now[now.length - 1] = Math.exp(-pace * time);
    double working = 0;
    for (int jumps = 1; jumps < 60 + 3 * pace * time; jumps++) {
      double[] next = new double[now.length];
      for (int from = 0; from < now.length; from++) {
        working += works[from] ? now[from] : 0;
        next[from] += now[from] * pace * time / jumps;
        for (int to = 0; to < (repair ? now.length : from); to++) {
          next[to] += now[from] * rates[from][to] * time / jumps;
          next[from] -= now[from] * rates[from][to] * time / jumps;
        }
      }
      now = next;
    }
    return working;
  }

  private double[][] rates() {
    double[][] rates = new double[works.length][works.length];
    for (int state = 0; state < works.length; state++) {
      for (int i = 0; i < laws.size(); i++) {
        rates[state][state ^ (1 << i)] =
            (state >> i & 1) == 1 ? laws.get(i).lambda() : laws.get(i).mu();
      }
    }
    return rates;
  }

  /** The elimination of Grassmann, Taksar and Heyman, which never subtracts. */
  private static double[] stationary(double[][] rates) {
    for (int last = rates.length - 1; last > 0; last--) {
      double leaving = Arrays.stream(rates[last], 0, last).sum();
      for (int from = 0; from < last; from++) {
        rates[from][last] /= leaving;
        for (int to = 0; to < last; to++) {
          rates[from][to] += rates[from][last] * rates[last][to];
        }
      }
    }
    double[] share = new double[rates.length];
    share[0] = 1;
    for (int to = 1; to < share.length; to++) {
      for (int from = 0; from < to; from++) {
        share[to] += share[from] * rates[from][to];
      }
    }
    double total = Arrays.stream(share).sum();
    return Arrays.stream(share).map(weight -> weight / total).toArray();
  }
}
