package relc.internal.syntax;

import java.util.List;

/** What a component must meet to be chosen, as written. */
public sealed interface Condition {
  /** Two numbers, and one of {@code < <= == != >= >} between them. */
  record Comparison(Arithmetic left, String relation, Arithmetic right) implements Condition {
    /** Returns whether it holds if the left is below the right. */
    public boolean below() {
      return relation.startsWith("<") || relation.equals("!=");
    }

    public boolean equal() {
      return relation.endsWith("=") && !relation.equals("!=");
    }

    public boolean above() {
      return relation.startsWith(">") || relation.equals("!=");
    }
  }

  /** {@code ATTR is TEXT}, or {@code ATTR is not TEXT}. */
  record Text(Name attribute, boolean negated, String text) implements Condition {}

  /** Conditions of which all must hold, or else any. */
  record Junction(boolean all, List<Condition> parts) implements Condition {}
}
