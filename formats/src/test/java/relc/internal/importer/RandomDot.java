package relc.internal.importer;

import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes DOT with nested and reopened subgraphs, defaults, keys, comments, and each name in several
 * spellings.
 */
final class RandomDot {
  private final SplittableRandom random;
  private final boolean directed;
  private final boolean strict;

  RandomDot(long seed) {
    random = new SplittableRandom(seed);
    directed = random.nextBoolean();
    strict = random.nextInt(4) == 0;
  }

  String graph() {
    return (strict ? "strict" + gap() : "")
        + (directed ? "digraph" : "GRAPH")
        + gap()
        + any("", "G", "\"a {b\"")
        + gap()
        + block(0);
  }

  private String block(int depth) {
    return IntStream.range(0, random.nextInt(1, depth == 0 ? 12 : 4))
        .mapToObj(k -> statement(depth) + any(";", "\n;", "; // x -- y\n"))
        .collect(Collectors.joining(gap(), "{", "}"));
  }

  private String statement(int depth) {
    return switch (random.nextInt(6)) {
      case 0 -> "edge" + gap() + "[" + chance() + "]";
      case 1 -> operand(depth);
      default ->
          IntStream.range(0, random.nextInt(2, 4))
                  .mapToObj(k -> operand(depth))
                  .collect(Collectors.joining(gap() + (directed ? "->" : "--") + gap()))
              + any(
                  "",
                  "[" + chance() + "]",
                  strict ? "" : "[key=" + any("1", "\"1\"", "x") + any("", "][" + chance()) + "]");
    };
  }

  private String operand(int depth) {
    if (depth < 3 && random.nextInt(5) == 0) {
      return any("", "subgraph ", "subgraph s", "subgraph \"s\"", "subgraph t")
          + gap()
          + block(depth + 1);
    }
    char letter = (char) ('a' + random.nextInt(5));
    return any(
            "n" + letter,
            "\"n" + letter + "\"",
            "<n" + letter + ">",
            "\"n\" + \"" + letter + "\"",
            "\"n\\\n" + letter + "\"",
            "-1.5",
            "\"-1.5\"",
            "\"q\\\"\\\\\"")
        + any("", "", ":p", ":\"p\":n");
  }

  private String chance() {
    return any("p", "\"p\"") + "=" + any("0." + random.nextInt(1, 10), "\"0.25\"", "\"\"");
  }

  private String gap() {
    return any(" ", " ", "\n", " /* { */ ", "\n# a line\n");
  }

  private String any(String... texts) {
    return texts[random.nextInt(texts.length)];
  }
}
