package relc.internal.importer.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relc.internal.arithmetic.Calculator;
import relc.internal.importer.rows.Fields;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;
import relc.internal.syntax.RelReader;

/** The cells of a row of a MATLAB matrix, with their arithmetic on scalar variables worked out. */
final class MatlabValues {
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(?:^|[;,])\\h*+([A-Za-z][\\w.]*+)\\h*+=(?!=)([^;]*+)");

  /** MATPOWER's names for the types of bus are known from the start. */
  private final Map<String, BigDecimal> variables = new HashMap<>();

  private final Map<String, String> known = new HashMap<>();

  MatlabValues() {
    Map.of("PQ", 1.0, "PV", 2.0, "REF", 3.0, "NONE", 4.0, "true", 1.0, "false", 0.0, "pi", Math.PI)
        .forEach((name, value) -> variables.put(name, BigDecimal.valueOf(value)));
  }

  /** Takes note of the variables that a line of code sets. */
  void assign(String code) {
    for (Matcher found = ASSIGNMENT.matcher(code); found.find(); ) {
      Optional<BigDecimal> value = evaluate(found.group(2));
      variables.compute(found.group(1).replace('.', '_'), (name, old) -> value.orElse(null));
      known.clear();
    }
  }

  /** Blanks part cells, but not in brackets or beside an operator: 1 - 2 is one cell, 1 -2 two. */
  List<String> cells(String row) {
    List<String> cells = new ArrayList<>();
    int depth = 0;
    int start = -1;
    int end = 0;
    char last = ' ';
    for (int at = 0; at <= row.length(); at++) {
      char c = at < row.length() ? row.charAt(at) : ',';
      if (Fields.isBlank(c)) {
        continue;
      }
      boolean gap = at > 0 && Fields.isBlank(row.charAt(at - 1));
      boolean parts = c == ',' || (gap && "+-*/^".indexOf(last) < 0 && !startsOperator(row, at));
      if (start >= 0 && (at == row.length() || (depth <= 0 && parts))) {
        cells.add(value(row.substring(start, end)));
        start = -1;
      }
      start = start < 0 && c != ',' ? at : start;
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      last = c;
      end = at + 1;
    }
    return cells;
  }

  private static boolean startsOperator(String row, int at) {
    char c = row.charAt(at);
    char next = at + 1 < row.length() ? row.charAt(at + 1) : ' ';
    return "*/^".indexOf(c == '.' ? next : c) >= 0
        || ((c == '+' || c == '-') && Fields.isBlank(next));
  }

  /** Returns a cell as a number, or as it is written if it cannot be worked out. */
  private String value(String cell) {
    return Decimals.isNumber(cell) ? cell : known.computeIfAbsent(cell, this::workedOut);
  }

  private String workedOut(String cell) {
    return evaluate(cell)
        .map(value -> value.round(MathContext.DECIMAL64).stripTrailingZeros().toPlainString())
        .orElse(cell);
  }

  private Optional<BigDecimal> evaluate(String text) {
    if (!text.matches("[\\w\\h.+\\-*/^(),]{1,200}")) {
      return Optional.empty();
    }
    String plain = text.replaceAll("\\.(?=[*/^])", "").replaceAll("(?<=[A-Za-z]{2})\\.", "_");
    try {
      return Optional.of(
          Calculator.evaluate(RelReader.arithmetic(new Source("", plain)), this::variable));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private BigDecimal variable(Name name) {
    return Optional.ofNullable(variables.get(name.text()))
        .orElseThrow(() -> name.error("unknown variable", null));
  }
}
