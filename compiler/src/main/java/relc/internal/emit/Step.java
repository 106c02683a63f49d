package relc.internal.emit;

import java.util.List;

/** A named sum of terms. With no terms it is 0. */
public record Step(String name, List<String> terms) {
  /** Returns the sum on one line if it fits the width, and else with a break after each term. */
  public String sum(int width, String lineBreak) {
    String sum = terms.isEmpty() ? "0" : String.join(" + ", terms);
    return sum.length() <= width ? sum : String.join(lineBreak + "+ ", terms);
  }
}
