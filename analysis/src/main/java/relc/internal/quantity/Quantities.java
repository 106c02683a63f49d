package relc.internal.quantity;

import java.util.List;
import relc.internal.definition.Definition;

/** The functions of the language. */
public final class Quantities {
  public static final Definition RELIABILITY = Reliability.USUAL;

  public static final List<Definition> ALL =
      List.of(
          RELIABILITY,
          new Availability(),
          new ExpectedHopCount(),
          new MeanTimeToFailure(),
          new MeanTimeBetweenFailures(),
          new Frequency(),
          new FloodingDelivery(),
          UnicastDelivery.URF,
          UnicastDelivery.RRURF);

  private Quantities() {}
}
