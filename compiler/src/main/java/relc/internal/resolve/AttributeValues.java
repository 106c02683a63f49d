package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.arithmetic.Calculator;
import relc.internal.arithmetic.Conversion;
import relc.internal.model.Failure;
import relc.internal.model.Position;
import relc.internal.source.InputException;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;

/** The attributes of one component, which are also the names that its expressions may use. */
final class AttributeValues implements Calculator.Scope {
  private static final String DISTANCE = " distance";
  private static final List<Draft.Rank> RANKS =
      List.of(Draft.Rank.SET, Draft.Rank.SET_EVERY, Draft.Rank.DECLARATION, Draft.Rank.EVERY_NODE);

  private final Attributes all;
  final Draft draft;

  final Params params;

  private final List<String> underWay = new ArrayList<>();

  /** Whether this sees the component as a condition does, before any {@code set}. */
  private final boolean beforeSet;

  /** In a plan, the component's law before the plan. */
  private @Nullable Failure before;

  private @Nullable Attribute innermost;
  private boolean consulted;

  /** The file's attribute that was found last, or the distance, or else nothing. */
  private String found = "";

  AttributeValues(Attributes all, Draft draft, boolean beforeSet) {
    this.all = all;
    this.draft = draft;
    this.beforeSet = beforeSet;
    params = all.params;
  }

  /** Lets the names of failure attributes stand for their values in a law. */
  AttributeValues before(Failure law) {
    before = law;
    return this;
  }

  /** A column of the file keeps its meaning, which it had in the first release. */
  private Optional<BigDecimal> inLaw(Name name) {
    String key = name.key();
    if (before != null && key.equals(Attributes.SWITCHING) && underWay.equals(List.of(key))) {
      return Optional.of(BigDecimal.valueOf(before.switching()));
    }
    if (before == null
        || !FailureLaws.KEYS.contains(key)
        || !underWay.stream().allMatch(FailureLaws.KEYS::contains)) {
      return Optional.empty();
    }
    Optional<BigDecimal> own = LawKey.valueOf(key.toUpperCase(Locale.ROOT)).in(before);
    if (own.isEmpty()
        || !draft.data.containsKey(key)
        || (!underWay.contains(key) && written(key) != null)) {
      return own;
    }
    double column = imported(key, Range.ANY).doubleValue();
    if (Math.abs(column - own.get().doubleValue()) > 1e-12 * column
        && all.markUnusable("in a plan: " + key)) {
      all.problems.diagnostics.warning(
          name.span(),
          "'%s' is the column of the file here, which for %s is not the value that the model gives it"
              .formatted(name.text(), draft.describe()),
          "repeat the model's arithmetic on the column");
    }
    return Optional.empty();
  }

  /** Returns the ranks at which this may have attributes, strongest first. */
  List<Draft.Rank> ranks() {
    return draft.given.isEmpty()
        ? List.of()
        : RANKS.subList(beforeSet ? RANKS.indexOf(Draft.Rank.DECLARATION) : 0, RANKS.size());
  }

  /** Returns whether any expression so far has used an attribute, and not only params. */
  boolean consulted() {
    return consulted;
  }

  @Override
  public String subject() {
    return consulted ? " for " + draft.describe() : "";
  }

  @Override
  public BigDecimal lookUp(Name name) {
    if (params.has(name)) {
      return params.lookUp(name);
    }
    consulted = true;
    Optional<BigDecimal> present = inLaw(name);
    if (present.isPresent()) {
      return present.get();
    }
    BigDecimal value = value(name.key(), Range.ANY).orElseThrow(() -> missing(name));
    noteUnit(name);
    return value;
  }

  /** Notes it if the name that was just looked up is in an unusual unit. */
  void noteUnit(Name name) {
    all.units.noteUse(draft, found, name, innermost, false);
  }

