package relc.internal.cli;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import relc.internal.json.Json;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.polynomial.Polynomial;
import relc.internal.polynomial.Polynomials;

/** The counts of a network as it grows, for {@code polynomial --stages}. */
final class StageOutput {
  private StageOutput() {}

  /**
   * A stage, and with {@code --minimal} the count of its minimal tie sets and the mean size of the
   * new ones.
   */
  record Step(Polynomials.Stage stage, OptionalLong minimal, double newSize) {
    Map<String, Object> details() {
      return minimal.isEmpty()
          ? Map.of()
          : Json.object("minimal", minimal.getAsLong(), "new_mean_size", newSize);
    }
  }

  static List<Step> steps(Polynomials polynomials, Model model, Measure measure, boolean minimal) {
    List<Step> steps = new ArrayList<>();
    Set<BitSet> before = Set.of();
    for (Polynomials.Stage stage : polynomials.stages(model, measure)) {
      Set<BitSet> now = minimal ? polynomials.minimalTieSets(stage.model(), measure) : before;
      Set<BitSet> added = new HashSet<>(now);
      added.removeAll(before);
      steps.add(
          new Step(
              stage,
              minimal ? OptionalLong.of(now.size()) : OptionalLong.empty(),
              added.stream().mapToInt(BitSet::cardinality).average().orElse(Double.NaN)));
      before = now;
    }
    return steps;
  }

  static Map<String, Object> json(List<Step> steps) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Step step : steps) {
      Polynomials.Stage stage = step.stage;
      Map<String, Object> row =
          Json.object("build", stage.built().stream().toList(), "value", stage.value().value());
      row.putAll(PolynomialCommand.countsJson(stage.polynomial()));
      row.putAll(step.details());
      rows.add(row);
    }
    return Json.object("stages", rows);
  }

  static String csv(Map<Measure, List<Step>> tables) {
    Records records =
        new Records("measure", "build", "value", "components", "tie_sets", "cohesion");
    tables.forEach(
        (measure, stages) ->
            stages.forEach(
                step ->
                    records.add(
                        step.details(),
                        measure.name(),
                        step.stage.built().orElse(""),
                        step.stage.value().value(),
                        step.stage.polynomial().components(),
                        step.stage.polynomial().total(),
                        PolynomialCommand.cohesion(step.stage.polynomial()))));
    return records.csv();
  }

  static Table table(Measure measure, List<Step> steps) {
    Table table =
        new Table(
            "build",
            "value",
            "components",
            "tie sets",
            "cohesion",
            "minimal",
            "mean size of the new");
    for (Step step : steps) {
      Polynomials.Stage stage = step.stage;
      Polynomial polynomial = stage.polynomial();
      table.row(
          stage.built().orElse("-"),
          Descriptions.value(measure, stage.value()),
          Integer.toString(polynomial.components()),
          polynomial.total().toString(),
          PolynomialCommand.cohesion(polynomial),
          step.minimal.isEmpty() ? "" : Long.toString(step.minimal.getAsLong()),
          Double.isFinite(step.newSize) ? Numbers.significant(step.newSize, 3) : "");
    }
    return table;
  }
}
