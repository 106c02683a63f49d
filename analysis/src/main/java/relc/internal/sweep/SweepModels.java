package relc.internal.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.StringJoiner;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Numbers;
import relc.internal.resolve.GraphModel;
import relc.internal.resolve.ModelSource;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Arithmetic;

/** Resolves the model of each row of a sweep. */
final class SweepModels {
  private final ModelSource source;
  private final Map<String, Arithmetic> overrides;
  private final List<Variation> variations;
  private final List<String> names;

  /** The variation that is the measures' time and no param, or -1. */
  private final int timeIndex;

  private Map<String, Arithmetic> resolvedWith;
  private Model resolved;

  SweepModels(
      ModelSource source,
      Map<String, Arithmetic> overrides,
      List<Variation> variations,
      List<String> names) {
    this.source = source;
    this.overrides = overrides;
    this.variations = variations;
    this.names = names;
    resolvedWith = overrides;
    resolved = source.resolve(overrides);
    List<String> varied = variations.stream().map(Variation::name).toList();
    timeIndex = resolved.params().containsKey(Sweep.TIME) ? -1 : varied.indexOf(Sweep.TIME);
    for (int i = 0; i < varied.size(); i++) {
      Variation variation = variations.get(i);
      String name = variation.name();
      if (varied.indexOf(name) < i || overrides.containsKey(name)) {
        throw new InputException(
            variation.origin(),
            "'" + name + "' is given values twice",
            "name it in one " + Setting.VARY + ", and in no " + Setting.SET);
      }
      if (names.contains(name)) {
        throw new InputException(
            variation.origin(),
            "'" + name + "' would name two columns, for it is a measure",
            "vary a param whose name no chosen measure has");
      }
      if (i == timeIndex) {
        checkTime(variation);
      } else if (!resolved.params().containsKey(name)) {
        throw new InputException(
            variation.origin(), "the model has no param '" + name + "'", hint(name));
      }
    }
  }

  private CharSequence hint(String name) {
    Set<String> known = new LinkedHashSet<>(resolved.params().keySet());
    known.add(Sweep.TIME);
    return resolved.params().isEmpty() && Suggestions.nearest(name, known).isEmpty()
        ? GraphModel.paramHint(name)
        : Suggestions.hint(name, known, "names that can vary");
  }

  private void checkTime(Variation time) {
    if (time.values().stream().anyMatch(value -> value.signum() < 0)) {
      throw new InputException(
          time.origin(),
          "a time must be at least 0",
          "as in " + Setting.VARY.with("time=0:1000:100"));
    }
    if (names.stream().map(resolved::measure).noneMatch(Measure::takesTime)) {
      throw new InputException(
          time.origin(),
          "no measure of the sweep changes with time",
          "add one such as: measure R = reliability(all)");
    }
  }

  /** Returns the model with one value for each variation, and with only the chosen measures. */
  Model at(List<BigDecimal> settings) {
    Map<String, Arithmetic> values = new LinkedHashMap<>(overrides);
    for (int i = 0; i < settings.size(); i++) {
      if (i != timeIndex) {
        values.put(variations.get(i).name(), variations.get(i).literal(settings.get(i)));
      }
    }
    if (!values.equals(resolvedWith)) {
      resolved = resolve(values, settings);
      resolvedWith = values;
    }
    List<Measure> measures =
        names.stream().map(resolved::measure).map(measure -> atTime(measure, settings)).toList();
    return resolved.withMeasures(measures);
  }

  private Model resolve(Map<String, Arithmetic> values, List<BigDecimal> settings) {
    try {
      return source.resolve(values);
    } catch (InputException e) {
      StringJoiner row = new StringJoiner(", ");
      for (int i = 0; i < settings.size(); i++) {
        row.add(variations.get(i).name() + " = " + Numbers.exact(settings.get(i).doubleValue()));
      }
      List<Diagnostic> diagnostics = new ArrayList<>(e.diagnostics());
      diagnostics.add(
          new Diagnostic(Diagnostic.Severity.NOTE, null, "the sweep had come to " + row, null));
      throw new InputException(diagnostics);
    }
  }

  private Measure atTime(Measure measure, List<BigDecimal> settings) {
    return timeIndex < 0
        ? measure
        : measure.at(OptionalDouble.of(settings.get(timeIndex).doubleValue()));
  }
}