  @Override
  public BigDecimal converted(Name name, Conversion conversion) {
    if (params.has(name)) {
      return params.converted(name, conversion);
    }
    consulted = true;
    String key =
        draft.data.containsKey(name.key()) ? name.key() : all.withUnit(draft.kind, name.key());
    Optional<BigDecimal> inCell =
        underWay.contains(name.key()) || written(name.key()) == null
            ? all.units.inCell(draft, key, conversion)
            : Optional.empty();
    if (inCell.isPresent()) {
      all.used(draft.kind).add(key);
      return inCell.get();
    }
    BigDecimal value = value(name.key(), Range.ANY).orElseThrow(() -> missing(name));
    all.units.noteUse(draft, found, name, innermost, true);
    boolean onGlobe =
        found.equals(DISTANCE)
            && geometry().ofNode(draft.from).orElseThrow() instanceof Position.Globe;
    String unit = onGlobe ? "km" : all.units.of(draft, found);
    Optional<BigDecimal> converted = conversion.apply(value, unit);
    if (converted.isEmpty()) {
      String has = unit.isEmpty() ? "has no unit from a file" : "is in " + unit;
      throw name.error(
          "'%s' of %s %s, so it cannot be given in %s"
              .formatted(name.text(), draft.describe(), has, conversion.unit),
          "a heading gives the unit, as in \"Length (m)\", \"MTBF (years)\" or \"Outages (1/year)\"; or multiply by the factor instead");
    }
    return converted.get();
  }

  @Override
  public BigDecimal distance(Arithmetic.Call call) {
    consulted = true;
    return BigDecimal.valueOf(geometry().distance(this, call));
  }

  Geometry geometry() {
    return all.geometry(beforeSet);
  }

  /** Works out a failure attribute. */
  BigDecimal ofLaw(Attribute attribute) {
    Range range = LawKey.of(attribute).range;
    String key = attribute.key().key();
    BigDecimal value = params.clip(evaluate(attribute, Range.ANY), key, range);
    return range.holds(value)
        ? value
        : range.check(value, key, subject(), attribute.value().span());
  }

  BigDecimal evaluate(Attribute attribute, Range range) {
    String key = attribute.key().key();
    Supplier<BigDecimal> work =
        () -> within(attribute, () -> range.evaluate(attribute.value(), key, this));
    // Other attributes act only through the laws, conditions and measures that read them.
    boolean ofNetwork =
        Attributes.ownKeys(Draft.Kind.NODE).contains(key) || key.equals(Attributes.ERROR_FACTOR);
    return ofNetwork
        ? params.serving(Params.Use.NETWORK, work)
        : underWay.isEmpty() ? params.aside(work) : work.get();
  }

  /**
   * Reads an attribute's arithmetic. Inside it, its own name means the value in the imported file.
   */
  <T> T within(Attribute attribute, Supplier<T> reading) {
    Attribute outer = innermost;
    innermost = attribute;
    underWay.add(attribute.key().key());
    try {
      return reading.get();
    } finally {
      innermost = outer;
      underWay.remove(attribute.key().key());
    }
  }

  Optional<BigDecimal> value(String key, Range range) {
    return find(key, range, attribute -> evaluate(attribute, range), number -> number);
  }

  /** Finds what a name stands for: an attribute that is written, or a number from elsewhere. */
  <T> Optional<T> find(
      String key, Range range, Function<Attribute, T> ifWritten, Function<BigDecimal, T> ifKnown) {
    boolean circular = underWay.contains(key);
    Attribute written = circular ? null : written(key);
    if (written != null) {
      return Optional.of(unitless(ifWritten.apply(written)));
    }
    if (draft.data.containsKey(key)) {
      return Optional.of(ifKnown.apply(imported(key, range)));
    }
    OptionalDouble distance =
        key.equals("length") && draft.kind == Draft.Kind.LINK
            ? geometry().span(draft)
            : OptionalDouble.empty();
    if (distance.isPresent()) {
      found = DISTANCE;
      return Optional.of(ifKnown.apply(BigDecimal.valueOf(distance.getAsDouble())));
    }
    Attribute fallback = circular ? null : only(all.defaults(draft.kind), List.of(key));
    if (fallback != null) {
      return Optional.of(unitless(ifWritten.apply(fallback)));
    }
    String longer = all.withUnit(draft.kind, key);
    return draft.data.containsKey(longer)
        ? Optional.of(ifKnown.apply(imported(longer, range)))
        : Optional.empty();
  }

