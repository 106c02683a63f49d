package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.testkit.Models;

class UncertaintyCommandTest {
  private static final double Z = 1.6448536269514722;

  @TempDir Path folder;

  private Path model(String lines) {
    return Run.file(folder, "m.rel", lines.split(";\\s*", -1));
  }

  private Run draw(String lines, Object... options) {
    return Run.of(
        Stream.concat(Stream.of("uncertainty", model(lines), "--json"), Stream.of(options))
            .toArray());
  }

  /** The truth must be within twice the stated error, and that must be small. */
  private static void assertFigure(Run run, String key, double truth, double mostError) {
    double error = run.number("/measures/R/error/" + key);
    assertThat(error).as(key).isLessThan(mostError * truth);
    assertThat(run.number("/measures/R/" + key)).as(key).isCloseTo(truth, within(2 * error));
  }

  @Test
  void productOfLogNormalsHasItsClosedForm() {
    Run run =
        draw(
            "param a = 1 [low = 1e-30, high = 4e-30]; param b = 1 [error_factor = 1.5];"
                + "link s -- t [p = 1 - a * b, error_factor = 1.3]; measure R = reliability(s, t)");
    double[] variances =
        Stream.of(2.0, 1.5, 1.3).mapToDouble(f -> Math.pow(Math.log(f) / Z, 2)).toArray();
    double all = variances[0] + variances[1] + variances[2];
    double mean = 2e-30 * Math.exp(all / 2);
    assertFigure(run, "complement_mean", mean, 0.01);
    assertFigure(run, "sd", mean * Math.sqrt(Math.expm1(all)), 0.04);
    assertFigure(run, "complement_p50", 2e-30, 0.02);
    assertFigure(run, "complement_p95", 2e-30 * Math.exp(Z * Math.sqrt(all)), 0.03);
    assertFigure(run, "params/a", Math.expm1(variances[0]) / Math.expm1(all), 0.05);
    assertFigure(run, "params/b", Math.expm1(variances[1]) / Math.expm1(all), 0.15);
    assertFigure(run, "components/s--t", Math.expm1(variances[2]) / Math.expm1(all), 0.25);
  }

  @Test
  void paramsHaveTheirLawsAndMayDependOnEachOther() {
    String rest = "; link s -- t [p = 0.5]; measure R = 1 * x";
    Run normal = draw("param x = 0 [low = 1, high = 3, law = normal]" + rest);
    assertFigure(normal, "sd", 1 / Z, 0.01);
    assertFigure(normal, "p05", 1, 0.01);
    Run nested =
        draw(
            "param top = 1 [low = 2, high = 4, law = uniform]; param x = 1 [low = 0, high = top, law = uniform]"
                + rest);
    assertFigure(nested, "mean", 1.5, 0.01);
    assertFigure(nested, "sd", Math.sqrt(28.0 / 9 - 2.25), 0.02);
  }

  @Test
  void intervalsHoldTheTruthAboutAsOftenAsTheySay() {
    String text =
        "link s -- a -- t [lambda = 1, error_factor = 2]; measure R = reliability(s, t) [time = 1e-9]";
    double truth = 2e-9 * Math.exp(Math.pow(Math.log(2) / Z, 2) / 2);
    long held =
        IntStream.range(0, 60)
            .mapToObj(seed -> draw(text, "--samples", 200, "--seed", seed))
            .filter(
                run ->
                    Math.abs(run.number("/measures/R/complement_mean") - truth)
                        < run.number("/measures/R/error/mean"))
            .count();
    assertThat(held).isBetween(50L, 60L);
  }

