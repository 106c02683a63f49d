package relc.internal.bdd;

/** One way to solve a problem has used up its turn, and another should have one. */
final class AllowanceSpent extends RuntimeException {
  private static final long serialVersionUID = 1;
}
