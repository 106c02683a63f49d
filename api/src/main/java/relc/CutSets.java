package relc;

import java.math.BigInteger;
import java.util.List;
import relc.internal.importance.CutWords;
import relc.internal.importance.Cuts;

/** The minimal sets of components whose failure fails a measure. It is immutable. */
public final class CutSets extends Result {
  private final Cuts cuts;

  CutSets(Cuts cuts) {
    this.cuts = cuts;
  }

  /** Returns how many there are within the order, listed or not. */
  public BigInteger count() {
    return cuts.count();
  }

  /** Returns the names in each listed cut, by falling probability times weight. */
  public List<List<String>> likeliest() {
    return cuts.likeliest().stream().map(Cuts.Cut::names).toList();
  }

  /** Returns the probability of each listed cut, which is NaN for {@code mttf}. */
  public List<Double> probabilities() {
    return cuts.likeliest().stream().map(Cuts.Cut::probability).toList();
  }

  /**
   * Returns the weight of the rows that each listed cut is a minimal cut of; without a family, 1.
   */
  public List<Double> weights() {
    return cuts.likeliest().stream().map(Cuts.Cut::weight).toList();
  }

  /** Returns the members that are in each listed cut only until they are switched out. */
  public List<List<String>> untilSwitched() {
    return cuts.likeliest().stream().map(Cuts.Cut::faulted).toList();
  }

  /** Returns every single point of failure, in the same order. */
  public List<String> singlePoints() {
    return CutWords.singlePoints(cuts);
  }

  /** Returns {@link Grade#EXACT}: no cut within the order is missed. */
  public Grade grade() {
    return Grade.EXACT;
  }

  @Override
  List<?> content() {
    return List.of(
        count(),
        cuts.order(),
        likeliest(),
        probabilities(),
        weights(),
        untilSwitched(),
        singlePoints());
  }

  @Override
  public String toString() {
    return CutWords.summary(cuts);
  }
}
