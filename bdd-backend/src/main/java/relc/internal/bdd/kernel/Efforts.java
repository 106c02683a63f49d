package relc.internal.bdd.kernel;

import relc.internal.backend.Effort;

/** How a result of this back end tells what it took. */
public final class Efforts {
  private Efforts() {}

  /** Takes the nodes, states or pairs behind a result. */
  public static Effort of(long size) {
    return Effort.nodes("bdd", size);
  }
}
