package relc.internal.total;

import java.util.List;
import java.util.Optional;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Derivation;
import relc.internal.backend.EachTarget;
import relc.internal.backend.Effort;
import relc.internal.backend.Problem;
import relc.internal.backend.Refinement;
import relc.internal.backend.Role;
import relc.internal.backend.Rows;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.definition.Laws;
import relc.internal.definition.MeasureSolver;
import relc.internal.definition.MissingRates;
import relc.internal.definition.TooLargeHints;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;

/** Works out families and arithmetic from the values of their rows and operands. */
public final class TotalValues {
  private TotalValues() {}

  /** Returns the value, which for a family has those of its rows. */
  public static Value of(MeasureSolver solver, Model model, Measure measure) {
    if (measure.isDerived()) {
      return TooLargeHints.adding(measure, () -> arithmetic(solver, model, measure));
    }
    Definition.of(measure).check(model.network(), measure, Role.asBuilt(model.network()));
    return TooLargeHints.keepingBounds(
        measure, () -> new Rows(measure, rows(solver, model, measure)).whole());
  }

  /**
   * Arithmetic can widen bounds, and then the operands are worked out again, in the end exactly.
   */
  private static Value arithmetic(MeasureSolver solver, Model model, Measure measure) {
    Derivation derivation = Derivation.of(measure);
    return Refinement.ARITHMETIC.tighten(
        times -> {
          MeasureSolver closer =
              times == 1 ? solver : solver.within(solver.tolerance().amount() / times);
          return derivation.value(
              measure.operands().stream().map(operand -> operand(closer, model, operand)).toList());
        },
        value -> solver.tolerance().excess(value, measure.unit()));
  }

  /** A worst row is taken from the rows of the mean, which the solver may already know. */
  private static Value operand(MeasureSolver solver, Model model, Measure operand) {
    Value mean = solver.evaluate(model, operand.withWorst(false));
    return operand.isWorst() ? new Rows(operand, mean.rows()).total() : mean;
  }

  /** Returns each row's value, by the quantity's own strategy, or else by groups where it can. */
  private static List<Value> rows(MeasureSolver solver, Model model, Measure measure) {
    Network network = model.network();
    Definition definition = Definition.of(measure.row(0));
    Optional<List<Value>> own = definition.evaluateRows(solver, model, measure);
    if (own.isPresent()) {
      return own.get();
    }
    boolean shared =
        definition.form() == Definition.Form.CLOSED
            && definition.basis() != Definition.Basis.NONE
            && !MissingRates.mayLackRate(network, measure);
    AccuracyTarget accuracy =
        new AccuracyTarget(Laws.point(network, measure), solver.tolerance().amount());
    return RowWork.run(
        solver,
        network,
        measure,
        Role.at(accuracy.point()),
        shared,
        new RowWork.Strategy<>() {
          @Override
          public Optional<List<Value>> together(
              EachTarget pass, Problem problem, double[] weights, double work, Job job) {
            return pass.at(problem, weights, accuracy.withWorkLimit(work), job);
          }

          @Override
          public Optional<List<Value>> reached(TooLargeException cause, boolean together) {
            return ToleranceMissed.reached(cause)
                .map(best -> together ? best.rows() : List.of(best))
                .filter(rows -> !rows.isEmpty());
          }

          @Override
          public TooLargeException stopped(TooLargeException cause, List<Optional<Value>> rows) {
            return Rows.stopped(measure, rows, cause);
          }

          @Override
          public Value alone(MeasureSolver worker, Measure row) {
            return definition.evaluate(worker, model, List.of(row)).get(0);
          }

          @Override
          public Value never() {
            Effort none = Effort.nodes("bdd", 0);
            return definition.basis() == Definition.Basis.HOP_COUNT
                ? Value.neverConnected(none)
                : Value.probability(0, 1, none);
          }
        });
  }
}
