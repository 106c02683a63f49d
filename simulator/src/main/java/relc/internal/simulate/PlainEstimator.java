package relc.internal.simulate;

import relc.internal.sampling.Tally;

/** The share of sampled states in which the terminals connect. */
final class PlainEstimator extends Estimator {
  private static final long serialVersionUID = 1;

  PlainEstimator(Blueprint blueprint, long seed) {
    super(blueprint, seed);
  }

  @Override
  public Worker newWorker() {
    Scene scene = new Scene(blueprint);
    return (index, tally) -> {
      scene.fail(scene.begin(seed, index));
      tally.observe(scene.works() ? 1 : 0);
    };
  }

  @Override
  Estimate read(Tally tally) {
    return Estimate.ofShare(tally, "plain");
  }
}
