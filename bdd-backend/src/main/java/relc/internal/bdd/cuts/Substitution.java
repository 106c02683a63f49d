package relc.internal.bdd.cuts;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import relc.internal.job.Job;

/**
 * Turns cuts of zones into cuts of components. A zone stands for any one of its members, and a
 * protection zone for one that is faulted. The zones of a minimal cut share no member, so the
 * results are minimal too, once a faulted member yields to the same one in any stage.
 */
final class Substitution {
  final SetFamilies families;

  /** By level: ~id for a component while it is faulted, and right after that its id. */
  final int[] elements;

  private final SetFamilies old;
  private final int[] members;
  private final Map<Integer, Integer> expanded = new HashMap<>();
  private final Map<Integer, Integer> pruned = new HashMap<>();

  /** Takes the elements that each level of some families stands for. */
  Substitution(SetFamilies old, List<List<Integer>> meanings, Job job) {
    this.old = old;
    families = new SetFamilies(job);
    Set<Integer> whole = new HashSet<>();
    meanings.forEach(whole::addAll);
    Map<Integer, Integer> places = new LinkedHashMap<>();
    meanings.stream()
        .flatMap(List::stream)
        .filter(element -> element >= 0 || !whole.contains(~element))
        .forEach(element -> places.put(Math.max(element, ~element), 2 * places.size()));
    elements = places.keySet().stream().flatMapToInt(id -> IntStream.of(~id, id)).toArray();
    members = new int[meanings.size()];
    for (int level = 0; level < members.length; level++) {
      int[] own =
          meanings.get(level).stream()
              .mapToInt(each -> places.getOrDefault(Math.max(each, ~each), 0) + (each < 0 ? 0 : 1))
              .sorted()
              .toArray();
      for (int i = own.length - 1; i >= 0; i--) {
        members[level] = families.union(families.adding(own[i], SetFamilies.UNIT), members[level]);
      }
    }
  }

  int of(int family) {
    return prune(expand(family));
  }

  private int expand(int family) {
    int result = family <= SetFamilies.UNIT ? family : expanded.getOrDefault(family, -1);
    if (result < 0) {
      int with =
          families.product(
              members[old.level(family)], expand(old.with(family)), MinimalCuts.ANY_ORDER);
      result = families.union(with, expand(old.without(family)));
      expanded.put(family, result);
    }
    return result;
  }

  /** Drops each set that is in the family with one of its faulted members in any stage too. */
  private int prune(int family) {
    int result = family <= SetFamilies.UNIT ? family : pruned.getOrDefault(family, -1);
    if (result < 0) {
      int level = families.level(family);
      int without = families.without(family);
      int with = prune(families.with(family));
      if (level % 2 == 0 && families.level(without) == level + 1) {
        with = families.minus(with, families.with(without));
      }
      result = families.union(families.adding(level, with), prune(without));
      pruned.put(family, result);
    }
    return result;
  }
}
