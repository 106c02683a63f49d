package relc.internal.resolve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import relc.internal.model.Position;
import relc.internal.source.Span;
import relc.internal.syntax.Attribute;

/** A component while statements are still adding to it. */
final class Draft {
  /** The kinds of component, in the order of their ids. */
  enum Kind {
    NODE,
    LINK,
    RISK;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Who gave an attribute. A later one overrides an earlier one, whatever the order of lines. */
  enum Rank {
    EVERY_NODE,
    DECLARATION,
    SET_EVERY,
    SET
  }

  /** An attribute that a statement gave to this component. */
  record Given(Rank rank, Attribute attribute) {}

  final Kind kind;
  final String name;
  final Span origin;

  /** The place among the components of its kind. */
  int index;

  /** The statement that took this out of the network. */
  @Nullable Span removal;

  /** The attributes from imported files, and the row that gave them last. */
  Map<String, String> data = Map.of();

  Map<String, String> units = Map.of();
  Span dataOrigin;

  /** The rows that gave the attributes which the last one did not. */
  private Map<String, Span> earlierRows = Map.of();

  List<Given> given = List.of();

  /** Whether an event names this, so that it has a use without any link. */
  boolean inEvent;

  /** The statement that made this a candidate, and what it says it costs. */
  @Nullable Span candidacy;

  @Nullable Attribute buildCost;

  /** The position of a node, which each of its links asks for. */
  @Nullable Position position;

  boolean positionRead;
  boolean positionUnderWay;

  /** The members of a risk, once the network is built. */
  List<Draft> members = List.of();

  /** The ends of a link, as node ids, and the link declared before it between the same nodes. */
  int from;

  int to;
  boolean oneWay;
  @Nullable Draft earlierParallel;

  /** The number of an unnamed link among its parallel ones, from 1; 0 for a named link. */
  int ordinal;

  Draft(Kind kind, String name, Span origin, int index) {
    this.kind = kind;
    this.name = name;
    this.origin = origin;
    this.dataOrigin = origin;
    this.index = index;
  }

  void give(Rank rank, List<Attribute> attributes) {
    if (attributes.isEmpty()) {
      return;
    }
    if (given.isEmpty()) {
      given = new ArrayList<>(attributes.size());
    }
    for (Attribute attribute : attributes) {
      given.add(new Given(rank, attribute));
    }
  }

  boolean isGiven(String key) {
    for (Given next : given) {
      if (next.attribute().key().key().equals(key)) {
        return true;
      }
    }
    return false;
  }

  void addData(Map<String, String> more, Map<String, String> theirUnits, Span row) {
    if (data.isEmpty()) {
      data = more;
      units = theirUnits;
    } else {
      Map<String, String> both = new HashMap<>(units);
      both.keySet().removeAll(more.keySet());
      more.keySet().stream()
          .filter(theirUnits::containsKey)
          .forEach(key -> both.put(key, theirUnits.get(key)));
      units = both;
      Map<String, Span> rows = new HashMap<>();
      data.keySet().stream()
          .filter(key -> !more.containsKey(key))
          .forEach(key -> rows.put(key, origin(key)));
      earlierRows = Map.copyOf(rows);
      Map<String, String> merged = new LinkedHashMap<>(data);
      merged.putAll(more);
      data = Collections.unmodifiableMap(merged);
    }
    dataOrigin = row;
  }

  /** Returns the row that gave an attribute. */
  Span origin(String key) {
    return earlierRows.getOrDefault(key, dataOrigin);
  }

  String describe() {
    return kind.word() + " '" + name + "'";
  }
}
