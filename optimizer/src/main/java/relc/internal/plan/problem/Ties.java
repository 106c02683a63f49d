package relc.internal.plan.problem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import relc.internal.model.Plan;
import relc.internal.plan.problem.Catalogue.Move;

/** A plan's ties, as linear inequalities on which items change. It is immutable. */
public final class Ties {
  /** The number of the counted items that change is at most the max, plus 1 if the enabler does. */
  public record Row(List<Integer> counted, int enabler, int max) {
    /** The enabler of a row that has none. */
    static final int NONE = -1;

    private boolean holds(IntPredicate changed, IntPredicate mayChange) {
      int count = enabler != NONE && mayChange.test(enabler) ? -1 : 0;
      for (int item : counted) {
        count += changed.test(item) ? 1 : 0;
      }
      return count <= max;
    }
  }

  private final List<Row> rows = new ArrayList<>();
  private final Map<Integer, List<Row>> byCounted = new HashMap<>();

  Ties(List<Plan.Tie> ties, Catalogue catalogue) {
    Map<Integer, Integer> items = new HashMap<>();
    for (int item = 0; item < catalogue.items() && !ties.isEmpty(); item++) {
      items.put(catalogue.component(item), item);
    }
    for (Plan.Tie tie : ties) {
      List<Integer> all = tie.components();
      if (tie instanceof Plan.Tie.AtMost most) {
        add(all, Row.NONE, most.count(), items);
      } else if (tie instanceof Plan.Tie.OnlyWith only) {
        for (int needed : only.needed()) {
          only.dependent().forEach(id -> add(List.of(id), needed, 0, items));
        }
      } else {
        for (int k = 0; k < all.size(); k++) {
          add(List.of(all.get(k)), all.get((k + 1) % all.size()), 0, items);
        }
      }
    }
  }

  /** Takes components, of which those that are no item never change. */
  private void add(List<Integer> counted, int enabler, int max, Map<Integer, Integer> items) {
    List<Integer> own = counted.stream().filter(items::containsKey).map(items::get).toList();
    Row row = new Row(own, items.getOrDefault(enabler, Row.NONE), max);
    rows.add(row);
    own.forEach(item -> byCounted.computeIfAbsent(item, any -> new ArrayList<>()).add(row));
  }

  public List<Row> rows() {
    return rows;
  }

  public boolean hold(int[] picks) {
    return mayHold(picks, List.of());
  }

  /** Returns false if they fail whichever of these moves are added to the picks. */
  public boolean mayHold(int[] picks, List<Move> moves) {
    if (rows.isEmpty()) {
      return true;
    }
    BitSet open = new BitSet();
    moves.forEach(move -> open.set(move.item()));
    IntPredicate changed = item -> picks[item] > 0;
    return rows.stream().allMatch(row -> row.holds(changed, changed.or(open::get)));
  }

  /** Returns whether the ties that count some items hold once those change too. */
  public boolean allow(int[] picks, List<Integer> items) {
    IntPredicate changed = item -> picks[item] > 0 || items.contains(item);
    return rows.isEmpty()
        || items.stream()
            .flatMap(item -> counting(item).stream())
            .allMatch(row -> row.holds(changed, changed));
  }

  /** Returns an item, and then those that must change with it and have not yet. */
  public List<Integer> bundle(int[] picks, int item) {
    List<Integer> bundle = new ArrayList<>(List.of(item));
    for (int k = 0; k < bundle.size(); k++) {
      for (Row row : counting(bundle.get(k))) {
        if (row.enabler != Row.NONE && picks[row.enabler] == 0 && !bundle.contains(row.enabler)) {
          bundle.add(row.enabler);
        }
      }
    }
    return bundle;
  }

  private List<Row> counting(int item) {
    return byCounted.getOrDefault(item, List.of());
  }
}