  /** A sweep resolves the whole model at each point of the midpoint rule. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "measure R = availability(s, t)",
        "measure R = ehc(s, t)",
        "measure R = frequency(s, t)",
        "measure R = mttf(s, t)",
        "measure R = mttf(n, s) for n in ends",
        "measure R = frequency(n, s) for n in ends [weight = load]",
        "measure R = frequency(n, s) for n in ends [weight = load ^ x]",
        "measure R = mtbf(n, s) for n in ends [weight = load ^ x]",
        "measure R = served(n, s) for n in nodes [weight = load ^ x]",
        "measure F = served(n, s) for n in nodes [weight = load * x]; measure R = x * weight(F) * (1 - worst(F))",
        "demand s -> t [volume = 5 * x]; demand a -> b; measure R = availability(a, b) for a, b in demands",
        "measure R = reliability(s, t) [time = 3 * x]",
        "measure R = reliability(s, t) [time = 3 * x, repair = true]",
        "measure R = reliability(s, t) [hops = floor(2 * x)]",
        "set links [capacity = x]; measure R = reliability(flow(s, t, 2))",
        "remove links where length > 3 * x; measure R = availability(s, t)",
        "set t [y = 4 * x]; measure R = availability(s, t)",
        "set a [weibull_scale = 9 * x, weibull_shape = 1 + x, mttr = x]; measure R = mttf(s, t)",
        "set links [q = normal_cdf(-distance(3 * x, 1) - abs(1 - x)) * min(1, sqrt(x)) / (2 + log10(x) + mod(9 * x, 2))]; measure R = reliability(s, t)",
        "attribute shake; set links [shake = x * exp(-distance(b)), p = (1 - shake / 3) ^ x]; measure R = reliability(s, t)",
        "remove links where length > 0; link u -> v -> w [p = x / 2]; link u -> w [p = 0.5]; measure R = urf(u, w)",
        "breaker links at from; switch links at to; set links [switching = x]; measure R = availability(n, s) for n in ends",
      })
  void meanIsThatOfQuadrature(String question) {
    String text =
        "param x = 1 [low = 0.5, high = 1.5, law = uniform]; attribute load; default node [load = 1];"
            + "node s [x = 0, y = 0]; node a [x = 3, y = 0, load = 9]; node b [x = 0, y = 3]; node t [x = 3, y = 3, load = 4];"
            + "default link [lambda = x * length / 50, mttr = 1 + x]; terminals ends = a, b, t;"
            + "link s -- a -- t -- b -- s; link a -- b;"
            + question;
    double truth = 0;
    for (JsonNode row :
        Run.of("sweep", model(text), "--vary", "x=0.505:1.5:0.01", "--measure", "R", "--json")
            .json("/rows")) {
      truth += row.get("R").asDouble() / 100;
    }
    Run run = draw(text, "--samples", 400, "--measure", "R");
    assertThat(run.err()).doesNotContain("leave", "moved");
    assertThat(run.number("/measures/R/mean"))
        .isCloseTo(
            truth,
            within(2 * run.number("/measures/R/error/mean") + 0.01 * run.number("/measures/R/sd")));
    assertThat(run.number("/measures/R/params/x")).isGreaterThan(0.8);
  }

  @Test
  void boundedFormulasKeepTheToleranceOnAnyNumberOfThreads() {
    String text =
        "param x = 1 [low = 0.1, high = 10]; default link [q = x / 1e4, error_factor = 3];"
            + Models.grid(8, 8)
            + "measure R = served(n, 1) for n in nodes";
    Run one = draw(text, "--samples", 100, "--threads", 1, "--tolerance", "1e-2");
    assertThat(draw(text, "--samples", 100, "--threads", 3, "--tolerance", "1e-2")).isEqualTo(one);
    Run close = draw(text, "--samples", 100, "--tolerance", "1e-4");
    assertThat(one.number("/measures/R/complement_mean"))
        .isNotEqualTo(close.number("/measures/R/complement_mean"))
        .isCloseTo(close.number("/measures/R/complement_mean"), withinPercentage(1));
  }

  /** Each draw shakes another part of the grid, so no truncation serves them all. */
  @Test
  void aMovingEpicentreKeepsTheTolerance() {
    String text =
        "param at = 3 [low = 0, high = 7, law = uniform]; default link [q = normal_cdf(-3 - 2 * distance(at, 3))];"
            + IntStream.range(0, 49)
                .mapToObj(i -> "node " + (i + 1) + " [x = " + i % 7 + ", y = " + i / 7 + "];")
                .collect(Collectors.joining())
            + Models.grid(7, 7)
            + "measure R = reliability(22, 28)";
    assertThat(draw(text, "--samples", 100).number("/measures/R/complement_p50"))
        .isCloseTo(
            draw(text, "--samples", 100, "--tolerance", 0).number("/measures/R/complement_p50"),
            withinPercentage(0.01));
  }

