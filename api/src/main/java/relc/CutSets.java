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

  /** Returns the names in each listed cut, the likeliest cut first. */
  public List<List<String>> likeliest() {
    return cuts.likeliest().stream().map(Cuts.Cut::names).toList();
  }

  /** Returns the probability of each listed cut, which is NaN for {@code mttf}. */
  public List<Double> probabilities() {
    return cuts.likeliest().stream().map(Cuts.Cut::probability).toList();
  }

  /** Returns every single point of failure, the likeliest first. */
  public List<String> singlePoints() {
    return cuts.singlePoints().stream().map(cut -> cut.names().get(0)).toList();
  }

  /** Returns {@link Grade#EXACT}: no cut within the order is missed. */
  public Grade grade() {
    return Grade.EXACT;
  }

  @Override
  List<?> content() {
    return List.of(count(), cuts.order(), likeliest(), probabilities(), singlePoints());
  }

  @Override
  public String toString() {
    return CutWords.summary(cuts);
  }
}
