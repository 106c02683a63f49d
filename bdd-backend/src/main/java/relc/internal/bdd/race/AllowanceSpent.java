package relc.internal.bdd.race;

/** One way to solve a problem has used up its turn, and another should have one. */
public final class AllowanceSpent extends RuntimeException {
  private static final long serialVersionUID = 1;
}
