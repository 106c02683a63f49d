package relc.internal.bench;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import relc.internal.engine.Engine;
import relc.internal.model.Network;
import relc.internal.output.Numbers;
import relc.internal.resolve.ModelSource;
import relc.internal.source.Source;

/**
 * Whole-process times and gaps of plans on SNDlib files: {@code bench/run Plans FILE...}. For .rel
 * models, it solves their own plans under a timeout.
 */
public final class PlansBenchmark {
  private static final int MOST_SECONDS = 120;
  private static final String TIMEOUT = "30";
  private static final String OPTIONS =
      "option links [p = 0.999, cost = 1]\noption links [p = 0.9999, cost = 2.5]";
  private static final String NINES = "upgrade links [per = nine, cost = length / mean]";
  private static final String UNITS = "upgrade links [max = 0.9999, cost = 200 * length / mean]";
  private static final String DEMANDS = "availability(a, b) for a, b in demands";

  private PlansBenchmark() {}

  public static void main(String[] args) {
    if (args.length == 0) {
      throw new IllegalArgumentException("usage: bench/run Plans SNDLIB_FILE... | MODEL.rel...");
    }
    if (args[0].endsWith(".rel")) {
      System.out.println("| model | purchases | gap and time |\n| --- | --- | --- |");
      for (String model : args) {
        Path file = Path.of(model).toAbsolutePath();
        Timed run =
            Timed.once(MOST_SECONDS, Timed.RELC, "optimize", file, "--json", "--timeout", TIMEOUT);
        System.out.println(
            "| "
                + file.getFileName()
                + " | "
                + (run.output().split("\"action\"", -1).length - 1)
                + " | "
                + gap(run)
                + " |");
      }
      return;
    }
    System.out.println(
        "| network | `eval` | two options | by the nine | by the unit | demands, two options | demands, by the nine |\n|"
            + " --- |".repeat(7));
    for (String argument : args) {
      Path file = Path.of(argument).toAbsolutePath();
      String graph = "import \"" + file + "\"\ndefault link [p = 0.99]\n";
      Network network =
          ModelSource.parse(new Source("plans.rel", graph), Path.of(""), Engine.DIALECT)
              .resolve(Map.of())
              .network();
      String head =
          graph
              + "param money = "
              + Math.round(0.4 * network.nodes().size())
              + "\nparam mean = "
              + network.links().stream()
                  .mapToDouble(link -> link.length().orElseThrow())
                  .average()
                  .orElseThrow()
              + "\n";
      String all = head + "measure R = reliability(all)\n";
      String family = head + "measure R = " + DEMANDS + "\n";
      System.out.println(
          "| "
              + String.join(
                  " | ",
                  file.getFileName().toString().replaceFirst("\\..*", ""),
                  seconds(Timed.once(MOST_SECONDS, Timed.RELC, "eval", Timed.scratch(all, ".rel"))),
                  solve(all, OPTIONS),
                  solve(all, NINES),
                  solve(all, UNITS),
                  solve(family, OPTIONS),
                  solve(family, NINES))
              + " |");
    }
  }

  private static String solve(String model, String offers) {
    Path file =
        Timed.scratch(model + "plan P {\nmaximize R\n" + offers + "\nbudget money\n}\n", ".rel");
    return gap(Timed.once(MOST_SECONDS, Timed.RELC, "optimize", file, "--json"));
  }

  private static String gap(Timed run) {
    return !run.finished()
        ? "not done"
        : (run.output().contains("\"optimal\"")
                ? "proved"
                : !run.output().contains("\"gap\"")
                    ? "no bound"
                    : Numbers.significant(100 * run.number("\"gap"), 2) + "%")
            + ", "
            + seconds(run);
  }

  private static String seconds(Timed run) {
    return String.format(Locale.ROOT, "%.1f s", run.seconds());
  }
}
