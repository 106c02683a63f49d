package relc.internal.bench;

import relc.internal.output.Numbers;
import relc.internal.testkit.Models;

/**
 * Whole-process times of relc alone: start-up beside an empty Java program, growth with length, and
 * reach.
 */
public final class ScaleBenchmark {
  private static final int MOST_SECONDS = 600;
  private static final String LINKS = "default link [p = 0.9]\n";

  private ScaleBenchmark() {}

  /** A Java program that does nothing. */
  public static final class Empty {
    private Empty() {}

    public static void main(String[] args) {}
  }

  /** Takes the sides of the square grids to solve all-terminal, if not 14 and 15. */
  public static void main(String[] args) {
    System.out.println("| case | relc | ratio |\n| --- | --- | --- |");
    Timed empty =
        Timed.run(
            MOST_SECONDS,
            "java",
            "-cp",
            Timed.RELC.resolveSibling("bench/target/quick/classes"),
            Empty.class.getName());
    Timed small =
        Timed.run(
            MOST_SECONDS, Timed.RELC, "eval", Timed.RELC.resolveSibling("examples/bridge.rel"));
    row(
        "the bridge, R and EHC",
        small,
        Numbers.significant(small.seconds() / empty.seconds(), 2) + " times an empty Java program");
    lengths(
        "chain, R and EHC",
        1,
        100_001,
        "measure H = ehc(1, LAST)\nmeasure R = reliability(1, LAST)");
    lengths("ladder, EHC", 2, 10_000, "measure H = ehc(1, LAST)");
    lengths("grid 7 wide, corners", 7, 1000, "measure R = reliability(1, LAST)");
    row(
        "8x8 grid, nodes fail, EHC",
        Timed.eval(
            MOST_SECONDS, Models.grid(8, 8) + "default node [p = 0.9]\nmeasure H = ehc(1, 64)"),
        "");
    for (String side : args.length > 0 ? args : new String[] {"14", "15"}) {
      int n = Integer.parseInt(side);
      String model = LINKS + Models.grid(n, n) + "measure R = reliability(all)";
      row(n + "x" + n + " grid, all", Timed.eval(MOST_SECONDS, model), "");
    }
  }

  private static void lengths(String name, int width, int length, String measures) {
    Timed shorter = strip(length, width, measures);
    Timed longer = strip(4 * length, width, measures);
    row(
        name + ", " + Numbers.count(length, "node") + " long",
        shorter,
        Numbers.significant(longer.seconds() / shorter.seconds(), 2)
            + " times that at 4 times the length");
  }

  private static Timed strip(int rows, int width, String measures) {
    String questions = measures.replace("LAST", Integer.toString(rows * width));
    return Timed.eval(MOST_SECONDS, LINKS + Models.grid(rows, width) + questions);
  }

  private static void row(String name, Timed run, String ratio) {
    System.out.println("| " + name + " | " + run + " | " + ratio + " |");
  }
}
