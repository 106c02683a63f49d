package relc.internal.resolve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import relc.internal.model.Lists;
import relc.internal.output.Numbers;
import relc.internal.source.Hint;
import relc.internal.source.InputException;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;

/** The attributes of every component: its own, those of its file, and the defaults. */
final class Attributes {

  static final String SWITCHING = "switching";

  static final String ERROR_FACTOR = "error_factor";

  private static final List<String> NODE_KEYS = List.of("x", "y", "lat", "lon");
  private static final List<String> LINK_KEYS = List.of("capacity", "length");

  final Topology topology;
  final Params params;
  final Problems problems;
  private final Map<Draft.Kind, List<Attribute>> defaults = new EnumMap<>(Draft.Kind.class);
  private final Map<Draft.Kind, Set<String>> importedKeys = new EnumMap<>(Draft.Kind.class);

  private final Set<String> declared = new LinkedHashSet<>();
  private final Set<String> unusable = new HashSet<>();
  private final Map<Draft.Kind, Set<String>> used = new EnumMap<>(Draft.Kind.class);
  final Units units;
  private final Map<Draft.Kind, Map<String, String>> aliases = new EnumMap<>(Draft.Kind.class);

  Attributes(Topology topology, Params params, Problems problems) {
    this.topology = topology;
    this.params = params;
    this.problems = problems;
    this.units = new Units(problems.diagnostics);
  }

  /** Returns the attributes that the language gives to a kind, beside those of failure. */
  static List<String> ownKeys(Draft.Kind kind) {
    return kind == Draft.Kind.NODE ? NODE_KEYS : kind == Draft.Kind.LINK ? LINK_KEYS : List.of();
  }

  /**
   * These are no failure attributes, so a default gives them to a component with its own law too.
   */
  static List<String> besideLaw(Draft.Kind kind) {
    return kind == Draft.Kind.RISK ? List.of(ERROR_FACTOR) : List.of(SWITCHING, ERROR_FACTOR);
  }

  /** Returns whether the model has taken a name for a number of its own. */
  boolean isDeclared(String key) {
    return declared.contains(key);
  }

  /**
   * Returns the names of the attributes that imported files and {@code attribute} give to a kind.
   */
  Set<String> importedKeys(Draft.Kind kind) {
    return importedKeys.computeIfAbsent(kind, k -> new LinkedHashSet<>());
  }

  void addImported(Draft.Kind kind, Set<String> keys) {
    if (importedKeys(kind).addAll(keys)) {
      aliases.remove(kind);
      units.addKeys(keys);
    }
  }

  /**
   * Returns the attribute that a name without its unit stands for, as mtbf does for "MTBF (years)",
   * or else that name.
   */
  String withUnit(Draft.Kind kind, String name) {
    return aliases.computeIfAbsent(kind, this::shortNames).getOrDefault(name, name);
  }

  private Map<String, String> shortNames(Draft.Kind kind) {
    Map<String, String> keys = new HashMap<>();
    importedKeys(kind)
        .forEach(key -> keys.putIfAbsent(Heading.shortName(key, importedKeys(kind)), key));
    return keys;
  }

  /** Returns the attributes of files that the model has looked at. */
  Set<String> used(Draft.Kind kind) {
    return used.computeIfAbsent(kind, k -> new HashSet<>());
  }

  List<Attribute> defaults(Draft.Kind kind) {
    return defaults.computeIfAbsent(kind, k -> new ArrayList<>());
  }

  /** Returns those of the attributes that a component of a kind can have, and reports the rest. */
  List<Attribute> checked(Draft.Kind kind, List<Attribute> attributes) {
    if (attributes.isEmpty()) {
      return attributes;
    }
    List<String> own = Lists.concat(FailureLaws.KEYS, ownKeys(kind), besideLaw(kind));
    List<Attribute> known = new ArrayList<>();
    for (Attribute attribute : attributes) {
      Name key = attribute.key();
      boolean dataProbability = key.key().equals("reliability") || key.key().equals("availability");
      if (own.contains(key.key()) || (importedKeys(kind).contains(key.key()) && !dataProbability)) {
        known.add(attribute);
      } else {
        List<String> keys = Lists.concat(own, importedKeys(kind)).stream().distinct().toList();
        problems.diagnostics.error(
            key.span(),
            "unknown attribute '" + key.text() + "' for a " + kind.word(),
            dataProbability ? Hint.meant("p") : Suggestions.hint(key.key(), keys, "attributes"));
      }
    }
    return known;
  }

  /** Returns the error for a name that is nothing to a component. */
  InputException unknown(Draft draft, Name name) {
    String key = name.key();
    boolean length = key.equals("length") && draft.kind == Draft.Kind.LINK;
    List<String> own = ownKeys(draft.kind);
    if (own.contains(key) || importedKeys(draft.kind).contains(withUnit(draft.kind, key))) {
      String measured = length ? ", and its ends have no positions to measure it by" : "";
      String message = draft.describe() + " has no '" + name.text() + "'" + measured;
      if (draft.kind == Draft.Kind.RISK) {
        return problems.unknown(
            name, message, () -> "a risk has only the values that all its members agree on");
      }
      return problems.unknown(
          name,
          message,
          () ->
              "give a value for those that lack one: default %s [%s = ...]"
                  .formatted(draft.kind.word(), Name.spell(key)));
    }
    List<String> known = Lists.concat(params.names(), importedKeys(draft.kind), own);
    return problems.unknown(
        name,
        "'" + name.text() + "' is neither a param nor an attribute of " + draft.describe(),
        () -> Suggestions.hint(name.text(), known, "params and attributes"));
  }

  /** Notes that a file has no valid number under a key, and returns whether that is news. */
  boolean markUnusable(String key) {
    return unusable.add(key);
  }

  AttributeValues of(Draft draft) {
    return of(draft, false);
  }

  AttributeValues of(Draft draft, boolean beforeSet) {
    return new AttributeValues(this, draft, beforeSet);
  }

  Geometry geometry(boolean beforeSet) {
    return new Geometry(this, beforeSet);
  }

  /** Lets nodes and links carry a number of the model's own. */
  void declare(Name name) {
    boolean param = params.has(name);
    if (param
        || FailureLaws.KEYS.contains(name.key())
        || GraphFile.CHANCES.contains(name.key())
        || name.key().equals("cost")) {
      throw name.error(
          "'"
              + name.text()
              + "' is already "
              + (param ? "a param" : "an attribute with a meaning of its own"),
          "choose another name");
    }
    declared.add(name.key());
    importedKeys(Draft.Kind.NODE).add(name.key());
    importedKeys(Draft.Kind.LINK).add(name.key());
  }

  /** Returns a component's attributes from its file, with the model's own numbers. */
  Map<String, String> data(Draft draft) {
    if (declared.isEmpty()) {
      return draft.data;
    }
    Map<String, String> data = new LinkedHashMap<>(draft.data);
    for (String key : declared) {
      problems
          .attempt(() -> of(draft).optional(key, Range.ANY), OptionalDouble.empty())
          .ifPresent(value -> data.put(key, Numbers.exact(value)));
    }
    return Collections.unmodifiableMap(data);
  }
}
