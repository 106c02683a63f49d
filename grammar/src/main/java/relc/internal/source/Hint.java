package relc.internal.source;

import java.util.ArrayList;
import java.util.List;

/**
 * A hint that says exactly what to write, with the edits that an editor can offer for it. It stands
 * wherever the plain text of a hint does.
 */
public record Hint(String text, List<Edit> edits) implements CharSequence {
  /** A change to a model. */
  public record Edit(Action action, String text) {}

  /** Where the text of an edit goes. */
  public enum Action {
    /** In the place of the diagnostic's span. */
    REPLACE,
    /** Before the span. */
    PREFIX,
    /** On a new line at the end of the model. */
    APPEND
  }

  public static Hint of(CharSequence hint) {
    return hint instanceof Hint same ? same : new Hint(hint.toString(), List.of());
  }

  public static Hint replacing(String text, String replacement) {
    return new Hint(text, List.of(new Edit(Action.REPLACE, replacement)));
  }

  /** Returns the hint "advice: statement". */
  public static Hint adding(String advice, String statement) {
    return new Hint(advice + ": " + statement, List.of(new Edit(Action.APPEND, statement)));
  }

  /** Returns several hints as one, each on its own line. */
  public static Hint lines(List<? extends CharSequence> hints) {
    List<Edit> edits = new ArrayList<>();
    for (CharSequence hint : hints) {
      edits.addAll(of(hint).edits);
    }
    return new Hint(String.join("\n", hints), List.copyOf(edits));
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public char charAt(int index) {
    return text.charAt(index);
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.subSequence(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}
