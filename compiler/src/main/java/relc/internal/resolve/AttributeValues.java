package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.arithmetic.Calculator;
import relc.internal.arithmetic.Conversion;
import relc.internal.model.Failure;
import relc.internal.model.Position;
import relc.internal.source.InputException;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;

/** The attributes of one component, which are also the names that its expressions may use. */
final class AttributeValues implements Calculator.Scope {
  /** A number with its unit, or a duration such as 4:00 or 36:30:15. */
  private static final Pattern MEASURED =
      Pattern.compile(
          "(\\d++):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d++)?))?|(\\d++(?:\\.\\d++)?) ?([\\p{L}/].*)");

  private static final String DISTANCE = " distance";
  private static final List<Draft.Rank> RANKS =
      List.of(Draft.Rank.SET, Draft.Rank.SET_EVERY, Draft.Rank.DECLARATION, Draft.Rank.EVERY_NODE);

  private final Attributes all;
  private final Draft draft;
  private final Topology topology;
  private final Params params;
  private final Problems problems;
  private final List<String> underWay = new ArrayList<>();

  /** Whether this sees the component as a condition does, before any {@code set}. */
  private final boolean beforeSet;

  /** In a plan, the component's law before the plan. */
  private @Nullable Failure before;

  private @Nullable Attribute innermost;
  private boolean consulted;
  private boolean measured;

  /** The file's attribute that was found last, or the distance, or else nothing. */
  private String found = "";

  AttributeValues(
      Attributes all,
      Draft draft,
      Topology topology,
      Params params,
      Problems problems,
      boolean beforeSet) {
    this.beforeSet = beforeSet;
    this.all = all;
    this.draft = draft;
    this.topology = topology;
    this.params = params;
    this.problems = problems;
  }

  /** Lets the names of failure attributes stand for their values in a law. */
  AttributeValues before(Failure law) {
    before = law;
    return this;
  }

