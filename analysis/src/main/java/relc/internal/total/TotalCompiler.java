package relc.internal.total;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Derivation;
import relc.internal.backend.EachTarget;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Total;
import relc.internal.definition.Definition;
import relc.internal.definition.MeasureSolver;
import relc.internal.definition.Request;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.IntList;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Unit;
import relc.internal.zone.Zones;

/** Compiles the rows of families, and the operands of arithmetic, into one expression. */
public final class TotalCompiler {
  private final MeasureSolver solver;
  private final Network network;
  private final Request request;
  private final int inputs;
  private final ExpressionBuilder builder;
  private final IntList outputs = new IntList();
  private final Map<Measure, Total.Part> compiled = new HashMap<>();
  private final Set<String> backends = new TreeSet<>();
  private int leftOut = Expression.ZERO;

  /** A row's outputs in a formula, which start at {@code first}. */
  private record Row(Formula formula, int first) {}

  private TotalCompiler(MeasureSolver solver, Request request) {
    this.solver = solver;
    this.request = request;
    network = request.network();
    inputs = Zones.of(network).variables();
    builder = new ExpressionBuilder(inputs, solver.job());
  }

  /**
   * Returns the formula. For a quantity that needs rates, the rows are the probabilities of their
   * events, and a family of frequencies starts with the mean of those.
   */
  public static Total compile(MeasureSolver solver, Request request) {
    MeasureSolver each = solver.limited(solver.workLimit() / request.measure().operands().size());
    return new TotalCompiler(each, request).compile(request.measure());
  }

  private Total compile(Measure measure) {

    boolean mean =
        Definition.of(measure).isExpectation()
            || (measure.unit() == Unit.RATE && !measure.isWorst());
    for (int k = 0; !mean && k < Total.STRIDE; k++) {
      outputs.add(Expression.ZERO);
    }
    List<Total.Part> parts = measure.operands().stream().map(this::part).toList();
    int[] literals = outputs.toArray();
    literals[Formula.LEFT_OUT] = mean ? literals[Formula.LEFT_OUT] : leftOut;
    Expression expression = builder.build(literals);
    return new Total(
        expression,
        parts,
        Derivation.of(measure),
        Effort.nodes(backends.isEmpty() ? "none" : backends.iterator().next(), expression.size()));
  }

  /** The mean of a family and its worst row share their rows. */
  private Total.Part part(Measure measure) {
    Total.Part part = compiled.computeIfAbsent(measure.withWorst(false), this::add);
    return new Total.Part(measure, part.first(), part.longest());
  }

  private Total.Part add(Measure measure) {
    List<Row> rows = measure.isTotal() ? rows(measure) : List.of(alone(solver, measure));
    IdentityHashMap<Formula, int[]> included = new IdentityHashMap<>();
    int[] literals = new int[Total.STRIDE * rows.size()];
    int longest = 0;
    for (int row = 0; row < rows.size(); row++) {
      Formula formula = rows.get(row).formula;
      int[] own = included.computeIfAbsent(formula, any -> builder.include(formula.expression()));
      int at = rows.get(row).first;
      boolean hops = formula instanceof Formula.HopCount;
      int gap = own.length > at + Formula.LEFT_OUT ? own[at + Formula.LEFT_OUT] : Expression.ZERO;
      int[] four = {
        own[at], own[at + 1], gap, hops ? own[at + Formula.HopCount.COMMON] : Expression.ONE
      };
      System.arraycopy(four, 0, literals, Total.STRIDE * row, Total.STRIDE);
      leftOut = builder.plus(leftOut, gap);
      longest = Math.max(longest, formula instanceof Formula.HopCount count ? count.longest() : 0);
      backends.add(formula.effort().backend());
    }
    backends.remove("");
    if (measure.isTotal() && (measure.isProbability() || measure.unit() == Unit.RATE)) {
      Arrays.stream(Mixture.means(builder, literals, 0, rows.size(), measure::share))
          .forEach(outputs::add);
      outputs.add(Expression.ONE);
    }
    Total.Part part = new Total.Part(measure, outputs.size(), longest);
    Arrays.stream(literals).forEach(outputs::add);
    return part;
  }

  private Row alone(MeasureSolver own, Measure row) {
    return new Row(Definition.of(row).compile(own, request.of(row)).formula(), 0);
  }

  private List<Row> rows(Measure measure) {
    Definition.of(measure).check(network, measure, request.roles());
    AccuracyTarget target =
        request.accuracy() != null
            ? request.accuracy()
            : new AccuracyTarget(solver.accuracy(network, measure).point(), 0).preferringExact();
    Row never =
        new Row(
            new Formula.Probability(
                new ExpressionBuilder(inputs, solver.job()).build(Expression.ZERO, Expression.ONE),
                Effort.nodes("", 0)),
            0);
    return RowWork.run(
        solver,
        network,
        measure,
        request.roles(),
        Definition.of(measure.row(0)).basis() != Definition.Basis.NONE,
        new RowWork.Strategy<>() {
          @Override
          public Optional<List<Row>> together(
              EachTarget pass, Problem problem, double[] weights, double work, Job job) {
            return pass.compile(problem, weights, target.withWorkLimit(work), job.showing(null))
                .map(
                    formula ->
                        IntStream.range(0, weights.length)
                            .mapToObj(i -> new Row(formula, Total.STRIDE * i))
                            .toList());
          }

          @Override
          public Row alone(MeasureSolver own, Measure row) {
            return TotalCompiler.this.alone(own, row);
          }

          @Override
          public Row never() {
            return never;
          }
        });
  }
}
