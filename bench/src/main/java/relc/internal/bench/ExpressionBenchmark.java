package relc.internal.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import relc.internal.backend.Value;
import relc.internal.bdd.BddBackend;
import relc.internal.definition.CompiledMeasure;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Models;

/** JMH on the inner loops: evaluating an expression, its gradient, and streaming a frontier. */
@State(Scope.Thread)
public class ExpressionBenchmark {
  private static final String SIDE = "relc.bench.side";

  private final Model model = grid(Integer.getInteger(SIDE, 6));
  private final Measures measures = new Measures(new BddBackend(), new Job(1, null, null));
  private final CompiledMeasure compiled = measures.compile(model, model.measure("R"));
  private final Probabilities point = compiled.point(model.network());
  private final Evaluator evaluator = new Evaluator(compiled.formula().expression());

  private static Model grid(int side) {
    return Models.parse(
        Quantities.ALL,
        Models.grid(side, side),
        "default link [p = 0.9]",
        "measure R = reliability(1, " + side * side + ")");
  }

  @Benchmark
  public double value() {
    evaluator.run(point);
    return evaluator.output(0);
  }

  @Benchmark
  public double[] gradient() {
    evaluator.run(point);
    return evaluator.gradient(0, -1);
  }

  @Benchmark
  public Value stream() {
    return measures.evaluate(model, model.measure("R"));
  }

  public static void main(String[] args) throws RunnerException {
    Table.head(
        "grid | nodes | value, ns a node | value and gradient, ns a node | ratio | `eval` on one thread, ns a state");
    for (int side : new int[] {6, 8, 10, 11}) {
      System.setProperty(SIDE, Integer.toString(side));
      ExpressionBenchmark sizes = new ExpressionBenchmark();
      int nodes = sizes.compiled.formula().expression().size();
      double value = nanos("value", side) / nodes;
      double gradient = nanos("gradient", side) / nodes;
      double state =
          nanos("stream", side)
              / sizes.stream().effort().counts().getOrDefault("nodes", 0L).doubleValue();
      String grid = side + "x" + side;
      double ratio = gradient / value;
      Table.row("%s | %,d | %.2f | %.2f | %.1f | %.0f", grid, nodes, value, gradient, ratio, state);
    }
  }

  private static double nanos(String method, int side) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(ExpressionBenchmark.class.getName() + "." + method)
                .jvmArgsAppend("-D" + SIDE + "=" + side)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .verbosity(VerboseMode.SILENT)
                .warmupIterations(2)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(3)
                .measurementTime(TimeValue.milliseconds(500))
                .build())
        .runSingle()
        .getPrimaryResult()
        .getScore();
  }
}