  /** A column of the file keeps its meaning, which it had in the first release. */
  private Optional<BigDecimal> inLaw(Name name) {
    String key = name.key();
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
      problems
          .diagnostics()
          .warning(
              name.span(),
              "'"
                  + name.text()
                  + "' is the column of the file here, which for "
                  + draft.describe()
                  + " is not the value that the model gives it",
              "repeat the model's arithmetic on the column");
    }
    return Optional.empty();
  }

  Draft draft() {
    return draft;
  }

  Params params() {
    return params;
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
    if (params.names().contains(name.text())) {
      return params.lookUp(name);
    }
    consulted = true;
    Optional<BigDecimal> present = inLaw(name);
    if (present.isPresent()) {
      return present.get();
    }
    Optional<BigDecimal> value = value(name.key(), Range.ANY);
    if (value.isEmpty()) {
      throw missing(name);
    }
    noteUnit(name);
    return value.get();
  }

  /** Notes it if the name that was just looked up is in an unusual unit. */
  void noteUnit(Name name) {
    all.units.noteUse(draft, found, name, innermost, false);
  }

  @Override
  public BigDecimal converted(Name name, Conversion conversion) {
    if (params.names().contains(name.text())) {
      return params.converted(name, conversion);
    }
    consulted = true;
    String key =
        draft.data.containsKey(name.key()) ? name.key() : all.withUnit(draft.kind, name.key());
    Optional<BigDecimal> inCell =
        underWay.contains(name.key()) || written(name.key()) == null
            ? inCell(key, conversion)
            : Optional.empty();
    if (inCell.isPresent()) {
      all.used(draft.kind).add(key);
      return inCell.get();
    }
    BigDecimal value = value(name.key(), Range.ANY).orElseThrow(() -> missing(name));
    all.units.noteUse(draft, found, name, innermost, true);
    boolean onGlobe =
        found.equals(DISTANCE)
            && all.of(topology.nodes.get(draft.from), beforeSet).position().orElseThrow()
                instanceof Position.Globe;
    String unit = onGlobe ? "km" : all.units.of(draft, found);
    return conversion
        .apply(value, unit)
        .orElseThrow(
            () ->
                new InputException(
                    name.span(),
                    "'"
                        + name.text()
                        + "' of "
                        + draft.describe()
                        + (unit.isEmpty() ? " has no unit from a file" : " is in " + unit)
                        + ", so it cannot be given in "
                        + conversion.unit,
                    "a heading gives the unit, as in \"Length (m)\", \"MTBF (years)\" or \"Outages (1/year)\"; or multiply by the factor instead"));
  }

  /** Converts a cell that shows its own unit. Under a heading in minutes, 4:30 is 270 seconds. */
  private Optional<BigDecimal> inCell(String key, Conversion conversion) {
    Matcher cell = MEASURED.matcher(draft.data.getOrDefault(key, ""));
    if (!cell.matches()) {
      return Optional.empty();
    }
    if (cell.group(4) != null) {
      return conversion.apply(new BigDecimal(cell.group(4)), cell.group(5));
    }
    boolean minutes =
        cell.group(3) == null && all.units.of(draft, key).matches("(?i)min\\w*|mm?:ss");
    BigDecimal seconds = BigDecimal.ZERO;
    for (int group = 1; group <= (minutes ? 2 : 3); group++) {
      seconds =
          seconds
              .multiply(BigDecimal.valueOf(60))
              .add(new BigDecimal(Objects.requireNonNullElse(cell.group(group), "0")));
    }
    return conversion.apply(seconds, "s");
  }

  BigDecimal evaluate(Attribute attribute, Range range) {
    return within(attribute, () -> range.evaluate(attribute.value(), attribute.key().key(), this));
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
        key.equals("length") && draft.kind == Draft.Kind.LINK ? distance() : OptionalDouble.empty();
    if (distance.isPresent()) {
      measured = true;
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

  /** Returns whether any expression so far has used the distance between a link's ends. */
  boolean measured() {
    return measured;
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
              .filter(conversion -> inCell(key, conversion).isPresent())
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
        throw new InputException(
            next.key().span(),
            draft.describe()
                + " already has '"
                + first.key().text()
                + "' "
                + first.key().span().seenFrom(next.key().span()),
            "keep one of them; 'set' overrides what a declaration gives");
      }
    }
    return first;
  }

  /** Returns an attribute that nothing may need, so that a file's text there is only a warning. */
  OptionalDouble optional(String key, Range range) {
    if (key.equals("length")
        && written(key) == null
        && !draft.data.containsKey(key)
        && distance().isPresent()) {
      return distance();
    }
    String text = draft.data.get(key);
    if (text != null
        && written(key) == null
        && !Decimals.parse(text).filter(range::holds).isPresent()) {
      if (all.markUnusable(key)) {
        problems
            .diagnostics()
            .warning(
                draft.origin(key),
                "'"
                    + key
                    + "' is left out where it is no valid number, such as '"
                    + text
                    + "' for "
                    + draft.describe(),
                "correct the file, or give the value with 'set'");
      }
      return OptionalDouble.empty();
    }
    Optional<BigDecimal> value = value(key, range);
    return value.isPresent()
        ? OptionalDouble.of(value.get().doubleValue())
        : OptionalDouble.empty();
  }

  Optional<Position> position() {
    if (beforeSet) {
      return readPosition();
    }
    if (!draft.positionRead) {
      draft.position =
          problems.attempt(this::readPosition, Optional.<Position>empty()).orElse(null);
      draft.positionRead = true;
    }
    return Optional.ofNullable(draft.position);
  }

  private Optional<Position> readPosition() {
    boolean globe =
        written("x") == null
            && (optional("lat", Range.LATITUDE).isPresent() || written("lon") != null);
    OptionalDouble first = globe ? optional("lat", Range.LATITUDE) : optional("x", Range.ANY);
    OptionalDouble second = optional(globe ? "lon" : "y", Range.ANY);
    if (first.isPresent() && second.isPresent()) {
      return Optional.of(
          globe
              ? new Position.Globe(first.getAsDouble(), second.getAsDouble())
              : new Position.Plane(first.getAsDouble(), second.getAsDouble()));
    }
    for (String key : Attributes.ownKeys(Draft.Kind.NODE)) {
      Attribute half = written(key);
      if (half != null) {
        throw new InputException(
            half.key().span(),
            draft.describe() + " has only half a position",
            "give both x and y, or both lat and lon");
      }
    }
    return Optional.empty();
  }

  OptionalDouble distance() {
    Optional<Position> from = all.of(topology.nodes.get(draft.from), beforeSet).position();
    Optional<Position> to = all.of(topology.nodes.get(draft.to), beforeSet).position();
    return from.isPresent() && to.isPresent()
        ? from.get().distanceTo(to.get())
        : OptionalDouble.empty();
  }

  private InputException missing(Name name) {
    String key = name.key();
    if (underWay.contains(key)) {
      return new InputException(
          name.span(),
          "'" + name.text() + "' of " + draft.describe() + " depends on itself",
          "inside an attribute, its own name means the value in an imported file");
    }
    boolean length = key.equals("length") && draft.kind == Draft.Kind.LINK;
    List<String> own = Attributes.ownKeys(draft.kind);
    if (own.contains(key) || all.importedKeys(draft.kind).contains(all.withUnit(draft.kind, key))) {
      return problems.unknown(
          name,
          draft.describe()
              + " has no '"
              + name.text()
              + "'"
              + (length ? ", and its ends have no positions to measure it by" : ""),
          () ->
              "give a value for those that lack one: default "
                  + draft.kind.word()
                  + " ["
                  + Name.spell(key)
                  + " = ...]");
    }
    List<String> known = new ArrayList<>(params.names());
    known.addAll(all.importedKeys(draft.kind));
    known.addAll(own);
    return problems.unknown(
        name,
        "'" + name.text() + "' is neither a param nor an attribute of " + draft.describe(),
        () -> Suggestions.hint(name.text(), known, "params and attributes"));
  }
}
