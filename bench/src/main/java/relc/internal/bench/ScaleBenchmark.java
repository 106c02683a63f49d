package relc.internal.bench;

import java.nio.file.Path;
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
    Table.head("case | relc | ratio");
    Path classes = Timed.RELC.resolveSibling("bench/target/quick/classes");
    Timed empty = Timed.run(MOST_SECONDS, "java", "-cp", classes, Empty.class.getName());
    Path bridge = Timed.RELC.resolveSibling("examples/bridge.rel");
    Timed small = Timed.run(MOST_SECONDS, Timed.RELC, "eval", bridge);
    row("the bridge, R and EHC", small, small.over(empty) + " times an empty Java program");
    String both = "measure H = ehc(1, LAST)\nmeasure R = reliability(1, LAST)";
    lengths("chain, R and EHC", 1, 100_001, both);
    lengths("ladder, EHC", 2, 10_000, "measure H = ehc(1, LAST)");
    lengths("grid 7 wide, corners", 7, 1000, "measure R = reliability(1, LAST)");
    String nodes = Models.grid(8, 8) + "default node [p = 0.9]\nmeasure H = ehc(1, 64)";
    row("8x8 grid, nodes fail, EHC", Timed.eval(MOST_SECONDS, nodes), "");
    for (String side : args.length > 0 ? args : new String[] {"14", "15"}) {
      int n = Integer.parseInt(side);
      String model = LINKS + Models.grid(n, n) + "measure R = reliability(all)";
      row(n + "x" + n + " grid, all", Timed.eval(MOST_SECONDS, model), "");
    }
  }

  private static void lengths(String name, int width, int length, String measures) {
    Timed shorter = strip(length, width, measures);
    Timed longer = strip(4 * length, width, measures);
    String ratio = longer.over(shorter) + " times that at 4 times the length";
    row(name + ", " + Numbers.count(length, "node") + " long", shorter, ratio);
  }

  private static Timed strip(int rows, int width, String measures) {
    String questions = measures.replace("LAST", Integer.toString(rows * width));
    return Timed.eval(MOST_SECONDS, LINKS + Models.grid(rows, width) + questions);
  }

  private static void row(String name, Timed run, String ratio) {
    Table.row("%s | %s | %s", name, run, ratio);
  }
}
