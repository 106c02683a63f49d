package relc.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import relc.internal.generated.RelLexer;
import relc.internal.generated.RelParser;
import relc.internal.source.Source;

/** Cuts a text's tokens into statements. The brace of a block is a statement of its own. */
final class LogicalLines {
  private final RelLexer lexer;
  private final List<Token> ahead = new ArrayList<>();

  LogicalLines(Source source) {
    lexer = new RelLexer(CharStreams.fromString(source.text()));
  }

  /** Returns the tokens of the next statement, or none at the end of the text. */
  List<Token> next() {
    List<Token> line = new ArrayList<>();
    int depth = 0;
    int indexed = 0;
    while (true) {
      int type = peek(0);
      boolean brace =
          type == RelLexer.OPEN_BRACE
              ? indexed == 0 && opensBlock(line)
              : type == RelLexer.CLOSE_BRACE && indexed == 0;
      indexed += braces(type);
      if (type == Token.EOF || (brace && !line.isEmpty())) {
        return line;
      }
      Token token = ahead.remove(0);
      if (brace) {
        return List.of(token);
      }
      if (type != RelLexer.NEWLINE) {
        depth += nesting(type);
        line.add(token);
      } else if (!line.isEmpty()) {
        boolean open = depth > 0 || line.get(line.size() - 1).getType() == RelLexer.COMMA;
        // A bracket left open must not swallow the next statement.
        if (!open || startsStatement()) {
          return line;
        }
      }
    }
  }

  /** Arithmetic in the braces of a name neither ends the line nor starts like a statement. */
  private boolean opensBlock(List<Token> line) {
    int next = peek(1);
    if (line.isEmpty() || next == RelLexer.NEWLINE || next == Token.EOF) {
      return true;
    }
    int header = line.get(0).getType();
    Token last = line.get(line.size() - 1);
    boolean apart = last.getStopIndex() + 1 < ahead.get(0).getStartIndex();
    boolean whole =
        line.size() > (header == RelLexer.PLAN ? 1 : 5)
            && (last.getType() == RelLexer.WORD || last.getType() == RelLexer.NUMBER);
    return (header == RelLexer.PLAN || header == RelLexer.FOR)
        && ((apart && whole)
            || isKeyword(next)
            || next == RelLexer.CLOSE_BRACE
            || (isName(next) && isName(peek(2))));
  }

  /** Only a statement starts with two names, unless one of them joins the parts of a condition. */
  private boolean startsStatement() {
    return isName(peek(0))
        && isName(peek(1))
        && !isConnective(peek(0))
        && (isKeyword(peek(0)) || !(isConnective(peek(1)) || is(ahead.get(1), "at")));
  }

  private static boolean isConnective(int type) {
    return type >= RelLexer.WHERE && type <= RelLexer.NOT;
  }

  static int nesting(int type) {
    return switch (type) {
      case RelLexer.OPEN_PAREN, RelLexer.OPEN_BRACKET -> 1;
      case RelLexer.CLOSE_PAREN, RelLexer.CLOSE_BRACKET -> -1;
      default -> 0;
    };
  }

  static int braces(int type) {
    return type == RelLexer.OPEN_BRACE ? 1 : type == RelLexer.CLOSE_BRACE ? -1 : 0;
  }

  static boolean isKeyword(int type) {
    return type >= RelLexer.PARAM && type <= RelLexer.LINKS;
  }

  static boolean isPlanKeyword(int type) {
    return type >= RelLexer.MAXIMIZE && type <= RelLexer.LIMIT;
  }

  static boolean isTieWord(String text) {
    return text.equalsIgnoreCase("together") || text.equalsIgnoreCase("buy");
  }

  /** Makes keywords of the words of a plan's ties, which are plain names everywhere else. */
  static void markTieWords(List<Token> line) {
    if (line.get(0).getType() != RelLexer.LIMIT && !isTieWord(line.get(0).getText())) {
      return;
    }
    for (int i = 0; i < line.size(); i++) {
      boolean indexed = i + 1 < line.size() && line.get(i + 1).getType() == RelLexer.OPEN_BRACE;
      if (!indexed && line.get(i) instanceof CommonToken word) {
        word.setType(
            switch (word.getText().toLowerCase(Locale.ROOT)) {
              case "together" -> RelParser.TOGETHER;
              case "buy" -> RelParser.BUY;
              case "only" -> RelParser.ONLY;
              case "with" -> RelParser.WITH;
              case "of" -> RelParser.OF;
              default -> word.getType();
            });
      }
    }
  }

  /** Makes keywords of {@code title}, devices and {@code risk by}, where no name can be meant. */
  static void markWords(List<Token> line) {
    int type = line.get(0).getType();
    boolean twoNames =
        line.size() > 2 && isName(line.get(2).getType()) && line.get(2).getType() != RelLexer.WHERE;
    if (type == RelLexer.RISK && twoNames && is(line.get(1), "by")) {
      mark(line.get(1), RelParser.BY);
    }
    if (is(line.get(0), "title")) {
      mark(line.get(0), RelParser.TITLE);
    }
    int first = type == RelLexer.CANDIDATE && twoNames ? 1 : 0;
    if (Statement.Devices.WORDS.stream().anyMatch(word -> is(line.get(first), word))) {
      mark(line.get(first), RelParser.DEVICE);
      for (int i = first + 2; i + 1 < line.size(); i++) {
        boolean ends = i + 2 == line.size() || line.get(i + 2).getType() == RelLexer.OPEN_BRACKET;
        if (ends && is(line.get(i), "at") && isName(line.get(i + 1).getType())) {
          mark(line.get(i), RelParser.AT);
        }
      }
    }
  }

  private static boolean is(Token token, String word) {
    return token.getType() == RelLexer.WORD && token.getText().equalsIgnoreCase(word);
  }

  private static void mark(Token word, int type) {
    ((CommonToken) word).setType(type);
  }

  static boolean isName(int type) {
    return isKeyword(type)
        || (type >= RelParser.TOGETHER && type <= RelParser.OF)
        || isConnective(type)
        || type == RelLexer.TO
        || (type >= RelLexer.NUMBER && type <= RelLexer.WORD);
  }

  private int peek(int offset) {
    while (ahead.size() <= offset) {
      ahead.add(lexer.nextToken());
    }
    return ahead.get(offset).getType();
  }
}
