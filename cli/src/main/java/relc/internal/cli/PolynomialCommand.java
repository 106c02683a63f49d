package relc.internal.cli;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.json.Json;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.polynomial.Polynomial;
import relc.internal.polynomial.Polynomials;
import relc.internal.source.InputException;

/** {@code relc polynomial}. */
@Command(
    name = "polynomial",
    description = "Count the working and the failed states exactly, by their size.",
    footer = {
      "",
      "Examples:",
      "  relc polynomial examples/bridge.rel",
      "  relc polynomial examples/spare-nodes-a.rel --stages"
    })
final class PolynomialCommand extends CompilingCommand {
  /** The ways to write a polynomial. */
  enum Lang {
    TEXT,
    LATEX
  }

  @Option(
      names = "--lang",
      paramLabel = "text|latex",
      description = "Print only the polynomial in p.")
  @Nullable Lang lang;

  @Option(
      names = "--stages",
      description =
          "Build the candidates one at a time, and give the counts and the value after each.")
  boolean stages;

  @Option(
      names = "--minimal",
      description =
          "With --stages: also count the minimal tie sets, and give the mean size of those that each stage adds.")
  boolean minimal;

  @Override
  boolean countsStatesOnly() {
    return true;
  }

  @Override
  int run(Invocation call) {
    if (lang != null && (stages || json)) {
      throw new InputException(
          null, "--lang goes with neither --stages nor --json", "leave one of them out");
    }
    if (minimal && !stages) {
      throw new InputException(null, "--minimal goes with --stages", "add that");
    }
    Model model = call.model();
    Polynomials polynomials = new Polynomials(call.engine().measures());
    List<Measure> measures = chosen(call);
    if (stages) {
      Map<Measure, List<StageOutput.Step>> tables = new LinkedHashMap<>();
      measures.forEach(
          measure -> tables.put(measure, StageOutput.steps(polynomials, model, measure, minimal)));
      call.deliver(
          () -> json(tables, StageOutput::json),
          () ->
              text(
                  tables,
                  (measure, rows) ->
                      heading(model, measure) + "\n" + StageOutput.table(measure, rows)),
          () -> StageOutput.csv(tables));
      return ExitCode.DONE;
    }
    Map<Measure, Polynomial> found = polynomials.of(model, measures);
    call.deliver(
        () -> json(found, PolynomialCommand::countsJson),
        () -> lang != null ? text(found, this::formula) : tables(model, found),
        () -> countsCsv(found));
    return ExitCode.DONE;
  }

  /**
   * Measures without a polynomial are passed over, unless they were asked for or are all there is.
   */
  private List<Measure> chosen(Invocation call) {
    List<Measure> fit =
        call.selectedMeasures().stream().filter(Polynomials::hasPolynomial).toList();
    return fit.isEmpty() || !measureNames.isEmpty() ? call.selectedMeasures() : fit;
  }

  private static <T> Map<String, Object> json(
      Map<Measure, T> results, Function<T, Map<String, Object>> entry) {
    Map<String, Object> byName = Json.object();
    results.forEach((measure, result) -> byName.put(measure.name(), entry.apply(result)));
    return Json.object("measures", byName);
  }

  static Map<String, Object> countsJson(Polynomial polynomial) {
    OptionalInt cohesion = polynomial.cohesion();
    return Json.object(
        "components",
        polynomial.components(),
        "counts",
        decimals(polynomial.tieSets()),
        "total",
        polynomial.total().toString(),
        "cut_counts",
        decimals(polynomial.cutSets()),
        "cohesion",
        cohesion.isPresent() ? (Object) cohesion.getAsInt() : (Object) Double.POSITIVE_INFINITY,
        "coefficients",
        decimals(polynomial.coefficients()));
  }

  private static String countsCsv(Map<Measure, Polynomial> found) {
    Records records = new Records("measure", "up", "down", "tie_sets", "cut_sets");
    found.forEach(
        (measure, polynomial) -> {
          int m = polynomial.components();
          List<BigInteger> cuts = polynomial.cutSets();
          IntStream.rangeClosed(0, m)
              .forEach(
                  up ->
                      records.add(
                          Map.of(),
                          measure.name(),
                          up,
                          m - up,
                          polynomial.tieSets().get(up),
                          cuts.get(m - up)));
        });
    return records.csv();
  }

  private static List<String> decimals(List<BigInteger> numbers) {
    return numbers.stream().map(BigInteger::toString).toList();
  }

  private static <T> String text(Map<Measure, T> results, BiFunction<Measure, T, String> section) {
    return results.entrySet().stream()
        .map(entry -> section.apply(entry.getKey(), entry.getValue()))
        .collect(Collectors.joining("\n"));
  }

  private String formula(Measure measure, Polynomial polynomial) {
    String name = Table.plain(measure.name());
    return (lang == Lang.LATEX
            ? "% " + name + "\n" + polynomial.latex()
            : name + "(p) = " + polynomial.text())
        + "\n";
  }

  /** Measures with the same working states share a table. */
  private static String tables(Model model, Map<Measure, Polynomial> found) {
    Map<Object, List<Measure>> alike =
        found.keySet().stream()
            .collect(
                Collectors.groupingBy(
                    Polynomials::states, LinkedHashMap::new, Collectors.toList()));
    return alike.values().stream()
        .map(
            group ->
                group.stream().map(measure -> heading(model, measure)).collect(Collectors.joining())
                    + "\n"
                    + countsTable(Objects.requireNonNull(found.get(group.get(0)))))
        .collect(Collectors.joining("\n"));
  }

  private static String heading(Model model, Measure measure) {
    return Table.plain(Descriptions.equation(model.network(), measure)) + "\n";
  }

  private static String countsTable(Polynomial polynomial) {
    int m = polynomial.components();
    List<BigInteger> cuts = polynomial.cutSets();
    Table table = new Table("up", "down", "tie sets", "cut sets");
    for (int up = 0; up <= m; up++) {
      table.row(
          Integer.toString(up),
          Integer.toString(m - up),
          polynomial.tieSets().get(up).toString(),
          cuts.get(m - up).toString());
    }
    return table
        + "\n"
        + Numbers.count(m, "component")
        + " can fail; "
        + polynomial.total()
        + " of the 2^"
        + m
        + " states work; cohesion "
        + cohesion(polynomial)
        + "\n";
  }

  static String cohesion(Polynomial polynomial) {
    OptionalInt cohesion = polynomial.cohesion();
    return cohesion.isPresent() ? Integer.toString(cohesion.getAsInt()) : "infinite";
  }
}
