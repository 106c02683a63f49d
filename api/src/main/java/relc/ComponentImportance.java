package relc;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.importance.Importance;
import relc.internal.importance.ImportanceWords;

/**
 * How much one component matters to a measure. A number that does not apply is NaN. It is
 * immutable.
 */
public final class ComponentImportance extends Result {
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

  /**
   * Returns a lower bound on {@link #birnbaum}, as sure as the {@link #grade}. The other numbers
   * follow from it.
   */
  public double birnbaumLow() {
    return entry.ranges().birnbaum().low();
  }

  /** Returns an upper bound on {@link #birnbaum}, as sure as the {@link #grade}. */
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
   * Returns the value less what it would be if the component never failed, or for a probability
   * that of 1 - value. For a mean of long-run probabilities it is in weighted hours a year.
   */
  public double contribution() {
    return rated.contribution(entry).value();
  }

  /** Returns how sure these numbers are. */
  public Grade grade() {
    return entry.intervals() == null
        ? Grade.EXACT
        : Grade.weakest(Stream.of(Grade.PROVED, Grade.of(rated.value())));
  }

  @Override
  List<?> content() {
    return List.of(
        component(),
        birnbaum(),
        criticality(),
        raw(),
        rrw(),
        without(),
        contribution(),
        entry.ranges(),
        grade());
  }

  @Override
  public String toString() {
    List<String> header = ImportanceWords.header(rated.measure());
    List<String> cells = ImportanceWords.row(rated, entry);
    return IntStream.range(1, cells.size())
        .filter(i -> !cells.get(i).isEmpty())
        .mapToObj(i -> header.get(i) + " " + cells.get(i))
        .collect(Collectors.joining(", ", component() + ": ", ""));
  }
}
