package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.model.Failure;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.source.InputException;
import relc.internal.syntax.Attribute;

/** Reads the failure attributes of components. */
final class FailureLaws {
  static final List<String> KEYS =
      Stream.of(LawKey.values()).map(key -> key.name().toLowerCase(Locale.ROOT)).toList();

  private static final List<String> CHANCE = List.of("p", "q");
  private static final List<String> FAILING = List.of("lambda", "mttf", "mtbf", "weibull_scale");
  private static final List<String> REPAIR = List.of("mu", "mttr");

  private final Attributes attributes;
  private final Map<Draft.Kind, Failure> constantDefaults = new EnumMap<>(Draft.Kind.class);

  FailureLaws(Attributes attributes) {
    this.attributes = attributes;
  }

  /** Returns a component's own law, else its file's, else the default. */
  Failure of(Draft draft) {
    return of(attributes.of(draft), constantDefaults);
  }

  /** The same for a condition, which must be seen to use each param of the law. */
  Failure of(AttributeValues values) {
    return of(values, new HashMap<>());
  }

  /** Returns the error factors above 1 of the components that can fail, by id. */
  SortedMap<Integer, Double> errorFactors(Context context, Network network) {
    SortedMap<Integer, Double> factors = new TreeMap<>();
    Range range = attributes.isDeclared(Attributes.ERROR_FACTOR) ? Range.ANY : Range.FACTOR;
    for (int id = 0; id < network.deviceId(0); id++) {
      AttributeValues values = attributes.of(context.topology.draft(id));
      double factor =
          context.problems.attempt(
              () -> values.optional(Attributes.ERROR_FACTOR, range).orElse(1), 1.0);
      if (factor > 1 && network.component(id).canFail()) {
        factors.put(id, factor);
      }
    }
    return factors;
  }

  private Failure of(AttributeValues values, Map<Draft.Kind, Failure> constants) {
    Draft draft = values.draft;
    Slots own = own(values);
    if (!own.isEmpty()) {
      return own.law(values);
    }
    Optional<Failure> imported = draft.data.isEmpty() ? Optional.empty() : imported(values);
    if (imported.isPresent()) {
      return imported.get();
    }
    Failure law = constants.get(draft.kind);
    if (law == null) {
      law = of(attributes.defaults(draft.kind), values);
      if (!values.consulted()) {
        constants.put(draft.kind, law);
      }
    }
    return law;
  }

  /** Returns the attributes that {@link #of} reads; none if it takes the file's law. */
  List<Attribute> written(Draft draft) {
    AttributeValues values = attributes.of(draft);
    Slots slots = own(values);
    if (slots.isEmpty() && imported(values).isEmpty()) {
      slots = Slots.read(attributes.defaults(draft.kind), values);
    }
    return Stream.of(slots.chance, slots.failing, slots.repair, slots.shape)
        .filter(Objects::nonNull)
        .toList();
  }

  private static Slots own(AttributeValues values) {
    Slots own = Slots.NONE;
    for (Draft.Rank rank : values.ranks()) {
      own = own.over(Slots.read(values.given(rank), values));
    }
    return own;
  }

  /** Returns the law that one list of attributes gives. */
  static Failure of(List<Attribute> list, AttributeValues values) {
    return Slots.read(list, values).law(values);
  }

  /** Returns the law that an option gives, which keeps the rate that it does not set. */
  static Failure of(List<Attribute> option, AttributeValues values, Failure before) {
    return switch (sets(option, values, before)) {
      case LAW, SWITCHING -> of(option, values);
      case FAILURE_RATE ->
          before.mu() > 0 ? of(option, values).repairedAt(before.mu()) : of(option, values);
      case REPAIR_RATE ->
          before.repairedAt(
              Slots.rate(Objects.requireNonNull(Slots.read(option, values).repair), values));
    };
  }

  static Plan.Sets sets(List<Attribute> option, AttributeValues values, Failure before) {
    Slots slots = Slots.read(option, values);
    if (slots.repair == null || slots.failing != null || slots.shape != null) {
      return slots.failing != null && slots.repair == null && before.hasRate()
          ? Plan.Sets.FAILURE_RATE
          : Plan.Sets.LAW;
    }
    if (!before.hasRate()) {
      throw slots.repair.error(
          values.draft.describe()
              + " has no failure rate to go with this '"
              + slots.repair.key().text()
              + "'",
          "add 'mttf' or 'lambda' to the option, or give the component rates");
    }
    return Plan.Sets.REPAIR_RATE;
  }

