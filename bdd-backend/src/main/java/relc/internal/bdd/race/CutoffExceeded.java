package relc.internal.bdd.race;

/** An attempt of {@link Restarts} has done more work than its cutoff. */
public final class CutoffExceeded extends RuntimeException {
  private static final long serialVersionUID = 1;
}
