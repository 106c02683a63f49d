package relc.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.source.Span;
import relc.internal.syntax.Name;

/**
 * What of a model is drawn anew for each sample. Radio links that have a closed form are not here:
 * they are links of the network.
 *
 * @param radio makes links between the placed nodes, or is null if the network has them all
 * @param linkFailure how those links fail once their ends hear each other
 * @param origin the statement that takes the closed form away
 */
public record Wireless(
    @Nullable Radio radio, List<Scatter> scatters, Failure linkFailure, @Nullable Span origin) {
  public static final Wireless NONE = new Wireless(null, List.of(), new Failure.Perfect(), null);

  /** The {@code count} nodes from the id {@code first} on, placed uniformly in a rectangle. */
  public record Scatter(
      String name,
      int first,
      int count,
      double x,
      double y,
      double width,
      double height,
      double spacing)
      implements Serializable {
    String statement() {
      return "scatter "
          + Name.spell(name)
          + " [count = "
          + count
          + ", x = "
          + x
          + ", y = "
          + y
          + ", width = "
          + width
          + ", height = "
          + height
          + ", spacing = "
          + spacing
          + "]";
    }
  }

  /** Returns whether the model can only be sampled. */
  public boolean isSampled() {
    return radio != null;
  }

  /** Throws an input error that names {@code simulate} if the model can only be sampled. */
  public void requireClosedForm() {
    if (isSampled()) {
      throw new InputException(
          origin,
          (scatters.isEmpty() ? "correlated shadowing has" : "scattered nodes have")
              + " no closed form",
          "'relc simulate' or "
              + Setting.BEST
              + " estimates the measures, and 'relc sweep' and 'relc rank' sample too");
    }
  }

  /** Returns the statements that say what the network's own nodes and links do not. */
  public List<String> statements() {
    if (radio == null) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(List.of(radio.statement()));
    scatters.forEach(scatter -> lines.add(scatter.statement()));
    if (linkFailure instanceof Failure.Fixed fixed) {
      lines.add(
          "default link ["
              + (fixed.p() < fixed.q() ? "p = " + fixed.p() : "q = " + fixed.q())
              + "]");
    } else if (linkFailure instanceof Failure.Repairable rates) {
      lines.add("default link [lambda = " + rates.lambda() + ", mu = " + rates.mu() + "]");
    } else if (linkFailure instanceof Failure.Unrepaired rate) {
      lines.add("default link [lambda = " + rate.lambda() + "]");
    } else if (linkFailure instanceof Failure.Weibull wear) {
      lines.add(
          "default link [weibull_scale = "
              + wear.scale()
              + ", weibull_shape = "
              + wear.shape()
              + (wear.mu() > 0 ? ", mu = " + wear.mu() : "")
              + "]");
    }
    return lines;
  }
}