  private static Optional<Failure> imported(AttributeValues values) {
    Draft draft = values.draft;
    Failure.Fixed law = null;
    for (String key : GraphFile.CHANCES) {
      if (!draft.data.containsKey(key)) {
        continue;
      }
      BigDecimal value = values.imported(key, Range.PROBABILITY);
      Failure.Fixed next = key.equals("q") ? Failure.Fixed.ofQ(value) : Failure.Fixed.ofP(value);
      if (law != null && Math.abs(law.p() - next.p()) > 1e-12) {
        throw draft.dataOrigin.error(
            "'" + key + "' of " + draft.describe() + " contradicts its other failure attributes",
            "say which one counts: set " + draft.kind.word() + "s [p = ...]");
      }
      law = law == null || (key.equals("q") && next.q() < next.p()) ? next : law;
    }
    if (law == null && draft.data.containsKey(GraphFile.SHAPE)) {
      return Optional.of(
          new Failure.Weibull(
              values.imported(GraphFile.SCALE, Range.POSITIVE).doubleValue(),
              values.imported(GraphFile.SHAPE, Range.SHAPE).doubleValue(),
              values.imported(GraphFile.MU, Range.NOT_NEGATIVE).doubleValue()));
    }
    if (law != null || !draft.data.containsKey(GraphFile.LAMBDA)) {
      return Optional.ofNullable(law);
    }
    double lambda = values.imported(GraphFile.LAMBDA, Range.NOT_NEGATIVE).doubleValue();
    return Optional.of(
        draft.data.containsKey(GraphFile.MU)
            ? new Failure.Repairable(
                lambda, values.imported(GraphFile.MU, Range.POSITIVE).doubleValue())
            : new Failure.Unrepaired(lambda));
  }

  /** The four things that failure attributes can say. */
  private record Slots(
      @Nullable Attribute chance,
      @Nullable Attribute failing,
      @Nullable Attribute repair,
      @Nullable Attribute shape) {
    static final Slots NONE = new Slots(null, null, null, null);

    static Slots read(List<Attribute> list, AttributeValues values) {
      Attribute chance = values.only(list, CHANCE);
      Attribute failing = values.only(list, FAILING);
      Attribute repair = values.only(list, REPAIR);
      Attribute shape = values.only(list, List.of("weibull_shape"));
      Attribute rate = failing != null ? failing : repair != null ? repair : shape;
      if (chance != null && rate != null) {
        throw rate.error(
            values.draft.describe()
                + " has both '"
                + chance.key().text()
                + "' and '"
                + rate.key().text()
                + "'",
            "give either a probability or rates");
      }
      return new Slots(chance, failing, repair, shape);
    }

    boolean isEmpty() {
      return chance == null && failing == null && repair == null && shape == null;
    }

    /** Lays these over weaker ones: a rate replaces that rate, and one kind replaces the other. */
    Slots over(Slots weaker) {
      if (isEmpty()) {
        return weaker;
      }
      return chance != null
          ? this
          : new Slots(
              null,
              failing != null ? failing : weaker.failing,
              repair != null ? repair : weaker.repair,
              shape != null || (failing != null && !isScale(failing)) ? shape : weaker.shape);
    }

    Failure law(AttributeValues values) {
      if (chance != null) {
        BigDecimal value = values.ofLaw(chance);
        return chance.key().key().equals("q") ? Failure.Fixed.ofQ(value) : Failure.Fixed.ofP(value);
      }
      if (shape != null || (failing != null && isScale(failing))) {
        return weibull(values);
      }
      if (failing == null && repair != null) {
        throw repair.error(
            "'" + repair.key().text() + "' needs 'mttf' or 'lambda' beside it",
            "a component's own failure attributes replace all of the default's, so give both");
      }
      if (failing == null) {
        return new Failure.Perfect();
      }
      return repair == null
          ? new Failure.Unrepaired(rate(failing, values))
          : new Failure.Repairable(rate(failing, values), rate(repair, values));
    }

    private static boolean isScale(Attribute attribute) {
      return LawKey.of(attribute) == LawKey.WEIBULL_SCALE;
    }

    private Failure weibull(AttributeValues values) {
      if (shape == null || failing == null || !isScale(failing)) {
        throw new InputException(
            Objects.requireNonNull(shape == null ? failing : shape).span(),
            "'weibull_scale' and 'weibull_shape' go together",
            "give both, in place of 'mttf' or 'lambda'");
      }
      Attribute power = shape;
      return new Failure.Weibull(
          rate(failing, values),
          values.params.shaping(() -> rate(power, values)),
          repair == null ? 0 : rate(repair, values));
    }

    private static double rate(Attribute attribute, AttributeValues values) {
      double value = values.ofLaw(attribute).doubleValue();
      return LawKey.of(attribute).relation == '/' ? 1 / value : value;
    }
  }
}