  private <T> T unitless(T value) {
    found = "";
    return value;
  }

  BigDecimal imported(String key, Range range) {
    found = key;
    all.used(draft.kind).add(key);
    String text = draft.data.getOrDefault(key, "");
    Optional<BigDecimal> value = Decimals.parse(text);
    if (value.isEmpty()) {
      throw new InputException(
          draft.origin(key),
          "'" + key + "' of " + draft.describe() + " is '" + text + "', which is not a number",
          Stream.of(Conversion.values())
              .filter(conversion -> all.units.inCell(draft, key, conversion).isPresent())
              .map(conversion -> conversion.keyword() + "(" + Name.spell(key) + ") reads it")
              .findFirst()
              .orElse(Decimals.hint(text)));
    }
    return range.holds(value.get())
        ? value.get()
        : range.check(value.get(), key, " for " + draft.describe(), draft.origin(key));
  }

  /** Returns the attributes that statements of one rank gave. */
  List<Attribute> given(Draft.Rank rank) {
    List<Attribute> found = new ArrayList<>();
    for (Draft.Given given : draft.given) {
      if (given.rank() == rank) {
        found.add(given.attribute());
      }
    }
    return found;
  }

  @Nullable Attribute written(String key) {
    if (!draft.isGiven(key)) {
      return null;
    }
    for (Draft.Rank rank : ranks()) {
      Attribute found = only(given(rank), List.of(key));
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Returns the attribute with one of these keys. Lines have no order, so two must agree. */
  @Nullable Attribute only(List<Attribute> attributes, List<String> keys) {
    Attribute first = null;
    for (Attribute next : attributes) {
      if (!keys.contains(next.key().key())) {
        continue;
      }
      if (first == null) {
        first = next;
      } else if (!first.key().key().equals(next.key().key())
          || evaluate(first, Range.ANY).compareTo(evaluate(next, Range.ANY)) != 0) {
        throw next.error(
            draft.describe()
                + " already has '"
                + first.key().text()
                + "' "
                + first.span().seenFrom(next.span()),
            "keep one of them; 'set' overrides what a declaration gives");
      }
    }
    return first;
  }

  /** Returns an attribute that nothing may need, so that a file's text there is only a warning. */
  OptionalDouble optional(String key, Range range) {
    if (key.equals("length") && written(key) == null && !draft.data.containsKey(key)) {
      OptionalDouble span = geometry().span(draft);
      if (span.isPresent()) {
        return span;
      }
    }
    String text = draft.data.get(key);
    if (text != null
        && written(key) == null
        && !Decimals.parse(text).filter(range::holds).isPresent()) {
      if (all.markUnusable(key)) {
        all.problems.diagnostics.warning(
            draft.origin(key),
            "'%s' is left out where it is no valid number, such as '%s' for %s"
                .formatted(key, text, draft.describe()),
            "correct the file, or give the value with 'set'");
      }
      return OptionalDouble.empty();
    }
    Optional<BigDecimal> value = value(key, range);
    return value.isPresent()
        ? OptionalDouble.of(value.get().doubleValue())
        : OptionalDouble.empty();
  }

  private InputException missing(Name name) {
    String key = name.key();
    if (underWay.contains(key)) {
      return name.error(
          "'" + name.text() + "' of " + draft.describe() + " depends on itself",
          "inside an attribute, its own name means the value in an imported file");
    }
    return all.unknown(draft, name);
  }
}
