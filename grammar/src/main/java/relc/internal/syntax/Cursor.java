package relc.internal.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;
import relc.internal.generated.RelLexer;
import relc.internal.generated.RelParser;
import relc.internal.source.InputException;
import relc.internal.source.Span;

/**
 * A place in a model as the lexer sees it, so that it is known even in a statement that does not
 * parse.
 *
 * @param words those of the statement
 * @param at the place of the word under the cursor among them, or -1
 * @param indexes those of the loops around it
 */
public record Cursor(List<Word> words, int at, boolean inPlan, List<Name> indexes) {
  /**
   * A token, without its quotes.
   *
   * @param texts what stands around the braces of an indexed name; else just the text
   */
  public record Word(Name name, boolean isName, List<String> texts) {
    public boolean is(String text) {
      return name.is(text);
    }

    /** Returns the test of whether this may stand for a name. */
    public Predicate<String> matcher() {
      return texts.size() == 1
          ? name.text()::equals
          : Pattern.compile(
                  texts.stream().map(Pattern::quote).collect(Collectors.joining("-?\\d+")))
              .asMatchPredicate();
    }
  }

  /** Returns the cursor before the character at a place. */
  public static Cursor at(Span place) {
    TreeBuilder trees = new TreeBuilder(place.source(), null);
    LogicalLines lines = new LogicalLines(place.source());
    Deque<List<Token>> headers = new ArrayDeque<>();
    List<Token> before = List.of();
    for (List<Token> line = lines.next();
        !line.isEmpty() && line.get(0).getLine() <= place.line();
        line = lines.next()) {
      if (line.stream().anyMatch(token -> covers(trees.span(token), place))) {
        List<Word> words = words(line, trees, place);
        int at =
            IntStream.range(0, words.size())
                .filter(i -> covers(words.get(i).name.span(), place))
                .findFirst()
                .orElse(-1);
        List<Name> indexes =
            headers.stream()
                .filter(header -> header.get(0).getType() == RelLexer.FOR && header.size() > 1)
                .map(header -> word(header.get(1), trees).name)
                .toList();
        boolean inPlan =
            headers.stream().anyMatch(header -> header.get(0).getType() == RelLexer.PLAN);
        return new Cursor(words, at, inPlan, indexes);
      }
      int type = line.get(0).getType();
      if (type == RelLexer.OPEN_BRACE && !before.isEmpty()) {
        headers.push(before);
      } else if (type == RelLexer.CLOSE_BRACE) {
        headers.poll();
      }
      before = line;
    }
    return new Cursor(List.of(), -1, false, List.of());
  }

  /** Returns an example of each statement that may start here, by its keyword. */
  public Map<String, String> statements() {
    Map<String, String> forms = new LinkedHashMap<>();
    (inPlan ? SyntaxError.PLAN_FORMS : SyntaxError.MODEL_FORMS)
        .forEach(form -> forms.put(SyntaxError.keyword(form), form));
    return forms;
  }

  /** Returns how many more of one bracket than of another come before the cursor. */
  public int depth(String open, String close) {
    return words.subList(0, Math.max(0, at)).stream()
        .mapToInt(word -> word.is(open) ? 1 : word.is(close) ? -1 : 0)
        .sum();
  }

  private static boolean covers(Span word, Span place) {
    return word.line() == place.line()
        && place.column() >= word.column()
        && place.column() < word.column() + word.length();
  }

  /** An indexed name is one word, unless the cursor is between its braces. */
  private static List<Word> words(List<Token> line, TreeBuilder trees, Span place) {
    List<Token> tokens = line;
    int depth = 0;
    for (Token token : line) {
      depth += token.getType() == RelLexer.CLOSE_BRACE ? -1 : 0;
      if (covers(trees.span(token), place)) {
        break;
      }
      depth += token.getType() == RelLexer.OPEN_BRACE ? 1 : 0;
    }
    try {
      tokens =
          depth > 0
              ? line
              : IndexedName.join(line, trees, unread -> new RelParser.SumContext(null, 0));
    } catch (InputException e) {
      // Its braces are still being typed.
    }
    return tokens.stream().map(token -> word(token, trees)).toList();
  }

  private static Word word(Token token, TreeBuilder trees) {
    Name name = new Name(token.getText(), false, trees.span(token));
    boolean isName = LogicalLines.isName(token.getType());
    try {
      name = isName ? trees.name(token) : name;
    } catch (InputException e) {
      isName = false;
    }
    return new Word(
        name, isName, token instanceof IndexedName indexed ? indexed.texts : List.of(name.text()));
  }
}
