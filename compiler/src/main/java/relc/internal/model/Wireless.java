package relc.internal.model;

import java.util.List;

/** The radio and scatter statements of a model. */
public record Wireless() {
  /** Returns whether the model can only be sampled. */
  public boolean isSampled() {
    return false;
  }

  /** Throws an input error that names {@code simulate} if the model can only be sampled. */
  public void requireClosedForm() {}

  /** Returns the statements that say what the network's own nodes and links do not. */
  public List<String> statements() {
    return List.of();
  }
}
