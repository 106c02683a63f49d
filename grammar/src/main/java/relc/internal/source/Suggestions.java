package relc.internal.source;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Hints for a misspelt word, by optimal-string-alignment distance (Damerau, 1964). */
public final class Suggestions {
  private static final int MOST_LISTED = 12;
  private static final int MOST_LISTED_WHOLE = 16;
  private static final int LONGEST_COMPARED = 80;

  private Suggestions() {}

  /** Returns "did you mean" with the nearest known word, or else a list of the known ones. */
  public static CharSequence hint(String word, Collection<String> known, String plural) {
    return nearest(word, known)
        .<CharSequence>map(Hint::meant)
        .orElseGet(
            () ->
                known.isEmpty()
                    ? "there are no " + plural
                    : "the " + plural + " are " + list(known));
  }

  /** Lists words with commas, the first few only if there are many. */
  public static String list(Collection<String> words) {
    if (words.size() <= MOST_LISTED_WHOLE) {
      return String.join(", ", words);
    }
    return words.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
        + " and "
        + (words.size() - MOST_LISTED)
        + " more";
  }

  /** Returns the known word that is nearest, letter case aside, if it is near enough. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    if (word.length() > LONGEST_COMPARED) {
      return Optional.empty();
    }
    String lower = word.toLowerCase(Locale.ROOT);
    String best = null;
    int least = word.length() <= 1 ? 1 : Math.max(1, word.length() / 3) + 1;
    for (String other : known) {
      if (Math.abs(other.length() - word.length()) < least) {
        int distance = distance(lower, other.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          best = other;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        d[i][j] = Math.min(d[i - 1][j - 1] + change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
