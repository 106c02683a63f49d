package relc.internal.importer.rows;

import java.util.function.Function;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Token;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.Span;

/** The tokens of a file, one at a time. */
public final class Tokens {
  private static final int LONGEST_QUOTED = 30;

  private final Source source;
  private final Lexer lexer;
  private Token next;

  public Tokens(Source source, Function<CharStream, Lexer> language) {
    this.source = source;
    lexer = language.apply(CharStreams.fromString(source.text()));
    next = lexer.nextToken();
  }

  public int type() {
    return next.getType();
  }

  public boolean atEnd() {
    return type() == Token.EOF;
  }

  /** Returns the place of the next token. */
  public Span span() {
    return Span.of(source, next, null);
  }

  /** Returns the text of the next token, and moves past it. */
  public String take() {
    String text = next.getText();
    next = lexer.nextToken();
    return text;
  }

  /** Moves past the next token if it is of this type. */
  public boolean skip(int type) {
    boolean found = type() == type;
    if (found) {
      next = lexer.nextToken();
    }
    return found;
  }

  public InputException expected(String what, String hint) {
    String text = next.getText();
    if (text.equals("\"")) {
      return span().error("this quote is never closed", "look for a missing quote here or above");
    }
    String found =
        atEnd()
            ? "the end of the file"
            : "'"
                + text.substring(0, Math.min(text.length(), LONGEST_QUOTED)).replace('\n', ' ')
                + "'";
    return new InputException(
        span(),
        "expected " + what + ", but found " + found,
        atEnd() ? "the file may be cut short" : hint);
  }
}
