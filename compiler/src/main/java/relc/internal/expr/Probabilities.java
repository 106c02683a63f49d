package relc.internal.expr;

/** The p and the q of every component, by id: a point at which to evaluate. It can be changed. */
public final class Probabilities {
  private final double[] pairs;

  /** Starts with every component up. */
  public Probabilities(int components) {
    pairs = new double[2 * components];
    for (int id = 0; id < components; id++) {
      pairs[2 * id] = 1;
    }
  }

  private Probabilities(double[] pairs) {
    this.pairs = pairs;
  }

  public int size() {
    return pairs.length / 2;
  }

  public double p(int component) {
    return pairs[2 * component];
  }

  public double q(int component) {
    return pairs[2 * component + 1];
  }

  /** Sets both numbers, which add up to 1, so that neither has to come from the other. */
  public void set(int component, double p, double q) {
    pairs[2 * component] = p;
    pairs[2 * component + 1] = q;
  }

  public Probabilities copy() {
    return new Probabilities(pairs.clone());
  }

  void copyTo(double[] target, int offset) {
    System.arraycopy(pairs, 0, target, offset, pairs.length);
  }
}
