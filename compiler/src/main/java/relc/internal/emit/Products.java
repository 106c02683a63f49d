package relc.internal.emit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import relc.internal.expr.Expression;

/**
 * Reads each literal of an expression as at most two products, a b + c d, or as one minus its
 * complement. The second reading gives the groups of a paper, such as (1 - pa pb): it is used only
 * for the complement of a series of p's, where it loses no digits that the p's themselves hold.
 */
final class Products {
  private final Expression expression;
  private final boolean subtracting;

  /** The literals that are made of p's alone, in series and in parallel. */
  private final BitSet seriesParallel = new BitSet();

  private final BitSet series = new BitSet();

  /** The complement literals of nodes that are always 0 or always 1, as in sums and products. */
  private final BitSet zeros = new BitSet();

  private final BitSet ones = new BitSet();

  /** Without {@code subtracting}, every literal is read as products of p's and q's. */
  Products(Expression expression, boolean subtracting) {
    this.expression = expression;
    this.subtracting = subtracting;
    for (int literal = 2 * expression.firstNodeSlot() + 1;
        literal < 2 * expression.slots();
        literal += 2) {
      List<int[]> products = of(literal);
      zeros.set(literal, products.isEmpty());
      ones.set(
          literal,
          products.size() == 1 && products.get(0).length == 1 && is(products.get(0)[0], 1));
    }
    for (int id = 0; subtracting && id < expression.inputs(); id++) {
      seriesParallel.set(Expression.input(id));
      series.set(Expression.input(id));
    }
    for (int literal = 2 * expression.firstNodeSlot();
        subtracting && literal < 2 * expression.slots();
        literal++) {
      int node = expression.node(literal);
      int f = expression.condition(node);
      int g = expression.high(node) ^ (literal & 1);
      int h = expression.low(node) ^ (literal & 1);
      classify(literal, f, g, h);
      classify(literal, f ^ 1, h, g);
    }
  }

  private void classify(int literal, int f, int g, int h) {
    if (seriesParallel.get(f) && seriesParallel.get(g) && h == Expression.ZERO) {
      seriesParallel.set(literal);
      series.set(literal);
    } else if (seriesParallel.get(f) && g == Expression.ONE && seriesParallel.get(h)) {
      seriesParallel.set(literal);
    }
  }

  /** Returns whether a literal is written as one minus its complement. */
  boolean isDifference(int literal) {
    return subtracting && series.get(literal ^ 1);
  }

  boolean isNode(int literal) {
    return expression.node(literal) >= 0;
  }

  boolean is(int literal, double constant) {
    return isNode(literal)
        ? (constant == 0 ? zeros : ones).get(literal)
        : expression.component(literal) < 0 && expression.constant(literal) == constant;
  }

  /** Returns a node's products that are not 0, each as its factors that are not 1. */
  List<int[]> of(int literal) {
    int node = expression.node(literal);
    List<int[]> products = new ArrayList<>(2);
    add(products, expression.condition(node), expression.high(node) ^ (literal & 1));
    add(products, expression.condition(node) ^ 1, expression.low(node) ^ (literal & 1));
    // A choice on a complement reads better with the event itself first.
    if (isDifference(expression.condition(node))) {
      Collections.reverse(products);
    }
    return products;
  }

  private void add(List<int[]> products, int a, int b) {
    if (!is(a, 0) && !is(b, 0)) {
      products.add(is(a, 1) ? new int[] {b} : is(b, 1) ? new int[] {a} : new int[] {a, b});
    }
  }

  /** Returns the literals that a node's literal is written with, as {@link #of} does. */
  List<int[]> operands(int literal) {
    return isDifference(literal) ? List.<int[]>of(new int[] {literal ^ 1}) : of(literal);
  }

  /** Returns the literal that comes at a place in an order with each after its operands. */
  int inOrder(int place) {
    return isDifference(place & ~1) ? place ^ 1 : place;
  }
}
