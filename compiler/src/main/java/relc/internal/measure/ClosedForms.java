package relc.internal.measure;

import relc.internal.model.Measure;
import relc.internal.source.InputException;

/** Tells which measures are one expression at one point, as emitters and importance need. */
public final class ClosedForms {
  private ClosedForms() {}

  /** Returns whether the measure's value is that of its formula at its own point. */
  public static boolean exists(Measure measure) {
    return switch (measure.kind()) {
      case RELIABILITY, AVAILABILITY, EHC, FPP, URF -> true;
      case MTTF, MTBF, RRURF -> false;
    };
  }

  /** Throws an input error unless the measure has one; {@code lack} is as in "has no cuts". */
  public static void require(Measure measure, String lack) {
    if (!exists(measure)) {
      throw new InputException(
          measure.origin(),
          refusal(measure, lack),
          "choose a measure of reliability, availability, served, ehc, fpp or urf with --measure\n"
              + "'relc eval' and 'relc sweep' give the values of this one");
    }
  }

  /** Says why a measure is left out. */
  public static String refusal(Measure measure, String lack) {
    return "the measure '"
        + measure.name()
        + "' "
        + lack
        + ": "
        + measure.function()
        + " is not one fixed expression in the components' probabilities";
  }
}
