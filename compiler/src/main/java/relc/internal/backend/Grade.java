package relc.internal.backend;

import java.util.Locale;

/** How sure a number is, from the surest down. */
public enum Grade {
  /** Its bounds are the value itself. */
  EXACT,
  /** It lies within proved bounds. */
  PROVED,
  /** It rests on samples, and its bounds are a 95% confidence interval. */
  ESTIMATE;

  /** Returns the word that JSON and tables use. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
