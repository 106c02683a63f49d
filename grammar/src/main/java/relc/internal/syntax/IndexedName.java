package relc.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import relc.internal.generated.RelLexer;
import relc.internal.generated.RelParser;
import relc.internal.source.InputException;

/** A word with arithmetic in braces, such as <code>n{i}_{j + 1}</code>, as one token. */
final class IndexedName extends CommonToken {
  private static final long serialVersionUID = 1;

  /** The texts before, between and after the braces. */
  final transient List<String> texts = new ArrayList<>(List.of(""));

  final transient List<RelParser.SumContext> formulas = new ArrayList<>();

  private IndexedName(Token first) {
    super(first);
    setType(RelLexer.WORD);
  }

  /**
   * Returns a line in which each such word is one token; {@code formula} parses what is between two
   * braces.
   */
  static List<Token> join(
      List<Token> line, TreeBuilder trees, Function<List<Token>, RelParser.SumContext> formula) {
    List<Token> joined = new ArrayList<>();
    for (int at = 0; at < line.size(); at++) {
      Token token = line.get(at);
      Token before = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      boolean touches = before != null && before.getStopIndex() + 1 == token.getStartIndex();
      if (token.getType() == RelLexer.OPEN_BRACE && line.size() > 1) {
        IndexedName name =
            touches && before instanceof IndexedName known ? known : new IndexedName(token);
        if (before == null || !touches || !isWord(before)) {
          joined.add(name);
        } else if (!(before instanceof IndexedName)) {
          name = new IndexedName(before);
          name.append(before);
          joined.set(joined.size() - 1, name);
        }
        int close = closing(line, at, trees);
        name.formulas.add(formula.apply(line.subList(at + 1, close)));
        name.texts.add("");
        name.setStopIndex(line.get(close).getStopIndex());
        at = close;
      } else if (touches && before instanceof IndexedName name && isWord(token)) {
        name.append(token);
      } else {
        joined.add(token);
      }
    }
    return joined;
  }

  private void append(Token word) {
    texts.set(texts.size() - 1, texts.get(texts.size() - 1) + word.getText());
    setStopIndex(word.getStopIndex());
  }

  private static boolean isWord(Token token) {
    int type = token.getType();
    return LogicalLines.isName(type)
        && type != RelLexer.QUOTED
        && type != RelLexer.ESCAPED
        && !TreeBuilder.isNoName(token);
  }

  private static int closing(List<Token> line, int open, TreeBuilder trees) {
    int depth = 0;
    for (int at = open; at < line.size(); at++) {
      int type = line.get(at).getType();
      depth += LogicalLines.braces(type);
      if (depth == 0 && at > open + 1) {
        return at;
      }
      if (depth == 0) {
        break;
      }
    }
    throw new InputException(
        trees.span(line.get(open)),
        depth == 0 ? "these braces are empty" : "this '{' is never closed",
        "a name may hold arithmetic in braces, as in n{i + 1}");
  }
}
