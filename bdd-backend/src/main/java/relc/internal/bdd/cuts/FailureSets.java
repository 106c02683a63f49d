package relc.internal.bdd.cuts;

import java.util.Arrays;
import java.util.BitSet;
import relc.internal.expr.Expression;

/**
 * Reads any expression with families of sets in place of numbers: a q is the set of its component,
 * a p the empty set, a product joins sets, and a sum keeps the minimal ones. If it holds every
 * state of at most K failures, its complement then gives the minimal cuts of that order. It takes a
 * few operations on small families for each node.
 */
final class FailureSets {
  private FailureSets() {}

  /**
   * Returns the minimal sets of at most {@code order} components for some outputs, given each
   * component's level.
   */
  static int[] of(
      Expression expression, int[] outputs, int order, int[] levels, SetFamilies families) {
    int[] sets = new int[2 * expression.slots()];
    for (int literal = 0; literal < 2 * expression.firstNodeSlot(); literal++) {
      int id = expression.component(literal);
      sets[literal] =
          id >= 0 && literal % 2 == 1
              ? families.adding(levels[id], SetFamilies.UNIT)
              : id >= 0 || expression.constant(literal) != 0 ? SetFamilies.UNIT : SetFamilies.NONE;
    }
    BitSet needed = new BitSet();
    Arrays.stream(outputs).map(expression::output).forEach(needed::set);
    for (int at = needed.length() - 1;
        at >= 2 * expression.firstNodeSlot();
        at = needed.previousSetBit(at - 1)) {
      int node = expression.node(at);
      needed.set(expression.condition(node));
      needed.set(expression.condition(node) ^ 1);
      needed.set(expression.high(node) ^ (at & 1));
      needed.set(expression.low(node) ^ (at & 1));
    }
    for (int at = needed.nextSetBit(2 * expression.firstNodeSlot());
        at >= 0;
        at = needed.nextSetBit(at + 1)) {
      int node = expression.node(at);
      int f = expression.condition(node);
      int high = times(sets[f], sets[expression.high(node) ^ (at & 1)], order, families);
      int low = times(sets[f ^ 1], sets[expression.low(node) ^ (at & 1)], order, families);
      high = families.notAbove(high, low);
      sets[at] = families.union(high, families.notAbove(low, high));
    }
    return Arrays.stream(outputs).map(output -> sets[expression.output(output)]).toArray();
  }

  private static int times(int a, int b, int order, SetFamilies families) {
    return a == SetFamilies.UNIT ? b : b == SetFamilies.UNIT ? a : families.product(a, b, order);
  }
}
