package relc;

import relc.internal.importance.Importance;
import relc.internal.importance.ImportanceWords;

/**
 * How much one component matters to a measure. A number that does not apply is NaN. It is
 * immutable.
 */
public final class ComponentImportance {
  private final Importance.Entry entry;

  private final Importance rated;

  ComponentImportance(Importance rated, Importance.Entry entry) {
    this.rated = rated;
    this.entry = entry;
  }

  /** Returns the component's name. */
  public String component() {
    return entry.component().name();
  }

  /** Returns the derivative of the measure by the component's p. */
  public double birnbaum() {
    return entry.birnbaum();
  }

  /** Returns a proved lower bound on {@link #birnbaum}, from which the other numbers follow. */
  public double birnbaumLow() {
    return entry.ranges().birnbaum().low();
  }

  /** Returns a proved upper bound on {@link #birnbaum}. */
  public double birnbaumHigh() {
    return entry.ranges().birnbaum().high();
  }

  /** Returns the share of 1 - value that goes if the component never fails. */
  public double criticality() {
    return entry.criticality();
  }

  /** Returns how many times as likely failure is with the component down. */
  public double raw() {
    return entry.raw();
  }

  /** Returns how many times less likely failure is with the component perfect. */
  public double rrw() {
    return entry.rrw();
  }

  /** Returns the measure with the component down. */
  public double without() {
    return entry.without();
  }

  /**
   * Returns what its failures add to a total; for a mean of long-run probabilities, in weighted
   * hours a year.
   */
  public double contribution() {
    return rated.contribution(entry).value();
  }

  @Override
  public String toString() {
    return String.join(" ", ImportanceWords.row(rated, entry));
  }
}
