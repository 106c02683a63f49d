package relc.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
      return "scatter %s [count = %s, x = %s, y = %s, width = %s, height = %s, spacing = %s]"
          .formatted(Name.spell(name), count, x, y, width, height, spacing);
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
    linkLaw().ifPresent(law -> lines.add("default link [" + law + "]"));
    return lines;
  }

  private Optional<String> linkLaw() {
    if (linkFailure instanceof Failure.Fixed fixed) {
      return Optional.of(fixed.p() < fixed.q() ? "p = " + fixed.p() : "q = " + fixed.q());
    }
    String failing =
        linkFailure instanceof Failure.Weibull wear
            ? "weibull_scale = " + wear.scale() + ", weibull_shape = " + wear.shape()
            : "lambda = " + linkFailure.lambda();
    String repair = linkFailure.mu() > 0 ? ", mu = " + linkFailure.mu() : "";
    return linkFailure.hasRate() ? Optional.of(failing + repair) : Optional.empty();
  }
}
