package relc.internal.importer;

import java.util.regex.Pattern;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.Xml;
import relc.internal.source.Source;

/** The start of a text after its blanks and comments, by which its kind is told. */
record Head(Source source, String text, String xmlRoot) {
  private static final int LENGTH = 1 << 16;
  private static final String STATEMENT =
      "(?im)^\\h*+((link|remove|demand|candidate)\\h++(?!--|->)[^,;\\n]{1,300}?(--|->)|(measure|param|terminals|event)\\h++[^\\s,;]+\\h*+\\+?=|import\\h*+(nodes\\h*+)?[\"\u201C\u201E][^\\n]*\\."
          + "|(default|node|set|radio|scatter|risk|candidate)\\h++[^\\n\\[]{1,300}+\\[[^\\n=]{1,50}+=|plan\\h++[^\\s{]++\\h*+\\{"
          + "|for\\h++\\w++\\h++in\\h[^\\n]{1,300}?\\bto\\b[^\\n]{1,300}?\\{)";

  static Head of(Source source) {
    String all = source.text();
    int at = 0;
    while (at < all.length()) {
      String close =
          all.startsWith("/*", at)
              ? "*/"
              : all.startsWith("#", at) || all.startsWith("//", at) ? "\n" : "";
      if (close.isEmpty() && !Fields.isBlank(all.charAt(at))) {
        break;
      }
      int end = all.indexOf(close, at + 1);
      at = end < 0 ? all.length() : end + close.length();
    }
    String text = all.substring(at, Math.min(all.length(), at + LENGTH));
    boolean xml =
        text.startsWith("<")
            && Pattern.compile(
                    "<([?!]|(\\w+:)?(graphml|network|gexf|html|svg|graph|kml|mxfile|mxGraphModel|osm)\\b|[\\w:]+\\s+xmlns)")
                .matcher(text)
                .lookingAt();
    return new Head(source, text, xml ? new Xml(source).name() : "");
  }

  boolean startsWith(String regex) {
    return Pattern.compile(regex).matcher(text).lookingAt();
  }

  boolean has(String regex) {
    return Pattern.compile(regex).matcher(text).find();
  }

  boolean isJson() {
    return startsWith("\\{\\s*+[\"'}/]|\\[\\s*+[{\\[]");
  }

  /** Returns whether some line is a statement of the model language. */
  boolean hasStatement() {
    return has(STATEMENT);
  }
}
