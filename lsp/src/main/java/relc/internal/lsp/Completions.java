package relc.internal.lsp;

import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import relc.internal.arithmetic.Calculator;
import relc.internal.engine.Engine;
import relc.internal.resolve.Outline;
import relc.internal.resolve.Outline.Kind;
import relc.internal.resolve.Vocabulary;
import relc.internal.syntax.Cursor;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/** Offers the keywords, attributes and names that fit at a position. */
final class Completions {
  /** With more, the client asks again as the word grows. */
  private static final int MOST = 500;

  private static final Vocabulary WORDS = new Vocabulary(Engine.DIALECT);
  private static final Pattern TYPED = Pattern.compile("[\\p{L}\\p{M}\\p{N}_]*+\\z");

  private final Map<String, CompletionItem> items = new LinkedHashMap<>();
  private final Range range;
  private final String typed;
  private boolean filtered;

  private Completions(Range range, String typed) {
    this.range = range;
    this.typed = typed;
  }

  static CompletionList at(Text text, Position position, Outline outline) {
    int at = text.offset(position);
    String line = text.startOfLine(at);
    boolean quoted = line.chars().filter(c -> c == '"').count() % 2 == 1;
    String typed =
        quoted
            ? line.substring(line.lastIndexOf('"'))
            : TYPED.matcher(line).results().findFirst().orElseThrow().group();
    int start = at - typed.length();
    // With a letter in place of what is being typed, there is always a word at the cursor, but in a
    // comment.
    Text probe = new Text(text.uri, text.before(start) + " x", Encoding.UTF_16);
    Cursor cursor = Cursor.at(probe.place(start + 1));
    Completions found =
        new Completions(text.range(start, quoted && text.hasQuoteAt(at) ? at + 1 : at), typed);
    if (cursor.at() >= 0) {
      found.offerAt(cursor, outline);
    }
    return new CompletionList(
        found.filtered || found.items.size() > MOST,
        found.items.values().stream().limit(MOST).toList());
  }

  private void offerAt(Cursor cursor, Outline outline) {
    if (cursor.at() == 0) {
      cursor
          .statements()
          .forEach((keyword, form) -> offer(keyword, keyword, CompletionItemKind.Keyword, form));
      return;
    }
    List<String> before = before(cursor);
    String first = before.get(0);
    String last = before.get(before.size() - 1);
    if (cursor.depth("[", "]") > 0 && (last.equals("[") || last.equals(",")) && !inCall(before)) {
      WORDS.keys(before, outline).forEach(this::offerAttribute);
      return;
    }
    if (before.size() == 1) {
      offerAll(secondWords(first), CompletionItemKind.Keyword, "keyword");
    }
    if (isDevice(before)) {
      offerAll(
          last.equals("at") ? List.of("from", "to") : List.of("at"),
          CompletionItemKind.Keyword,
          "keyword");
    }
    Set<Kind> kinds = expected(cursor);
    if (kinds.contains(Kind.MEASURE)) {
      offerAll(WORDS.quantities(), CompletionItemKind.Function, "measure");
    }
    if (kinds.contains(Kind.EVENT)) {
      offerAll(WORDS.events(), CompletionItemKind.Function, "event");
    }
    if (kinds.contains(Kind.PARAM)) {
      offerAll(
          cursor.indexes().stream().map(Name::text).toList(), CompletionItemKind.Variable, "index");
      offerAll(Calculator.functions(), CompletionItemKind.Function, "function");
    }
    if (kinds.contains(Kind.ATTRIBUTE)) {
      outline.attributes().forEach(this::offerAttribute);
    }
    offerAll(keywords(first, last, kinds), CompletionItemKind.Keyword, "keyword");
    // A link without a name of its own is written by its ends.
    List<Outline.Symbol> symbols =
        outline
            .symbols()
            .filter(
                symbol ->
                    kinds.contains(symbol.kind())
                        && !(symbol.kind() == Kind.LINK && symbol.name().matches(".+-[->].+")))
            .toList();
    String wanted = typed.replace("\"", "").toLowerCase(Locale.ROOT);
    filtered = symbols.size() >= MOST / 2;
    symbols.stream()
        .filter(symbol -> !filtered || symbol.name().toLowerCase(Locale.ROOT).contains(wanted))
        .limit(MOST + 1)
        .forEach(this::offer);
  }

  private void offer(Outline.Symbol symbol) {
    String kind = symbol.kind().name().toLowerCase(Locale.ROOT);
    offer(symbol.name(), Name.spell(symbol.name()), CompletionItemKind.Variable, kind);
  }

  private static List<String> before(Cursor cursor) {
    return cursor.words().subList(0, cursor.at()).stream()
        .map(word -> word.name().quoted() ? "" : word.name().key())
        .toList();
  }

