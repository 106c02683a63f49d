package relc.internal.bench;

import java.nio.file.Path;

/** Whole-process times of a family beside one of its rows. */
public final class FamiliesBenchmark {
  private static final int MOST_SECONDS = 120;

  private FamiliesBenchmark() {}

  /**
   * Takes cases such as {@code net.edges:A,B@0.999}, for every node with the gateway A; with {@code
   * pairs=} in front, for every pair.
   */
  public static void main(String[] args) {
    Table.head("case | one pair | the family | times as long");
    for (String argument : args) {
      boolean pairs = argument.startsWith("pairs=");
      String[] parts = argument.substring(pairs ? "pairs=".length() : 0).split("[:@]", -1);
      Timed one = eval(parts[0], parts[2], "--terminals=" + parts[1]);
      Timed all =
          eval(parts[0], parts[2], pairs ? "--pairs" : "--gateways=" + parts[1].split(",", -1)[0]);
      String name = Path.of(parts[0]).getFileName() + " at " + parts[2];
      Table.row(
          "%s, every %s | %s | %s | %s", name, pairs ? "pair" : "node", one, all, all.over(one));
    }
  }

  private static Timed eval(String file, String p, String question) {
    return Timed.run(MOST_SECONDS, Timed.RELC, "eval", file, "--json", "--link-p", p, question);
  }
}
