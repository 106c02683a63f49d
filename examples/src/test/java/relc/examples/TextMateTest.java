package relc.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import relc.internal.generated.RelLexer;

/**
 * Holds the TextMate grammar to relc's own lexer. Its rules are single patterns, of which the first
 * to match wins.
 */
class TextMateTest {
  private static final Map<String, Pattern> RULES = new LinkedHashMap<>();

  @BeforeAll
  static void readGrammar() throws IOException {
    new ObjectMapper()
        .readTree(Checkout.ROOT.resolve("editors/rel.tmLanguage.json").toFile())
        .get("patterns")
        .forEach(
            rule ->
                RULES.put(rule.get("name").asText(), Pattern.compile(rule.get("match").asText())));
  }

  /** Returns the scope of each character. */
  private static String[] scopes(String line) {
    String[] scopes = new String[line.length()];
    Arrays.fill(scopes, "");
    for (int at = 0; at < line.length(); at++) {
      for (Map.Entry<String, Pattern> rule : RULES.entrySet()) {
        Matcher match =
            rule.getValue()
                .matcher(line)
                .region(at, line.length())
                .useTransparentBounds(true)
                .useAnchoringBounds(false);
        if (match.lookingAt()) {
          Arrays.fill(scopes, at, match.end(), rule.getKey());
          at = match.end() - 1;
          break;
        }
      }
    }
    return scopes;
  }

  static Stream<Path> models() {
    return Stream.of(".rel", ".part")
        .flatMap(ending -> Checkout.files("examples", ending).stream());
  }

  @ParameterizedTest
  @MethodSource("models")
  void everyTokenOfAnExampleHasTheScopeOfItsKind(Path file) {
    boolean continued = false;
    for (String line : Checkout.read(file).lines().toList()) {
      String[] scopes = scopes(line);
      List<? extends Token> tokens = new RelLexer(CharStreams.fromString(line)).getAllTokens();
      for (int i = 0; i < tokens.size(); i++) {
        int type = tokens.get(i).getType();
        int start = tokens.get(i).getStartIndex();
        int end = tokens.get(i).getStopIndex() + 1;
        String kind =
            i == 0 && !continued && type != RelLexer.CLOSE_BRACE
                ? "keyword.control"
                : type == RelLexer.QUOTED
                    ? "string"
                    : type == RelLexer.NUMBER
                        ? "constant.numeric"
                        : type >= RelLexer.TWO_WAY
                                && type <= RelLexer.POWER
                                && type != RelLexer.COMMA
                            ? "keyword.operator"
                            : i + 1 < tokens.size()
                                    && tokens.get(i + 1).getType() == RelLexer.EQUALS
                                    && (continued
                                        || line.lastIndexOf('[', start)
                                            > line.lastIndexOf(']', start))
                                ? "entity"
                                : type == RelLexer.WORD
                                        && !line.startsWith("(", end)
                                        && !line.substring(start, end).matches("(?i)all|true|false")
                                    ? "variable"
                                    : "";
        assertThat(List.of(scopes).subList(start, end))
            .as("'%s' in: %s", line.substring(start, end), line)
            .allMatch(scope -> !scope.isEmpty() && scope.startsWith(kind));
      }
      continued = line.endsWith(",") && !tokens.isEmpty();
      if (tokens.isEmpty() && !line.isBlank()) {
        assertThat(scopes[line.length() - 1]).startsWith("comment");
      }
    }
  }

  @Test
  void everyStatementIsAKeywordOnlyWhereItStarts() {
    for (int type = RelLexer.PARAM; type <= RelLexer.LIMIT; type++) {
      String keyword = RelLexer.VOCABULARY.getSymbolicName(type);
      String[] scopes = scopes(keyword + " a -- " + keyword);
      assertThat(scopes[0]).as(keyword).startsWith("keyword.control");
      assertThat(scopes[scopes.length - 1]).as(keyword).startsWith("variable");
    }
  }
}
