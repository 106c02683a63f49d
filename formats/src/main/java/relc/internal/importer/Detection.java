package relc.internal.importer;

import java.util.Optional;
import java.util.regex.Pattern;
import relc.internal.source.Source;

/** Tells what a text is from its first lines. */
final class Detection {
  private static final int HEAD = 1 << 16;
  private static final Pattern DOT =
      Pattern.compile(
          "(?i)(strict\\s++)?(di)?graph\\b\\s*+(\"[^\"]*+\"|[^\\s{\\[]*+)\\s*+(\\{|/[/*])");
  private static final Pattern GML = Pattern.compile("(?im)(^|\")[ \\t]*+graph\\s*+\\[");
  private static final Pattern SNDLIB =
      Pattern.compile("(?im)^[ \\t]*+(\\?SNDlib|NODES[ \\t]*+\\([ \\t]*+$)");
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(?im)^\\h*+(link\\h++(?!--|->)[^,;\\n]{1,300}?(--|->)|(measure|param|terminals)\\h++[^\\s,;]+\\h*+=|import\\h*+(nodes\\h*+)?[\"\u201C\u201E][^\\n]*\\."
              + "|(default|node|set|radio|scatter|risk|candidate)\\h++[^\\n\\[]{1,300}+\\[[^\\n=]{1,50}+=|plan\\h++[^\\s{]++\\h*+\\{)");

  private Detection() {}

  /** Returns whether a text is in the model language. */
  static boolean isModel(Source source) {
    return format(source).isEmpty() && STATEMENT.matcher(head(source)).find();
  }

  /** Returns the format of a text that has a syntax of its own: neither a table nor a model. */
  static Optional<Format> format(Source source) {
    String head = head(source);
    if (isXml(source)) {
      return Optional.of(new Xml(source).name().equals("network") ? Format.SNDLIB : Format.GRAPHML);
    }
    if (Pattern.compile("\\{\\s*+[\"'}/]|\\[\\s*+[{\\[]").matcher(head).lookingAt()) {
      return Optional.of(Format.JSON);
    }
    if (DOT.matcher(head).lookingAt()) {
      return Optional.of(Format.DOT);
    }
    if (SNDLIB.matcher(head).find()) {
      return Optional.of(Format.SNDLIB);
    }
    return GML.matcher(head).find() ? Optional.of(Format.GML) : Optional.empty();
  }

  static boolean isXml(Source source) {
    return Pattern.compile(
            "<([?!]|(\\w+:)?(graphml|network|gexf|html|svg|graph)\\b|[\\w:]+\\s+xmlns)")
        .matcher(head(source))
        .lookingAt();
  }

  /** Returns the start of a text, after its blanks and comments. */
  private static String head(Source source) {
    String text = source.text();
    int at = 0;
    while (at < text.length()) {
      String close =
          text.startsWith("/*", at)
              ? "*/"
              : text.startsWith("#", at) || text.startsWith("//", at) ? "\n" : "";
      if (close.isEmpty() && !Fields.isBlank(text.charAt(at))) {
        break;
      }
      int end = text.indexOf(close, at + 1);
      at = end < 0 ? text.length() : end + close.length();
    }
    return text.substring(at, Math.min(text.length(), at + HEAD));
  }
}
