package relc.internal.plan.relaxation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Choice;
import relc.internal.plan.problem.ContinuousUpgrade;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.Tuning;

/**
 * The incremental model of a piecewise linear function (Markowitz and Manne, 1957), for each item.
 * Its <em>breakpoints</em> are its choices by rising cost, each followed by the end of its
 * continuous upgrade. Every breakpoint but the first has a column, which is 1 if the item is at it
 * or beyond. The column of an upgrade is the share of it that is bought. The same point can be
 * written as convex <em>weights</em> on the breakpoints. It is immutable.
 */
public final class IncrementalEncoding {
  /** The kind of a breakpoint's column. The first of an item has none. */
  public enum Kind {
    FIRST,
    BINARY,
    BY_UNIT,
    BY_NINE
  }

  /** An item with a pick and a level, and their total cost. */
  public record Breakpoint(int item, int pick, Kind kind, double level, double cost) {}

  final Catalogue catalogue;
  private final List<Breakpoint> breakpoints = new ArrayList<>();
  private final int[] first;
  private final int[] breakpointOfColumn;
  private final List<int[]> equallyPriced;

  /** Encodes the choices that the funds can pay for. */
  public IncrementalEncoding(Catalogue catalogue, double funds) {
    this.catalogue = catalogue;
    first = new int[catalogue.items() + 1];
    for (int item = 0; item < catalogue.items(); item++) {
      List<Choice> choices = catalogue.choices(item);
      int own = item;
      IntStream.range(0, choices.size())
          .filter(k -> k == 0 || choices.get(k).cost() <= funds)
          .boxed()
          .sorted(Comparator.comparingDouble(k -> choices.get(k).cost()))
          .forEach(pick -> add(own, pick, choices.get(pick), funds));
      first[item + 1] = breakpoints.size();
    }
    breakpointOfColumn =
        IntStream.range(0, breakpoints.size()).filter(b -> get(b).kind != Kind.FIRST).toArray();
    Map<Float, List<Integer>> byPrice = new TreeMap<>();
    for (int column = 0; column < columns(); column++) {
      if (ofColumn(column).kind == Kind.BINARY) {
        float price = (float) (ofColumn(column).cost - get(breakpointOfColumn[column] - 1).cost);
        byPrice.computeIfAbsent(price, any -> new ArrayList<>()).add(column);
      }
    }
    equallyPriced =
        byPrice.values().stream()
            .filter(group -> group.size() >= Tuning.MIN_PRICE_GROUP)
            .sorted(Comparator.comparingInt(group -> -group.size()))
            .limit(Tuning.MAX_PRICE_GROUPS)
            .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
            .toList();
  }

  /**
   * Returns the largest groups of binary columns with one price. Branching on one of them only
   * moves the fraction to another, so the search first branches on their sum.
   */
  public List<int[]> equallyPriced() {
    return equallyPriced;
  }

  private void add(int item, int pick, Choice choice, double funds) {
    Kind kind = pick == 0 ? Kind.FIRST : Kind.BINARY;
    breakpoints.add(new Breakpoint(item, pick, kind, choice.baseLevel(), choice.cost()));
    ContinuousUpgrade upgrade = choice.upgrade();
    if (upgrade != null) {
      double level = upgrade.bestLevel(funds - choice.cost());
      kind = upgrade.perNine() ? Kind.BY_NINE : Kind.BY_UNIT;
      breakpoints.add(new Breakpoint(item, pick, kind, level, choice.cost(level)));
    }
  }

  public int items() {
    return first.length - 1;
  }

  int breakpoints() {
    return breakpoints.size();
  }

  Breakpoint get(int index) {
    return breakpoints.get(index);
  }

  /** Returns the index of an item's first breakpoint. Those of the next item follow its last. */
  int first(int item) {
    return first[item];
  }

  /** Returns a number for each breakpoint. */
  double[] map(ToDoubleFunction<Breakpoint> entry) {
    return breakpoints.stream().mapToDouble(entry).toArray();
  }

  public int columns() {
    return breakpointOfColumn.length;
  }

  public Breakpoint ofColumn(int column) {
    return get(breakpointOfColumn[column]);
  }

  Choice choice(Breakpoint breakpoint) {
    return catalogue.choice(breakpoint.item, breakpoint.pick);
  }

  /** Rewrites a linear function of the weights as one of the columns, and returns its constant. */
  double toColumns(double[] byBreakpoint, double[] byColumn) {
    double constant = 0;
    for (int item = 0, column = 0; item < items(); item++) {
      constant += byBreakpoint[first[item]];
      for (int b = first[item] + 1; b < first[item + 1]; b++) {
        byColumn[column++] = byBreakpoint[b] - byBreakpoint[b - 1];
      }
    }
    return constant;
  }

  /** Returns the weights that the columns' values stand for. */
  double[] toWeights(IntToDoubleFunction columns) {
    double[] weights = new double[breakpoints()];
    for (int item = 0; item < items(); item++) {
      double above = 0;
      for (int b = first[item + 1] - 1; b >= first[item]; b--) {
        double reached =
            b == first[item] ? 1 : Math.max(above, columns.applyAsDouble(b - item - 1));
        weights[b] = reached - above;
        above = reached;
      }
    }
    return weights;
  }

  /** Returns the weights of a plan. */
  double[] toWeights(EvaluatedPlan plan) {
    double[] reached = new double[columns()];
    for (int column = columns() - 1, passed = -1; column >= 0; column--) {
      Breakpoint end = ofColumn(column);
      ContinuousUpgrade upgrade = choice(end).upgrade();
      boolean picked = end.pick == plan.pick(end.item);
      passed = picked && end.kind == Kind.BINARY ? end.item : passed;
      if (passed == end.item) {
        reached[column] = 1;
      } else if (picked && upgrade != null) {
        double whole = Math.max(Double.MIN_NORMAL, upgrade.step(end.level));
        reached[column] = Math.min(1, upgrade.step(plan.level(end.item)) / whole);
      }
    }
    return toWeights(column -> reached[column]);
  }

  /** Rounds the columns to picks: for each item, the last whose column reaches the threshold. */
  public int[] picks(IntToDoubleFunction columns, double threshold) {
    int[] picks = new int[items()];
    for (int column = 0; column < columns(); column++) {
      Breakpoint end = ofColumn(column);
      if (end.kind == Kind.BINARY && columns.applyAsDouble(column) >= threshold) {
        picks[end.item] = end.pick;
      }
    }
    return picks;
  }

  /** Returns the levels that the columns give to some picks. */
  public double[] levels(IntToDoubleFunction columns, int[] picks) {
    double[] levels = catalogue.baseLevels(picks);
    for (int column = 0; column < columns(); column++) {
      Breakpoint end = ofColumn(column);
      ContinuousUpgrade upgrade = choice(end).upgrade();
      double share = columns.applyAsDouble(column);
      if (upgrade != null
          && end.kind != Kind.BINARY
          && end.pick == picks[end.item]
          && share > 1e-9) {
        levels[end.item] =
            share > 1 - 1e-9 ? end.level : upgrade.level(share * upgrade.step(end.level));
      }
    }
    return levels;
  }
}
