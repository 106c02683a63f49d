package relc.internal.measure;

import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.source.InputException;

/**
 * A measure compiled once, as a function of one probability or of one failure law for each
 * component. It holds scratch space, so each thread needs its own {@link #copy}.
 *
 * <p>The methods that take laws serve every kind of measure. Those that take a point serve all but
 * mttf and mtbf, which do not follow from probabilities; for those they throw an InputException.
 */
public interface CompiledMeasure {
  /** What {@link #formula} is to the measure. */
  enum Standing {
    /** The measure itself, at every point. */
    EXACT,
    /** The measure wherever the neighbours rank as in the network that was compiled: rrurf. */
    LOCAL,
    /** Only the reliability from which the measure is derived: mttf and mtbf. */
    UNDERLYING
  }

  Measure measure();

  /** Returns the formula that the function rests on. */
  Formula formula();

  Standing standing();

  /**
   * Returns the point that stands for a network with the components of the one compiled: at the
   * measure's time if it has one, at time 0 for mttf, and else in the long run.
   */
  Probabilities point(Network network);

  Value evaluate(Probabilities point);

  /** Returns the value, and fills {@code gradient} with its derivative by each component's p. */
  Value differentiate(Probabilities point, double[] gradient);

  /**
   * Returns the value with a failure law for each component id; {@link Points#laws} gives those of
   * a network. A candidate that is not built, or a component taken out, has the law {@link
   * Points#ABSENT}. Only the laws of components that were compiled as variables count.
   *
   * @throws InputException naming a component that matters and whose law lacks a needed rate
   */
  Value evaluate(Failure[] laws);

  /**
   * Returns the value as {@link #evaluate(Failure[])} does, and fills {@code gradient} with its
   * exact derivative by each component's lambda, with mu held, or by its q if its law has no rates.
   * So a monotone measure has no positive entry. For mttf and mtbf the entry of a law without rates
   * is 0, and so are all entries where the value is not finite.
   */
  Value differentiate(Failure[] laws, double[] gradient);

  /**
   * Returns whether a better component can never lower the value. Better means built rather than
   * absent, a higher p, or a lower lambda at the same mu; between any two laws, it means a higher p
   * from {@link Points#chance}, or for mttf a lower lambda. It is false for ehc, mtbf and urf.
   */
  boolean isMonotone();

  CompiledMeasure copy();
}
