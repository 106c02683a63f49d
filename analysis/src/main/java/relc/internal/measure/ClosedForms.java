package relc.internal.measure;

import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Role;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Definition;
import relc.internal.emit.Subject;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/** Tells which measures are one expression at one point, as emitters and importance need. */
public final class ClosedForms {
  private ClosedForms() {}

  /** Returns whether the measure's value is that of its formula at its own point. */
  public static boolean exists(Measure measure) {
    return Definition.of(measure).form() == Definition.Form.CLOSED;
  }

  /**
   * Throws an input error unless the measure has one; {@code lack} reads like "has no importance".
   */
  public static void require(Measure measure, String lack) {
    if (!exists(measure)) {
      throw new InputException(
          measure.origin(),
          refusal(measure, lack),
          "choose a measure that is one, such as a reliability, with "
              + Setting.MEASURE
              + "\n"
              + "'relc eval' and 'relc sweep' give the values of this one");
    }
  }

  /** Says why a measure is left out. */
  public static String refusal(Measure measure, String lack) {
    return measure.describe()
        + " "
        + lack
        + ": "
        + (measure.isDerived()
            ? "it"
            : measure.function() + (measure.quantity().repairs() ? " with repair" : ""))
        + " is not one fixed expression in the components' probabilities";
  }

  /**
   * Compiles a measure of the network as it is built, for use at any point: exactly if that fits,
   * unless a tolerance was chosen.
   */
  public static Subject compile(Model model, Measure measure, Measures measures) {
    AccuracyTarget accuracy = measures.accuracy(model.network(), measure);
    return compile(
        model,
        measure,
        measures,
        measures.tolerance().chosen() ? accuracy : accuracy.preferringExact());
  }

  public static Subject compile(
      Model model, Measure measure, Measures measures, AccuracyTarget accuracy) {
    require(measure, "cannot be emitted");
    // Half of a budget is left for writing the formula out.
    double work = measures.budget().orElse(Double.POSITIVE_INFINITY) / 2;
    Job job = measures.job();
    if (Double.isInfinite(work) || Double.isInfinite(job.secondsLeft())) {
      return compile(model, measure, measures, accuracy, work);
    }
    // A formula that time cuts short is lost, so a rough one comes first.
    Subject rough = compile(model, measure, measures, accuracy, work / 20);
    try {
      return rough.formula().isExact()
          ? rough
          : compile(
              model, measure, measures.with(job.within(job.secondsLeft() / 2)), accuracy, work);
    } catch (TooLargeException e) {
      return rough;
    }
  }

  private static Subject compile(
      Model model, Measure measure, Measures measures, AccuracyTarget accuracy, double work) {
    boolean exact = accuracy.tolerance() == 0 && accuracy.absoluteGap() == 0;
    CompiledMeasure compiled =
        measures.compile(
            model,
            measure,
            Role.asBuilt(model.network()),
            exact && Double.isInfinite(work) ? null : accuracy.withWorkLimit(work));
    return Subject.of(model, measure, compiled.formula(), compiled.point(model.network()));
  }
}
