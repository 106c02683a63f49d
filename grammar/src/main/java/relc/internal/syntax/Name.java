package relc.internal.syntax;

import java.util.Locale;
import relc.internal.source.Located;
import relc.internal.source.Span;

/** A name as written, without its quotes. */
public record Name(String text, boolean quoted, Span span) implements Located {
  /** Returns whether this is the given keyword: unquoted, in any letter case. */
  public boolean is(String keyword) {
    return !quoted && text.equalsIgnoreCase(keyword);
  }

  /** Returns the text in the form in which names without letter case are compared. */
  public String key() {
    return text.toLowerCase(Locale.ROOT);
  }

  /** Returns a name as a model must write it: bare if it can be, else in quotes. */
  public static String spell(String text) {
    boolean reserved =
        text.equalsIgnoreCase("all")
            || text.equalsIgnoreCase("nodes")
            || text.equalsIgnoreCase("links");
    if (!text.isEmpty()
        && !reserved
        && text.codePoints()
            .allMatch(c -> c == '_' || (c < 0x250 && Character.isLetterOrDigit(c)))) {
      return text;
    }
    return quote(text);
  }

  /** Returns a text in quotes, as a model must write it. */
  public static String quote(String text) {
    if (text.chars().noneMatch(Character::isISOControl)) {
      return '"' + text.replace("\"", "\"\"") + '"';
    }
    StringBuilder out = new StringBuilder("e\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        out.append(c == '\n' ? "\\n" : String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return out.append('"').toString();
  }
}