  @Test
  void drawsOutOfRangeAreMovedOrLeftOutAndCounted() {
    String x = "param x = 0.5 [low = 0, high = 2, law = uniform];";
    for (String shaping : new String[] {"", ", capacity = x"}) {
      Run moved =
          draw(
              x + "link s -- t [q = x" + shaping + "]; measure R = reliability(s, t)",
              "--samples",
              1000);
      assertFigure(moved, "mean", 0.25, 0.01);
      assertThat(moved.err()).contains("q must be between 0 and 1", "500 of 1,000 draws");
    }
    Run left =
        draw(x + "link s -- t [q = sqrt(1 - x)]; measure R = reliability(s, t)", "--samples", 1000);
    assertFigure(left, "mean", 1.0 / 3, 0.02);
    assertThat(left.err()).contains("leave out 500 of 1,000 draws", "sqrt needs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "param x = 1|nothing in",
        "param x = 1 [low = 1]|needs 'high'",
        "param x = 1 [low = 2, high = 1]|low above its high",
        "param x = 1 [low = 0, high = 1]|low must be above 0",
        "param x = 1 [low = 1, high = 2, law = beta]|cannot be 'beta'",
        "param x = 1 [low = 1, error_factor = 2]|either error_factor",
        "param x = 1 [low = x / 2, high = 2 * x]|depends on itself",
        "param x = 1; set links [error_factor = 0.5]|at least 1",
        "param x = 1 [low = 1, high = 3]; measure H = reliability(s, t) [hops = x]|the draw had x = ",
      })
  void faultsAreNamed(String lines, String words) {
    Run run = draw(lines + "; link s -- t [q = x / 100]; measure R = reliability(s, t)");
    assertThat(run.exit()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(run.err()).contains(words);
  }

  /** With x uniform on 0 to 2, each requirement holds up to some x. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "q = x / 10|option links [q = q / 10]|0.985|0.75",
        "q = x / 10|option links [q = 0.01]|0.985|1",
        "q = x / 10|option links [q = 0.01]|1 - x / 50|0.75",
        "q = x / 10|upgrade links [per = nine]|0.99|0.5",
        "q = 0.1|}; candidate link extra: s -- t [q = x / 10]; plan Q {; minimize cost|0.988|0.6",
        "lambda = x, mttr = 1|option links [lambda = lambda / 10]; option links [mttr = 0.1]|1 / 1.016|0.8",
      })
  void purchasesFollowTheDraws(String law, String offer, String bound, double share) {
    String plan = offer.contains("Q") ? "Q" : "P";
    Run run =
        draw(
            "param x = 1 [low = 0, high = 2, law = uniform]; link s -- t ["
                + law
                + "]; measure R = availability(s, t);"
                + "plan P {; minimize cost;"
                + offer.replace(
                    "candidate link extra: s -- t", "candidate extra; link extra: s -- t")
                + "; require R >= "
                + bound
                + "; }",
            "--samples",
            1000,
            "--plan",
            plan);
    assertThat(run.number("/plans/" + plan + "/requirements/0/met"))
        .isCloseTo(share, within(0.005));
  }

  @Test
  void timeoutGivesTheDrawsSoFar() {
    Run run =
        draw(
            "default link [lambda = 1, error_factor = 2];"
                + Models.grid(4, 4)
                + "measure R = mttf(1, 16)",
            "--samples",
            "2e6",
            "--timeout",
            2);
    assertThat(run.exit()).isEqualTo(ExitCode.TOO_LARGE);
    assertThat(run.json("/measures/R/stopped").asText()).isEqualTo("timeout");
    assertThat(run.number("/measures/R/samples")).isLessThan(2e6);
  }

  @Test
  void filesHoldTheFiguresAndConvertKeepsOrNamesTheUncertainty() throws IOException {
    Path file =
        model(
            "param x = 1 [low = 0.5, high = 2]; link s -- t [q = x / 100, error_factor = 2]; risk r [q = 0.01, error_factor = 3] = s; measure R = reliability(s, t)");
    assertThat(Run.of("uncertainty", file, "-o", folder.resolve("u.svg")).out())
        .contains("1 - R", "error factor of r");
    assertThat(Files.readString(folder.resolve("u.svg")))
        .contains("share of the variance", ">s--t<")
        .doesNotContain("NaN");
    Run.of("uncertainty", file, "-o", folder.resolve("u.csv"));
    assertThat(Files.readAllLines(folder.resolve("u.csv")))
        .hasSize(2)
        .first()
        .asString()
        .startsWith("measure,value,mean,p05")
        .contains(",params_x,", ",error_mean,");
    for (String name : new String[] {"c.rel", "c.graphml"}) {
      assertThat(Run.of("convert", file, "-o", folder.resolve(name)).err())
          .contains("loses the uncertainty of x");
      assertThat(Run.of("uncertainty", folder.resolve(name), "--json").json("/measures"))
          .isEqualTo(Run.of("uncertainty", file, "--set", "x=1", "--json").json("/measures"));
    }
  }
}
