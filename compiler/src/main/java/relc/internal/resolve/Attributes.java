package relc.internal.resolve;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;

/** The attributes of every component: its own, those of its file, and the defaults. */
final class Attributes {
  private static final List<String> NODE_KEYS = List.of("x", "y", "lat", "lon");
  private static final List<String> LINK_KEYS = List.of("capacity", "length");

  private final Topology topology;
  private final Params params;
  private final Problems problems;
  private final Map<Draft.Kind, List<Attribute>> defaults = new EnumMap<>(Draft.Kind.class);
  private final Map<Draft.Kind, Set<String>> importedKeys = new EnumMap<>(Draft.Kind.class);

  private final Set<String> unusable = new HashSet<>();

  Attributes(Topology topology, Params params, Problems problems) {
    this.topology = topology;
    this.params = params;
    this.problems = problems;
  }

  /** Returns the attributes that the language gives to a kind, beside those of failure. */
  static List<String> ownKeys(Draft.Kind kind) {
    return kind == Draft.Kind.NODE ? NODE_KEYS : kind == Draft.Kind.LINK ? LINK_KEYS : List.of();
  }

  /** Returns the names of the attributes that imported files give to components of a kind. */
  Set<String> importedKeys(Draft.Kind kind) {
    return importedKeys.computeIfAbsent(kind, k -> new LinkedHashSet<>());
  }

  List<Attribute> defaults(Draft.Kind kind) {
    return defaults.computeIfAbsent(kind, k -> new ArrayList<>());
  }

  /** Returns those of the attributes that a component of a kind can have, and reports the rest. */
  List<Attribute> checked(Draft.Kind kind, List<Attribute> attributes) {
    if (attributes.isEmpty()) {
      return attributes;
    }
    List<String> own = ownKeys(kind);
    List<Attribute> known = new ArrayList<>();
    for (Attribute attribute : attributes) {
      Name key = attribute.key();
      boolean dataProbability = key.key().equals("reliability") || key.key().equals("availability");
      if (FailureLaws.KEYS.contains(key.key())
          || own.contains(key.key())
          || (importedKeys(kind).contains(key.key()) && !dataProbability)) {
        known.add(attribute);
      } else {
        List<String> keys =
            Stream.of(FailureLaws.KEYS, own, importedKeys(kind))
                .flatMap(Collection::stream)
                .distinct()
                .toList();
        problems
            .diagnostics()
            .error(
                key.span(),
                "unknown attribute '" + key.text() + "' for a " + kind.word(),
                dataProbability
                    ? "did you mean 'p'?"
                    : Suggestions.hint(key.key(), keys, "attributes"));
      }
    }
    return known;
  }

  /** Notes that a file has no valid number under a key, and returns whether that is news. */
  boolean markUnusable(String key) {
    return unusable.add(key);
  }

  AttributeValues of(Draft draft) {
    return new AttributeValues(this, draft, topology, params, problems);
  }
}
