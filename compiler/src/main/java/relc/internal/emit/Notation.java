package relc.internal.emit;

/** How one language writes the parts of a formula. Sums and differences look alike in all. */
public interface Notation {
  /** Returns the symbol for a component's p, or for its q. */
  String input(int component, boolean up);

  /** Returns the name of a step, counted from 1. */
  default String step(int number) {
    return "t" + number;
  }

  /** Returns what stands between two factors. */
  default String times() {
    return "*";
  }
}
