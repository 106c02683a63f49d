package relc.internal.arithmetic;

import java.util.List;
import java.util.Optional;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;

/**
 * Writes arithmetic with no more parentheses than it needs; as it stands, in the model language.
 */
public class ArithmeticText {
  private static final int ATOM = 4;

  public final String of(Arithmetic term) {
    Optional<String> special = special(term);
    if (special.isPresent()) {
      return special.get();
    }
    if (term instanceof Arithmetic.Literal literal) {
      return literal.value().signum() < 0 ? "(" + number(literal) + ")" : number(literal);
    }
    if (term instanceof Arithmetic.Variable variable) {
      return name(variable.name());
    }
    if (term instanceof Arithmetic.Call call) {
      return call(call.function().key(), call.arguments().stream().map(this::of).toList());
    }
    Arithmetic.Binary binary = (Arithmetic.Binary) term;
    int rank = rank(binary);
    return operation(
        operand(binary.left(), binary.operator() == '^' ? ATOM : rank),
        binary.operator(),
        operand(binary.right(), rank + 1));
  }

  private String operand(Arithmetic term, int leastRank) {
    return rank(term) < leastRank && special(term).isEmpty() ? "(" + of(term) + ")" : of(term);
  }

  private static int rank(Arithmetic term) {
    return term instanceof Arithmetic.Binary binary
        ? switch (binary.operator()) {
          case '+', '-' -> 1;
          case '*', '/' -> 2;
          case '^' -> 3;
          default -> 0;
        }
        : ATOM;
  }

  /**
   * Returns a text for a whole term, which needs no parentheses, if there is a better one than its
   * parts give.
   */
  protected Optional<String> special(Arithmetic term) {
    return Optional.empty();
  }

  protected String number(Arithmetic.Literal literal) {
    return literal.text();
  }

  protected String name(Name name) {
    return Decimals.parse(name.text()).isPresent()
        ? '"' + name.text() + '"'
        : Name.spell(name.text());
  }

  protected String call(String function, List<String> arguments) {
    return function + "(" + String.join(", ", arguments) + ")";
  }

  protected String operation(String left, char operator, String right) {
    return left + " " + operator + " " + right;
  }
}
