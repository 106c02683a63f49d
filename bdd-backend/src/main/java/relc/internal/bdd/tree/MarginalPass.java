package relc.internal.bdd.tree;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import relc.internal.bdd.kernel.Semiring;

/**
 * One join's part in the marginal pass, which gives the connection probability of every vertex from
 * one sweep up the tree and one down, as in a junction tree (Lauritzen and Spiegelhalter, 1988).
 *
 * <p>An eliminated vertex is known in a state by its mark: the boundary slots that reach it. All
 * vertices with one mark are reached or cut off together, so the cost is the pairs times the likely
 * marks of a state, which are about as many as its blocks.
 */
final class MarginalPass {
  /** In place of a mark. The complement of each is its place among the {@link #SUMS}. */
  static final int REACHED = -1;

  static final int CUT_OFF = -2;

  /** This mark of a state and all its later ones are too unlikely to follow. */
  static final int REST_LEFT_OUT = -3;

  /** Each mark and vertex has a sum for each of those three. */
  static final int SUMS = 3;

  final Marks marks;
  private final int[] firstOfA;
  private final int[] firstOfB;
  private final int[] leaving;

  /** By part, for each pair: the image of each leaving vertex and of each mark of its states. */
  private final int[][] images;

  MarginalPass(Marks marks, int[] firstOfA, int[] firstOfB, int[] leaving, int[][] images) {
    this.marks = marks;
    this.firstOfA = firstOfA;
    this.firstOfB = firstOfB;
    this.leaving = leaving;
    this.images = images;
  }

  /** Returns the part of a joined state, of a power of two. Neighbours share a cache line. */
  static int partOf(int state, int parts) {
    return state >> 6 & (parts - 1);
  }

  long images() {
    return Stream.of(images).mapToLong(part -> part.length).sum();
  }

  /**
   * The outside probabilities of a table: the mass of all other edges beside each state, and for
   * each mark the parts of that in which it is reached, cut off and left out.
   */
  static final class Outside {
    final double[] all;
    private final int[] first;
    private final double[] sums;

    /** For each mark, the mass in which it is the first of its state to be left out. */
    private final double[] rest;

    Outside(int[] first, Semiring semiring) {
      this.first = first;
      all = semiring.zeros(first.length - 1);
      sums = semiring.zeros(SUMS * first[all.length]);
      rest = semiring.zeros(first[all.length]);
    }

    /** Hands each {@link #rest} to its marks, and multiplies by a factor for each state, if any. */
    private void finish(Optional<double[]> factors, Semiring semiring) {
      for (int state = 0; state < all.length; state++) {
        double leftOut = semiring.zero();
        for (int mark = first[state] + 1; mark < first[state + 1]; mark++) {
          leftOut = semiring.plus(rest[mark], leftOut);
          sums[SUMS * mark + ~REST_LEFT_OUT] =
              semiring.plus(leftOut, sums[SUMS * mark + ~REST_LEFT_OUT]);
        }
        if (factors.isPresent()) {
          double factor = semiring.factor(factors.get()[state]);
          all[state] = semiring.scale(all[state], factor);
          for (int k = SUMS * first[state]; k < SUMS * first[state + 1]; k++) {
            sums[k] = semiring.scale(sums[k], factor);
          }
        }
      }
    }
  }

  /**
   * Takes the outside of the joined table to its two parts, and adds to the sums of each leaving
   * vertex.
   */
  List<Outside> descend(
      Trace.Join join, double[] a, double[] b, Outside above, double[] sums, Semiring semiring) {
    StatePairs pairs = join.pairs();
    Outside ofA = new Outside(firstOfA, semiring);
    Outside ofB = new Outside(firstOfB, semiring);
    double[] rows = pairs.rowSide.closed(a, semiring);
    double[] columns =
        Arrays.stream(pairs.columnSide.closed(b, semiring)).map(semiring::factor).toArray();
    Outside own = new Outside(new int[] {0, leaving.length}, semiring);
    int[] read = new int[images.length];
    for (int r = pairs.rows.length - 1, k = 0; r >= 0; r--) {
      int i = pairs.rows[r];
      double row = semiring.factor(rows[i]);
      Arrays.fill(own.sums, semiring.zero());
      for (int start = pairs.firstColumn(r), c = start + pairs.limits[r] - 1; c >= start; c--) {
        int j = pairs.columns[c];
        int part = partOf(join.children()[k], images.length);
        double all = above.all[join.children()[k++]];
        ofA.all[i] = semiring.multiplyAdd(all, columns[j], ofA.all[i]);
        ofB.all[j] = semiring.multiplyAdd(all, row, ofB.all[j]);
        int at = gather(images[part], read[part], own, 0, above, all, columns[j], semiring);
        at = gather(images[part], at, ofA, i, above, all, columns[j], semiring);
        read[part] = gather(images[part], at, ofB, j, above, all, row, semiring);
      }
      for (int sum = 0; sum < own.sums.length; sum++) {
        int place = SUMS * leaving[sum / SUMS] + sum % SUMS;
        sums[place] = semiring.multiplyAdd(own.sums[sum], row, sums[place]);
      }
    }
    ofA.finish(pairs.rowSide.closingFactors(a.length, semiring), semiring);
    ofB.finish(pairs.columnSide.closingFactors(b.length, semiring), semiring);
    return List.of(ofA, ofB);
  }

  /** Adds one pair's part to the marks of a state, and returns the place of the next image. */
  private static int gather(
      int[] images,
      int from,
      Outside target,
      int state,
      Outside above,
      double all,
      double factor,
      Semiring semiring) {
    int at = from;
    double[] sums = target.sums;
    for (int mark = target.first[state]; mark < target.first[state + 1]; mark++) {
      int image = images[at++];
      int k = SUMS * mark;
      if (image >= 0) {
        for (int sum = 0; sum < SUMS; sum++) {
          sums[k + sum] =
              semiring.multiplyAdd(above.sums[SUMS * image + sum], factor, sums[k + sum]);
        }
      } else if (image == REST_LEFT_OUT) {
        target.rest[mark] = semiring.multiplyAdd(all, factor, target.rest[mark]);
        break;
      } else {
        sums[k + ~image] = semiring.multiplyAdd(all, factor, sums[k + ~image]);
      }
    }
    return at;
  }
}
