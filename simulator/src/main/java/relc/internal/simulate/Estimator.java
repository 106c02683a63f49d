package relc.internal.simulate;

import relc.internal.sampling.Sampler;
import relc.internal.sampling.Tally;

/** A sampler of a blueprint, which can read its own tally. */
abstract class Estimator implements Sampler {
  private static final long serialVersionUID = 1;

  final Blueprint blueprint;
  final long seed;

  Estimator(Blueprint blueprint, long seed) {
    this.blueprint = blueprint;
    this.seed = seed;
  }

  abstract Estimate read(Tally tally);

  @Override
  public long steps() {
    return blueprint.steps();
  }

  @Override
  public long workerBytes() {
    return blueprint.sceneBytes();
  }
}
