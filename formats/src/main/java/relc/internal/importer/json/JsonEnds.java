package relc.internal.importer.json;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import relc.internal.importer.rows.Fields;
import relc.internal.syntax.Name;

/**
 * Finds the nodes that the links of a JSON file name. Ends are ids, names or positions in the list
 * of nodes, one choice for the whole file.
 */
final class JsonEnds {
  /** An end as written, and whether that was as a number. */
  record End(String text, boolean isNumber) {}

  private record Naming(String what, Map<String, String> ids) {}

  private final List<Naming> namings = new ArrayList<>();
  private final Naming positions = new Naming("positions in the list of nodes", new HashMap<>());
  private final boolean hasIds;

  /**
   * Takes the id and the attributes of each node. Without ids in the file, those are the positions.
   */
  JsonEnds(List<String> ids, List<Fields> nodes, boolean hasIds, Optional<Name> key) {
    this.hasIds = hasIds;
    if (key.isPresent()) {
      namings.add(naming(key.get().text(), ids, index -> nodes.get(index).get(key.get().key())));
    }
    if (hasIds) {
      namings.add(naming("ids", ids, ids::get));
    }
    for (String name : List.of("name", "label")) {
      namings.add(naming(name + "s", ids, index -> nodes.get(index).get(name)));
    }
    for (int index = 0; index < ids.size(); index++) {
      positions.ids.put(Integer.toString(index), ids.get(index));
    }
  }

  /** A name that repeats stands for no node, which is written "". */
  private static Naming naming(String what, List<String> ids, IntFunction<String> names) {
    Map<String, String> byName = new HashMap<>();
    for (int index = 0; index < ids.size(); index++) {
      String name = names.apply(index);
      if (!name.isEmpty()) {
        byName.merge(name, ids.get(index), (first, second) -> "");
      }
    }
    return new Naming(what, byName);
  }

  /**
   * Returns the id for each end: one that no node has if it is unknown, and "" if it is ambiguous.
   */
  Function<End, String> choose(Supplier<Stream<End>> ends, Consumer<String> note) {
    boolean numbers = ends.get().allMatch(End::isNumber);
    List<Naming> tried = new ArrayList<>(namings);
    // D3 and NetworkX take a number for a position where the nodes have no ids.
    tried.add(numbers && !hasIds && namings.size() == 2 ? 0 : tried.size(), positions);
    List<Naming> fitting =
        tried.stream()
            .filter(naming -> ends.get().allMatch(end -> naming.ids.containsKey(end.text)))
            .toList();
    if (!fitting.isEmpty()) {
      Naming first = fitting.get(0);
      Predicate<End> disputed =
          end -> fitting.stream().map(naming -> naming.ids.get(end.text)).distinct().count() > 1;
      if (first.equals(positions) && (hasIds || ends.get().anyMatch(disputed))) {
        note.accept(
            "the ends of links are read as "
                + first.what
                + ", from 0"
                + (hasIds ? ", since they are not all ids" : ", although they are names too"));
      }
      return end -> first.ids.getOrDefault(end.text, "");
    }
    Naming most =
        Collections.max(
            namings,
            Comparator.comparingLong(
                naming -> ends.get().filter(end -> naming.ids.containsKey(end.text)).count()));
    boolean mixed =
        !numbers
            && most.ids.keySet().stream().noneMatch(positions.ids::containsKey)
            && ends.get().anyMatch(End::isNumber);
    if (mixed) {
      note.accept(
          "some ends are %s and some are numbers, which are read as %s, from 0"
              .formatted(most.what, positions.what));
    }
    Naming chosen = hasIds || !numbers ? most : positions;
    return end -> {
      // An unknown end must not pass for the node at that position, whose id the position is.
      boolean clashes = !hasIds && positions.ids.containsKey(end.text);
      Naming own = mixed && end.isNumber ? positions : chosen;
      return own.ids.getOrDefault(end.text, clashes ? '"' + end.text + '"' : end.text);
    };
  }
}
