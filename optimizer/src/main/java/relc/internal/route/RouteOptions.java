package relc.internal.route;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import relc.internal.routing.Forwarding;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.source.Suggestions;

/**
 * How to build routes.
 *
 * @param rounds how long URF-DT runs
 * @param step by how much URF-DT's threshold falls in a round
 */
public record RouteOptions(Algorithm algorithm, Forwarding metric, int rounds, double step) {
  /** With the usual step, the threshold falls from 1 to about 0 in this many rounds. */
  public static final int ROUNDS = 100;

  public static final double STEP = 0.01;

  /** The ways to build a routing DAG. */
  public enum Algorithm {
    MINHOP,
    URF_DT,
    URF_GG;

    public String keyword() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the algorithm that a word such as {@code urf-dt} names. */
    public static Algorithm named(String word) {
      List<String> keywords = Stream.of(values()).map(Algorithm::keyword).toList();
      for (Algorithm algorithm : values()) {
        if (algorithm.keyword().equalsIgnoreCase(word)) {
          return algorithm;
        }
      }
      throw new InputException(
          null, "unknown algorithm '" + word + "'", Suggestions.hint(word, keywords, "algorithms"));
    }
  }

  public RouteOptions {
    if (rounds < 1) {
      throw new InputException(
          null, "there must be at least 1 round", "as in " + Setting.ROUNDS.with(ROUNDS));
    }
    if (!(step > 0 && step <= 1)) {
      throw new InputException(
          null,
          "the threshold's step must be above 0 and at most 1",
          "as in " + Setting.STEP.with(STEP));
    }
  }

  public static RouteOptions of(Algorithm algorithm, Forwarding metric) {
    return new RouteOptions(algorithm, metric, ROUNDS, STEP);
  }
}
