package relc.internal.importer.rows;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The character references of HTML, in which GML writes what is not ASCII. */
public final class Escapes {
  private static final Pattern REFERENCE =
      Pattern.compile("&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|([A-Za-z]{2,6}));");

  /** The names of the letters from U+00C0 on. */
  private static final List<String> LATIN =
      List.of(
          ("Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute "
                  + "Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc "
                  + "Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute "
                  + "ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide "
                  + "oslash ugrave uacute ucirc uuml yacute thorn yuml")
              .split(" ", -1));

  private static final Map<String, String> MARKUP =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'", "nbsp", " ");

  private Escapes() {}

  /** Replaces the references in a text. A bare ampersand stays. */
  public static String decode(String text) {
    if (text.indexOf('&') < 0) {
      return text;
    }
    return REFERENCE.matcher(text).replaceAll(match -> Matcher.quoteReplacement(character(match)));
  }

  private static String character(MatchResult reference) {
    String name = reference.group(3);
    if (name != null) {
      int latin = LATIN.indexOf(name);
      return latin >= 0
          ? Character.toString(0xC0 + latin)
          : MARKUP.getOrDefault(name, reference.group());
    }
    boolean hex = reference.group(2) != null;
    int code = Integer.parseInt(reference.group(hex ? 2 : 1), hex ? 16 : 10);
    return Character.isValidCodePoint(code) ? Character.toString(code) : reference.group();
  }

  /**
   * Returns a form of a name that no format trims or refuses, and that is the name itself if it can
   * be.
   */
  public static String encodeName(String name) {
    boolean composed = Normalizer.isNormalized(name, Normalizer.Form.NFC);
    Matcher reference = REFERENCE.matcher(name);
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < name.length(); i = name.offsetByCodePoints(i, 1)) {
      int c = name.codePointAt(i);
      boolean plain =
          switch (Character.getType(c)) {
            case Character.SPACE_SEPARATOR -> c == ' ' && i > 0 && i < name.length() - 1;
            case Character.CONTROL,
                Character.FORMAT,
                Character.SURROGATE,
                Character.UNASSIGNED,
                Character.LINE_SEPARATOR,
                Character.PARAGRAPH_SEPARATOR ->
                false;
            default ->
                c == '&'
                    ? !name.equals("&;") && !reference.region(i, name.length()).lookingAt()
                    : composed || c < 0x80;
          };
      out.append(plain ? Character.toString(c) : "&#" + c + ";");
    }
    return name.isEmpty() ? "&;" : out.toString();
  }

  /** Undoes {@link #encodeName}. */
  public static String decodeName(String text) {
    return text.equals("&;") ? "" : decode(text);
  }
}
