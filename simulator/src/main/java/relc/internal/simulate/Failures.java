package relc.internal.simulate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import relc.internal.graph.IntList;
import relc.internal.sampling.Draws;

/**
 * Draws which variables are down, in time that grows with the failures and not with the variables.
 * Each variable throws the points of a Poisson process on a batch of samples, and is down where one
 * lands. A worse law only adds points, so models still share their random numbers. What a chance
 * has beyond {@link #RARE} is drawn for each sample.
 */
final class Failures {
  private static final int BATCH = 256;
  private static final double RARE = 1.0 / 32;
  private static final long POINTS = Draws.key("points");

  private final SampleState state;
  private final Variables variables;
  private final Draws draws = new Draws();
  private final IntList[] samples = new IntList[BATCH];

  /** By variable: the chance that it is up in all samples of a batch. */
  private final double[] spared;

  private final int[] likely;
  private final double[] beyond;
  private final int[] drawn;
  private long batchStream;

  /** Takes a state whose variables never change. */
  Failures(SampleState state) {
    this.state = state;
    variables = state.variables;
    Arrays.setAll(samples, i -> new IntList());
    spared = new double[variables.count];
    for (int v = 0; v < spared.length; v++) {
      spared[v] =
          v > 0 && variables.q[v] == variables.q[v - 1]
              ? spared[v - 1]
              : FastMath.exp(BATCH * FastMath.log1p(-Math.min(RARE, variables.q[v])));
    }
    likely = IntStream.range(0, variables.count).filter(v -> variables.q[v] > RARE).toArray();
    drawn = new int[likely.length];
    beyond = Arrays.stream(likely).mapToDouble(v -> (variables.q[v] - RARE) / (1 - RARE)).toArray();
  }

  void draw(long seed, long sample) {
    long batch = Draws.stream(seed + POINTS, Math.floorDiv(sample, BATCH));
    if (batch != batchStream) {
      fill(batch);
    }
    IntList own = samples[Math.floorMod(sample, BATCH)];
    for (int i = 0; i < own.size(); i++) {
      state.takeDown(own.get(i));
    }
    long stream = Draws.stream(seed, sample);
    // Collecting first keeps a branch that cannot be predicted out of the loop over all of them.
    int count = 0;
    for (int i = 0; i < likely.length; i++) {
      drawn[count] = likely[i];
      double uniform = Draws.uniform(stream, variables.keys[likely[i]]);
      count += (int) (Double.doubleToRawLongBits(uniform - beyond[i]) >>> 63);
    }
    state.takeDown(drawn, 0, count);
    state.work += 30 + spared.length / 24 + 15L * own.size() + 4L * likely.length;
  }

  private void fill(long batch) {
    batchStream = batch;
    for (IntList own : samples) {
      own.clear();
    }
    for (int v = 0; v < spared.length; v++) {
      double product = Draws.uniform(batch, variables.keys[v]);
      if (product >= spared[v]) {
        draws.start(batch, variables.keys[v]);
        for (; product >= spared[v]; product *= draws.nextUniform()) {
          samples[(int) (draws.nextUniform() * BATCH)].add(v);
        }
      }
    }
  }
}
