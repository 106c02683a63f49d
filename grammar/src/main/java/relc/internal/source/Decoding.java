package relc.internal.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the encoding of a text: by its mark, by its zero bytes, by its XML declaration, or by
 * trial.
 */
final class Decoding {
  /** What ends a line, once {@link #tidy} and {@link Source} have had the text. */
  static final String LINE_BREAK = "\r{0,3}\n|\r?[\u2028\u2029]|\r";

  private static final char REPLACEMENT = '\uFFFD';
  private static final int SAMPLE = 512;
  private static final String ZIP = "PK\3\4";

  private Decoding() {}

  /** Returns what kind of file begins like this, unless it is text or a zip archive. */
  static Optional<String> binaryKind(byte[] head) {
    String start = latin(head);
    String[] kinds = {
      "\320\317\21\340",
      "an old Office file such as .xls, or a workbook with a password",
      "\0\0\47\12",
      "a shapefile",
      "SQLite format",
      "a database or a GeoPackage",
      "MATLAB 5.0 MAT",
      "a MAT file",
      "\37\213",
      "a gzip archive",
      "BZh91AY",
      "a bzip2 archive",
      "\3757zXZ",
      "an xz archive",
      "%PDF-",
      "a PDF document",
      "\211PNG",
      "an image",
      "\377\330\377",
      "an image",
      "{\\rtf",
      "a rich-text document"
    };
    for (int i = 0; i < kinds.length; i += 2) {
      if (start.startsWith(kinds[i])) {
        return Optional.of(kinds[i + 1]);
      }
    }
    // Fixed-width exports pad their text with zeros, but have no other control characters.
    boolean binary =
        start.startsWith("\0")
            || (start.indexOf(0) > 0 && start.chars().anyMatch(c -> c > 0 && c < '\t'));
    return binary && wide(head) == null && !start.startsWith(ZIP)
        ? Optional.of("a binary file")
        : Optional.empty();
  }

  static Source decode(String name, @Nullable Span askedAt, byte[] bytes, Diagnostics diagnostics) {
    if (latin(bytes).startsWith(ZIP)) {
      return new Source(name, askedAt, bytes);
    }
    Charset wide = wide(bytes);
    String text = new String(bytes, wide == null ? UTF_8 : wide);
    if (wide != null) {
      Source source = new Source(name, askedAt, tidy(text));
      if (source.text().indexOf(REPLACEMENT) >= 0
          && !Arrays.equals(text.getBytes(wide), bytes)
          && wide.name().contains("16")) {
        throw new InputException(
            placeOf(source, source.text().indexOf(REPLACEMENT)),
            "this is not valid " + wide.name() + " text",
            "the file may be cut short; save it again as UTF-8");
      }
      return source;
    }
    if (text.indexOf(REPLACEMENT) < 0) {
      return new Source(name, askedAt, tidy(text));
    }
    Charset declared = declared(bytes);
    return declared != null
        ? new Source(name, askedAt, tidy(new String(bytes, declared)))
        : legacy(name, askedAt, bytes, diagnostics);
  }

  /**
   * Reads what is valid UTF-8 as that and any other byte as Windows-1252, since edited files mix
   * the two.
   */
  private static Source legacy(
      String name, @Nullable Span askedAt, byte[] bytes, Diagnostics diagnostics) {
    byte[] all = new byte[256];
    for (int i = 0; i < all.length; i++) {
      all[i] = (byte) i;
    }
    String page = new String(all, Charset.forName("windows-1252"));
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    int first = -1;
    while (decoder.decode(in, out, true).isError()) {
      first = first < 0 ? out.position() : first;
      int code = in.get() & 0xFF;
      out.put(page.charAt(code) == REPLACEMENT ? (char) code : page.charAt(code));
    }
    String text = out.flip().toString();
    Source source = new Source(name, askedAt, tidy(text));
    if (first >= 0) {
      int before = new Source(name, tidy(text.substring(0, first + 1))).text().length() - 1;
      diagnostics.warning(
          placeOf(source, before),
          "this file is not UTF-8, so its encoding is taken to be Windows-1252",
          "if the letters here look wrong, it has another code page: save it as UTF-8");
    }
    return source;
  }

  private static Span placeOf(Source source, int offset) {
    return new Places(source).at(offset, 1);
  }

  /** Returns UTF-16 or UTF-32 if a byte-order mark or the pattern of zero bytes says so. */
  private static @Nullable Charset wide(byte[] bytes) {
    String start = latin(bytes);
    int[] zeros = new int[4];
    for (int i = 0; i < start.length(); i++) {
      zeros[i % 4] += start.charAt(i) == 0 ? 1 : 0;
    }
    int words = start.length() / 4;
    if (start.startsWith("\377\376\0\0")
        || (zeros[3] >= words && 2 * zeros[2] > words && 8 * zeros[0] < words)) {
      return Charset.forName("UTF-32LE");
    }
    if (start.startsWith("\0\0\376\377")
        || (zeros[0] >= words && 2 * zeros[1] > words && 8 * zeros[3] < words)) {
      return Charset.forName("UTF-32BE");
    }
    int even = zeros[0] + zeros[2];
    int odd = zeros[1] + zeros[3];
    if (start.startsWith("\377\376")
        || (4 * odd > words && odd > 8 * even && !start.endsWith("\0\0"))) {
      return UTF_16LE;
    }
    return start.startsWith("\376\377")
            || (4 * even > words && even > 8 * odd && start.length() % 2 == 0)
        ? UTF_16BE
        : null;
  }

  private static @Nullable Charset declared(byte[] bytes) {
    Matcher declaration =
        Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)")
            .matcher(latin(bytes));
    if (!declaration.lookingAt() || !Charset.isSupported(declaration.group(1))) {
      return null;
    }
    Charset charset = Charset.forName(declaration.group(1));
    return charset.name().matches("(?i).*(UTF|ASCII).*") ? null : charset;
  }

  private static String latin(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, SAMPLE), ISO_8859_1);
  }

  /** Drops byte-order marks, padding and a code fence, and gives spaces and accents one form. */
  static String tidy(String raw) {
    int end = raw.length();
    while (end > 0 && (raw.charAt(end - 1) == 0 || raw.charAt(end - 1) == '\32')) {
      end--;
    }
    String text =
        raw.substring(0, end)
            .replace("\uFEFF", "")
            .replace("\r\r\n", "\n")
            .replace('\u2028', '\n')
            .replace('\u2029', '\n')
            .replace('\0', ' ')
            .replace('\u00A0', ' ')
            .replace('\u202F', ' ');
    if (text.startsWith("```")) {
      text = text.replaceAll("(?m)^```.*", "");
    }
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= '\u0300') {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }
}
