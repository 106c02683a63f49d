package relc.internal.cli;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.backend.Grade;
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
    List<Measure> measures = chosen(call);
    if (stages) {
      Map<Measure, List<Step>> grown = new LinkedHashMap<>();
      measures.forEach(measure -> grown.put(measure, steps(call, model, measure)));
      call.deliver(out -> describeStages(out, model, grown));
    } else {
      Map<Measure, Polynomial> found = call.engine().polynomials().of(model, measures);
      call.deliver(out -> describe(out, model, found));
    }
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

  private void describe(Output out, Model model, Map<Measure, Polynomial> found) {
    Output.Table measures = out.map("measures");
    // In the text, measures with the same working states share a table, below their headings.
    Map<Object, Output.Table> headings = new HashMap<>();
    for (Map.Entry<Measure, Polynomial> entry : found.entrySet()) {
      Measure measure = entry.getKey();
      Polynomial polynomial = entry.getValue();
      Output part = measures.add(measure.name());
      String heading = Descriptions.equation(model.network(), measure);
      Output.Table shared = headings.get(Polynomials.states(measure));
      if (out.is(Output.Format.JSON)) {
        counts(part, polynomial);
      } else if (out.is(Output.Format.CSV)) {
        sizes(out, measure, polynomial);
      } else if (lang == Lang.LATEX) {
        polynomial.latex().lines().forEach(out.say("% " + measure.name())::append);
      } else if (lang == Lang.TEXT) {
        out.say(measure.name() + "(p) = " + polynomial.text());
      } else if (shared != null) {
        shared.append(heading);
      } else {
        headings.put(Polynomials.states(measure), out.say(heading));
        sizes(out, measure, polynomial);
      }
    }
  }

  private static void counts(Output out, Polynomial polynomial) {
    OptionalInt cohesion = polynomial.cohesion();
    out.json("grade", Grade.EXACT.word())
        .json("components", polynomial.components())
        .json("counts", decimals(polynomial.tieSets()))
        .json("total", polynomial.total().toString())
        .json("cut_counts", decimals(polynomial.cutSets()))
        .json(
            "cohesion",
            cohesion.isPresent() ? (Object) cohesion.getAsInt() : (Object) Double.POSITIVE_INFINITY)
        .json("coefficients", decimals(polynomial.coefficients()));
  }

  private static void sizes(Output out, Measure measure, Polynomial polynomial) {
    int m = polynomial.components();
    List<BigInteger> cuts = polynomial.cutSets();
    Output.Table table = out.table();
    for (int up = 0; up <= m; up++) {
      Output row = table.add().line().csv("measure", measure.name());
      count(row, "up", up);
      count(row, "down", m - up);
      count(row, "tie_sets", polynomial.tieSets().get(up));
      count(row, "cut_sets", cuts.get(m - up));
    }
    out.say(
        Numbers.count(m, "component")
            + " can fail; "
            + polynomial.total()
            + " of the 2^"
            + m
            + " states work; cohesion "
            + cohesion(polynomial));
  }

  /** A stage, with the number of its minimal tie sets and the mean size of the new ones. */
  private record Step(Polynomials.Stage stage, long minimal, double newSize) {}

  private List<Step> steps(Invocation call, Model model, Measure measure) {
    Polynomials polynomials = call.engine().polynomials();
    List<Step> steps = new ArrayList<>();
    Set<BitSet> before = Set.of();
    for (Polynomials.Stage stage : polynomials.stages(model, measure)) {
      Set<BitSet> now = minimal ? polynomials.minimalTieSets(stage.model(), measure) : before;
      Set<BitSet> added = new HashSet<>(now);
      added.removeAll(before);
      steps.add(
          new Step(
              stage,
              now.size(),
              added.stream().mapToInt(BitSet::cardinality).average().orElse(Double.NaN)));
      before = now;
    }
    return steps;
  }

  private void describeStages(Output out, Model model, Map<Measure, List<Step>> grown) {
    Output measures = out.object("measures");
    grown.forEach(
        (measure, steps) -> {
          out.say(Descriptions.equation(model.network(), measure));
          Output.Table table = measures.object(measure.name()).list("stages");
          steps.forEach(step -> describeStage(table.add().line(), measure, step));
        });
  }

  private void describeStage(Output row, Measure measure, Step step) {
    Polynomials.Stage stage = step.stage;
    row.csv("measure", measure.name())
        .field("build", stage.built().stream().toList(), "build", stage.built().orElse("-"))
        .cell("value", Descriptions.value(measure, stage.value()));
    Values.number(row, "value", stage.value(), false);
    if (row.is(Output.Format.JSON)) {
      counts(row, stage.polynomial());
    }
    count(row, "components", stage.polynomial().components());
    count(row, "tie_sets", stage.polynomial().total());
    count(row, "cohesion", cohesion(stage.polynomial()));
    if (minimal) {
      row.field("minimal", step.minimal, "minimal", Long.toString(step.minimal))
          .field(
              "new_mean_size",
              step.newSize,
              "mean size of the new",
              Double.isFinite(step.newSize) ? Numbers.significant(step.newSize, 3) : "");
    }
  }

  /** Adds a count to the table and the CSV; JSON has {@link #counts}. */
  private static void count(Output row, String key, Object count) {
    row.csv(key, count).cell(key.replace('_', ' '), count.toString());
  }

  /** JSON readers would round a long integer. */
  private static List<String> decimals(List<BigInteger> numbers) {
    return numbers.stream().map(BigInteger::toString).toList();
  }

  private static String cohesion(Polynomial polynomial) {
    OptionalInt cohesion = polynomial.cohesion();
    return cohesion.isPresent() ? Integer.toString(cohesion.getAsInt()) : "infinite";
  }
}