  private static List<String> secondWords(String first) {
    return switch (first) {
      case "radio" -> WORDS.radios();
      case "default" -> List.of("node", "link");
      case "import" -> List.of("nodes", "links", "valves", "switches", "breakers");
      case "candidate" -> Statement.Devices.WORDS;
      case "risk" -> List.of("by");
      default -> List.of();
    };
  }

  private static boolean isDevice(List<String> before) {
    int word = before.size() > 1 && before.get(0).equals("candidate") ? 1 : 0;
    return Statement.Devices.WORDS.contains(before.get(word));
  }

  /** Returns whether the parentheses of a quantity, such as reliability, are still open. */
  private static boolean isInQuantity(List<String> before) {
    int depth = 0;
    for (int i = before.size() - 1; i > 2; i--) {
      depth =
          Math.max(0, depth) + (before.get(i).equals(")") ? 1 : before.get(i).equals("(") ? -1 : 0);
      if ((depth < 0 && WORDS.quantities().contains(before.get(i - 1)))
          || (depth == 0 && before.get(i).equals("in"))) {
        return true;
      }
    }
    return false;
  }

  private static boolean inCall(List<String> before) {
    List<String> inside = before.subList(before.lastIndexOf("["), before.size());
    return Collections.frequency(inside, "(") > Collections.frequency(inside, ")");
  }

  /** Returns the kinds of name that may stand at a cursor, which is not at a statement's start. */
  static Set<Kind> expected(Cursor cursor) {
    List<String> before = before(cursor);
    if (cursor.depth("{", "}") > 0) {
      return EnumSet.of(Kind.PARAM);
    }
    if (isDevice(before) && before.get(before.size() - 1).equals("at")) {
      return Set.of(Kind.NODE, Kind.SET);
    }
    if (cursor.depth("[", "]") > 0
        || before.contains("where")
        || before.equals(List.of("risk", "by"))) {
      return EnumSet.of(Kind.PARAM, Kind.ATTRIBUTE);
    }
    if (isDevice(before)) {
      return Set.of(Kind.NODE, Kind.SET, Kind.LINK);
    }
    boolean naming = before.size() == 1;
    return switch (before.get(0)) {
      case "param", "for" -> naming ? Set.of() : Set.of(Kind.PARAM);
      case "budget" -> Set.of(Kind.PARAM);
      case "limit" ->
          before.contains("of")
              ? Set.of(Kind.NODE, Kind.SET, Kind.LINK, Kind.RISK)
              : Set.of(Kind.PARAM);
      case "maximize", "maximise", "minimize", "minimise" ->
          naming ? Set.of(Kind.MEASURE) : Set.of(Kind.MEASURE, Kind.PARAM);
      case "require" -> Set.of(naming ? Kind.MEASURE : Kind.PARAM);
      case "node", "link", "terminals", "demand" -> Set.of(Kind.NODE, Kind.SET);
      case "measure", "event" ->
          naming
              ? Set.of()
              : before.get(0).equals("event") || isInQuantity(before)
                  ? Set.of(Kind.NODE, Kind.SET, Kind.EVENT, Kind.LINK, Kind.RISK)
                  : Set.of(Kind.MEASURE, Kind.PARAM);
      case "set", "remove", "risk", "candidate", "upgrade", "option", "together", "buy" ->
          Set.of(Kind.NODE, Kind.SET, Kind.LINK, Kind.RISK);
      default -> Set.of();
    };
  }

  private static List<String> keywords(String first, String last, Set<Kind> kinds) {
    if (first.startsWith("minimi")) {
      return List.of("cost");
    }
    if (first.equals("measure") && (last.equals("in") || last.equals(")") || last.equals("]"))) {
      return last.equals("in") ? List.of("nodes", "pairs", "demands") : List.of("for");
    }
    return kinds.contains(Kind.EVENT)
        ? List.of("all", "nodes", "and", "or")
        : kinds.contains(Kind.LINK)
            ? List.of("nodes", "links", "where")
            : kinds.contains(Kind.NODE) ? List.of("nodes", "where") : List.of();
  }

  private void offerAttribute(String key) {
    offer(key, Name.spell(key), CompletionItemKind.Property, "attribute");
  }

  private void offerAll(List<String> words, CompletionItemKind kind, String detail) {
    words.forEach(word -> offer(word, word, kind, detail));
  }

  private void offer(String label, String written, CompletionItemKind kind, String detail) {
    CompletionItem item = new CompletionItem(label);
    item.setKind(kind);
    item.setDetail(detail);
    item.setFilterText(typed.startsWith("\"") ? '"' + label : label);
    item.setTextEdit(Either.forLeft(new TextEdit(range, written)));
    items.putIfAbsent(written, item);
  }
}
