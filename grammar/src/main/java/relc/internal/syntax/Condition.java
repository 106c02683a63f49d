package relc.internal.syntax;

import java.util.List;

/** What a component must meet to be chosen, as written. */
public sealed interface Condition {
  /** Two numbers, and which of below, equal and above the left may be. */
  record Comparison(Arithmetic left, boolean below, boolean equal, boolean above, Arithmetic right)
      implements Condition {}

  /** {@code ATTR is TEXT}, or {@code ATTR is not TEXT}. */
  record Text(Name attribute, boolean negated, String text) implements Condition {}

  /** Conditions of which all must hold, or else any. */
  record Junction(boolean all, List<Condition> parts) implements Condition {}
}
