package relc.internal.source;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
    /** The same, but the text is a name, which may need quotes. */
    NAME,
    /** In the place of the last part of the quoted path that the span marks. */
    FILE_NAME,
    /** Before the span. */
    PREFIX,
    /** On a new line at the end of the model. */
    APPEND
  }

  public Hint(String text, Action action, String written) {
    this(text, List.of(new Edit(action, written)));
  }

  public static Hint meant(String name) {
    return new Hint("did you mean '" + name + "'?", Action.NAME, name);
  }

  public static Hint quoting(String name) {
    String quoted = '"' + name + '"';
    return new Hint("as a name it needs quotes: " + quoted, Action.REPLACE, quoted);
  }

  /** Returns the hint "advice: statement". */
  public static Hint adding(String advice, String statement) {
    return new Hint(advice + ": " + statement, Action.APPEND, statement);
  }

  /** Returns several hints as one, each on its own line. */
  public static Hint lines(List<? extends CharSequence> hints) {
    List<Edit> edits = new ArrayList<>();
    for (CharSequence hint : hints) {
      edits.addAll(editsOf(hint));
    }
    return new Hint(String.join("\n", hints), List.copyOf(edits));
  }

  static List<Edit> editsOf(@Nullable CharSequence hint) {
    return hint instanceof Hint exact ? exact.edits : List.of();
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
