package relc.internal.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import relc.internal.testkit.Models;

/**
 * Ten ordinary questions on real networks, as whole processes: the first five to six proved digits,
 * and the others by {@code --best}. Times are in Y, another relc's time for the 14x14 grid.
 */
public final class AnswersBenchmark {
  private static final int MOST_SECONDS = 60;
  private static final String LINKS = "default link [p = 0.999]\n";
  private static final String NODES = LINKS + "default node [p = 0.9999]\n";
  private static final String RATES = "default link [mttf = 9990, mttr = 10]\n";
  private static final String SIX_DIGITS = "--tolerance=1e-6";
  private static final String BEST = "--best";

  /** The measure names four nodes by their numbers, and the first two together as G. */
  private record Question(String heading, String laws, String measure, String flag) {}

  private static final List<Question> QUESTIONS =
      List.of(
          new Question("a pair", LINKS, "reliability(%1$s, %2$s)", SIX_DIGITS),
          new Question("nodes fail", NODES, "reliability(%1$s, %2$s)", SIX_DIGITS),
          new Question("every node", LINKS, "served(n, G) for n in nodes", SIX_DIGITS),
          new Question("nodes fail", NODES, "served(n, G) for n in nodes", SIX_DIGITS),
          new Question(
              "its frequency", RATES, "frequency(served(n, G)) for n in nodes", SIX_DIGITS),
          new Question("a pair's hops", LINKS, "ehc(%1$s, %2$s)", BEST),
          new Question("every node's hops", LINKS, "ehc(n, G) for n in nodes", BEST),
          new Question(
              "2 of 3",
              LINKS,
              "availability(atleast(2, connected(%1$s, %2$s), connected(%1$s, %3$s), connected(%1$s, %4$s)))",
              BEST),
          new Question("`mttf`", RATES, "mttf(%1$s, %2$s) [repair = false]", BEST),
          new Question("with repair", RATES, "mttf(%1$s, %2$s) [repair = true]", BEST));

  private AnswersBenchmark() {}

  /** Takes the other relc's launcher, and networks such as {@code net.edges:A,B,C,D}. */
  public static void main(String[] args) {
    if (args.length == 0) {
      throw new IllegalArgumentException("usage: bench/run Answers OTHER_RELC [FILE:A,B,C,D ...]");
    }
    double y = ReachBenchmark.yardstick(Path.of(args[0]));
    String grid = LINKS + Models.grid(100, 100) + "measure M = reliability(2021, 8071)";
    System.out.printf(
        "Y = %.2f s%n%nA pair in a 100x100 grid: %s%n%n", y, cell(grid, "--tolerance=1e-9", y));
    Table.head(
        QUESTIONS.stream()
            .map(Question::heading)
            .collect(Collectors.joining(" | ", "network | ", "")));
    for (String argument : Arrays.copyOfRange(args, 1, args.length)) {
      Path file = Path.of(argument.substring(0, argument.lastIndexOf(':'))).toAbsolutePath();
      Object[] ends = argument.substring(argument.lastIndexOf(':') + 1).split(",", -1);
      System.out.print("| " + file.getFileName());
      for (Question question : QUESTIONS) {
        String model =
            "import \"%s\" [merge = false]\n%sterminals G = %s, %s\nmeasure M = %s"
                .formatted(file, question.laws, ends[0], ends[1], question.measure.formatted(ends));
        System.out.print(" | " + cell(model, question.flag, y));
      }
      System.out.println(" |");
    }
  }

  /** Returns the time, the memory, and for the best answer its grade and its relative width. */
  private static String cell(String model, String flag, double y) {
    Timed run =
        Timed.once(MOST_SECONDS, Timed.RELC, "eval", Timed.scratch(model, ".rel"), "--json", flag);
    String time = "%.1f Y, %.1f GB".formatted(run.seconds() / y, run.megabytes() / 1024);
    if (!run.finished() || !flag.equals(BEST)) {
      return run.finished() ? time : run.toString();
    }
    // A family's own keys come before those of its rows.
    Timed own = new Timed(true, 0, 0, run.output().split("\"rows\"", 2)[0]);
    String side = own.output().contains("\"complement_low\"") ? "complement_" : "";
    double low = own.number("\"" + side + "low");
    double width = (own.number("\"" + side + "high") - low) / low;
    return time
        + (own.output().contains("\"estimate\"")
            ? ", ±%.2g%%".formatted(50 * width)
            : ", %.0e".formatted(width));
  }
}
