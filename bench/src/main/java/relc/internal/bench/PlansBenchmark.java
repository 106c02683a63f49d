package relc.internal.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import relc.internal.engine.Engine;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.measure.Backends;
import relc.internal.measure.CompiledMeasure;
import relc.internal.measure.Measures;
import relc.internal.model.Model;
import relc.internal.plan.PlanResult;
import relc.internal.plan.PlanWords;
import relc.internal.plan.Planner;
import relc.internal.resolve.ModelSource;
import relc.internal.source.Source;

/**
 * Times the planner on a graph file: {@code bench/run Plans FILE A,B}. Each time includes the
 * compilation, and is also given in evaluations of the compiled measure, taken in the same run.
 */
public final class PlansBenchmark {
  private static final int EVALUATIONS = 2000;

  private PlansBenchmark() {}

  public static void main(String[] args) {
    if (args.length != 2) {
      System.err.println("usage: bench/run Plans GRAPH_FILE NODE,NODE");
      System.exit(2);
    }
    String graph = "import \"" + Path.of(args[0]).toAbsolutePath() + "\"\n";
    String five = "maximize R\noption links [p = 0.99999, cost = 1]\nbudget 5";
    String nines = "upgrade links [cost = length, per = nine]\n";
    for (String p : List.of("0.999", "0.9")) {
      time("best 5 links, two terminals, p = " + p, graph, p, args[1], five);
      time("best 5 links, all terminals, p = " + p, graph, p, "all", five);
    }
    time(
        "links priced by length",
        graph,
        "0.999",
        "all",
        "maximize R\noption links [p = 0.99999, cost = length]\nbudget 600");
    time(
        "all links by the unit",
        graph,
        "0.999",
        args[1],
        "maximize R\nupgrade links [max = 0.99999]\nbudget 0.005");
    time("all links by the nine", graph, "0.999", "all", "maximize R\n" + nines + "budget 2000");
    time(
        "least cost of seven nines",
        graph,
        "0.999",
        "all",
        "minimize cost\n" + nines + "require R >= 0.9999999");
    time(
        "ladder of 1,000 links by the nine",
        ladder(334),
        "0.99999",
        "a1, b334",
        "maximize R\nupgrade links [per = nine]\nbudget 300");
  }

  private static String ladder(int rungs) {
    StringBuilder text = new StringBuilder("link a1 -- b1\n");
    for (int i = 2; i <= rungs; i++) {
      text.append(
          String.format(Locale.ROOT, "link a%d -- a%d -- b%d -- b%d%n", i - 1, i, i, i - 1));
    }
    return text.toString();
  }

  private static void time(String name, String topology, String p, String terminals, String plan) {
    String text =
        topology
            + "default link [p = "
            + p
            + "]\nmeasure R = reliability("
            + terminals
            + ")\nplan P {\n"
            + plan
            + "\n}\n";
    Model model =
        ModelSource.parse(new Source("plans.rel", text), Path.of(""), Engine.DIALECT)
            .resolve(Map.of());
    Measures measures = new Measures(Backends.AUTO.create(), Job.unlimited());
    long start = System.nanoTime();
    PlanResult result =
        new Planner(model, measures, model.measures(), 1).solve(model.plans().get(0));
    double seconds = (System.nanoTime() - start) / 1e9;
    System.out.printf(
        Locale.ROOT,
        "%-40s %6.2f s  %,9.0f evaluations  %-10s  cost %-9s 1 - R = %.7g%n",
        name,
        seconds,
        seconds / secondsToEvaluate(model, measures),
        result.status().keyword(),
        PlanWords.money(result.cost()),
        result.measures().get(0).after().complement().orElseThrow());
  }

  private static double secondsToEvaluate(Model model, Measures measures) {
    CompiledMeasure compiled = measures.compile(model, model.measures().get(0));
    Probabilities point = compiled.point(model.network());
    long start = System.nanoTime();
    for (int i = 0; i < EVALUATIONS; i++) {
      compiled.evaluate(point);
    }
    return (System.nanoTime() - start) / 1e9 / EVALUATIONS;
  }
}
