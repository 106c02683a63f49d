package relc.internal.plan.relaxed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relc.internal.model.Failure;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Choice;
import relc.internal.plan.problem.ContinuousUpgrade;
import relc.internal.plan.problem.Trial;

/**
 * Each item's choices as the rungs of a ladder, by rising cost; an upgrade is a rung of its own,
 * above the choice that it starts from. Every rung but an item's first has a column, which is 1 if
 * the item is on it or higher. An upgrade's column is the share of it that is bought. It is
 * immutable.
 */
public final class Ladders {
  /** How a rung is reached from the one below. */
  public enum Step {
    NONE,
    PICK,
    BY_UNIT,
    BY_NINE
  }

  /** An item with some pick and level, and what that costs in all. */
  public record Rung(int item, int pick, Step step, double level, double cost) {}

  private static final int MOST_PRICES = 6;
  private static final int LEAST_SHARING = 4;

  private final Catalogue catalogue;
  private final List<Rung> rungs = new ArrayList<>();
  private final int[] first;
  private final int[] rungOfColumn;
  private final List<int[]> equallyPriced;

  /** Takes what the funds can pay for. */
  public Ladders(Catalogue catalogue, double funds) {
    this.catalogue = catalogue;
    first = new int[catalogue.items() + 1];
    for (int item = 0; item < catalogue.items(); item++) {
      List<Choice> choices = catalogue.choices(item);
      for (int pick :
          IntStream.range(0, choices.size())
              .filter(k -> k == 0 || choices.get(k).cost() <= funds)
              .boxed()
              .sorted(Comparator.comparingDouble(k -> choices.get(k).cost()))
              .toList()) {
        add(item, pick, choices.get(pick), funds);
      }
      first[item + 1] = rungs.size();
    }
    rungOfColumn =
        IntStream.range(0, rungs.size()).filter(rung -> rung(rung).step != Step.NONE).toArray();
    equallyPriced =
        IntStream.range(0, columns())
            .filter(column -> ofColumn(column).step == Step.PICK)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    column -> (float) (ofColumn(column).cost - rung(rungOfColumn[column] - 1).cost),
                    TreeMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .filter(group -> group.size() >= LEAST_SHARING)
            .sorted(Comparator.comparingInt(group -> -group.size()))
            .limit(MOST_PRICES)
            .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
            .toList();
  }

  /**
   * Returns the largest groups of columns that cost the same. Any of them can take up money that is
   * left, so their count is split first.
   */
  public List<int[]> equallyPriced() {
    return equallyPriced;
  }

  private void add(int item, int pick, Choice choice, double funds) {
    rungs.add(
        new Rung(item, pick, pick == 0 ? Step.NONE : Step.PICK, choice.idle(), choice.cost()));
    ContinuousUpgrade ramp = choice.ramp();
    if (ramp != null) {
      double level = ramp.level(Math.nextUp(ramp.reach(funds - choice.cost())));
      rungs.add(
          new Rung(
              item, pick, ramp.perNine() ? Step.BY_NINE : Step.BY_UNIT, level, choice.cost(level)));
    }
  }

  public int items() {
    return first.length - 1;
  }

  int rungs() {
    return rungs.size();
  }

  Rung rung(int index) {
    return rungs.get(index);
  }

  /** Returns an item's lowest rung; those of the next item follow its highest. */
  int first(int item) {
    return first[item];
  }

  public int columns() {
    return rungOfColumn.length;
  }

  /** Returns the column of a rung that is not its item's first. */
  int column(int rung) {
    return rung - rung(rung).item - 1;
  }

  public Rung ofColumn(int column) {
    return rung(rungOfColumn[column]);
  }

  int component(int item) {
    return catalogue.component(item);
  }

  Failure law(int rung) {
    return catalogue.choice(rung(rung).item, rung(rung).pick).law(rung(rung).level);
  }

  /**
   * Writes a sum over the rungs that the items are on as one over the columns, and returns its
   * constant.
   */
  double toColumns(double[] byRung, double[] byColumn) {
    double constant = 0;
    for (int item = 0, column = 0; item < items(); item++) {
      constant += byRung[first[item]];
      for (int rung = first[item] + 1; rung < first[item + 1]; rung++) {
        byColumn[column++] = byRung[rung] - byRung[rung - 1];
      }
    }
    return constant;
  }

  /** Returns the share that each item has of each of its rungs. */
  double[] toRungs(IntToDoubleFunction columns) {
    double[] shares = new double[rungs()];
    for (int item = 0; item < items(); item++) {
      double above = 0;
      for (int rung = first[item + 1] - 1; rung >= first[item]; rung--) {
        double reached =
            rung == first[item] ? 1 : Math.max(above, columns.applyAsDouble(column(rung)));
        shares[rung] = reached - above;
        above = reached;
      }
    }
    return shares;
  }

  /** Returns the share that each item of a plan has of each of its rungs. */
  double[] toRungs(Trial plan) {
    double[] reached = new double[columns()];
    for (int column = columns() - 1, passed = -1; column >= 0; column--) {
      Rung rung = ofColumn(column);
      ContinuousUpgrade ramp = catalogue.choice(rung.item, rung.pick).ramp();
      passed = rung.pick == plan.pick(rung.item) && rung.step == Step.PICK ? rung.item : passed;
      reached[column] =
          passed == rung.item
              ? 1
              : ramp == null || rung.pick != plan.pick(rung.item)
                  ? 0
                  : Math.min(
                      1,
                      ramp.step(plan.level(rung.item))
                          / Math.max(Double.MIN_NORMAL, ramp.step(rung.level)));
    }
    return toRungs(column -> reached[column]);
  }

  /** Returns the highest pick of each item whose column is at least so high. */
  public int[] picks(IntToDoubleFunction columns, double least) {
    int[] picks = new int[items()];
    for (int column = 0; column < columns(); column++) {
      Rung rung = ofColumn(column);
      if (rung.step == Step.PICK && columns.applyAsDouble(column) >= least) {
        picks[rung.item] = rung.pick;
      }
    }
    return picks;
  }

  /** Returns the levels that the columns give to some picks. */
  public double[] levels(IntToDoubleFunction columns, int[] picks) {
    double[] levels = catalogue.idle(picks);
    for (int column = 0; column < columns(); column++) {
      Rung rung = ofColumn(column);
      ContinuousUpgrade ramp = catalogue.choice(rung.item, rung.pick).ramp();
      double share = columns.applyAsDouble(column);
      if (ramp != null && rung.step != Step.PICK && rung.pick == picks[rung.item] && share > 1e-9) {
        levels[rung.item] =
            share > 1 - 1e-9 ? rung.level : ramp.level(share * ramp.step(rung.level));
      }
    }
    return levels;
  }
}
