package relc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;
import relc.internal.testkit.Models;

/** Runs the emitted code of totals, and holds it against the expression that it came from. */
class EmittedTotalsTest {
  private static final NetworkModel SMALL =
      NetworkModel.parse(
          "attribute size\ndefault node [size = 1]\nnode 5 [p = 0.7, size = 4]\nnode apart\ndefault link [p = 0.9]\n"
              + Models.grid(3, 3)
              + """
    measure Fed = served(n, 1) for n in nodes [weight = size]
    measure Far = ehc(n, 1) for n in nodes
    measure Pairs = reliability(a, b) for a, b in pairs(1, 5, 9)
    measure Worst = worst(Pairs)
    measure Bent = weight(Fed) * (1 - Fed) - max(worst(Far), 2) / sqrt(Pairs) + Far^2 * exp(-Worst) + abs(1 - Far) * log10(Far) + normal_cdf(Fed) + 1e6 * normal_cdf(-5 * Pairs)
    """);
  private static final NetworkModel WIDE =
      NetworkModel.parse(
          "default link [p = 0.999]\n"
              + Models.grid(9, 9)
              + "measure Fed = served(n, 1) for n in nodes\nmeasure Hours = 8760 * (1 - Fed)");
  private static final List<CompiledExpression> FORMULAS =
      Stream.concat(
              Stream.of("Fed", "Far", "Worst", "Bent")
                  .map(name -> Analyzer.create().compile(SMALL, name)),
              Stream.of(Analyzer.create().withTolerance(0.1).compile(WIDE, "Hours")))
          .toList();

  @TempDir Path folder;

  /** Takes the value, the bounds, the gradient and the rows at the defaults. */
  private static void assertAgree(double[] got, CompiledExpression formula) {
    double[] p = formula.defaults();
    double[] wanted =
        Stream.of(
                new double[] {formula.value(p)},
                formula.bounds(p),
                formula.gradient(p),
                formula.rows(p))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    assertThat(got).hasSameSizeAs(wanted);
    for (int i = 0; i < got.length; i++) {
      assertThat(got[i]).as("number %d", i).isCloseTo(wanted[i], within(1e-9));
    }
  }

  @Test
  void javaHasTheValueTheGradientAndTheRows() throws Exception {
    assertThat(FORMULAS)
        .extracting(CompiledExpression::isExact)
        .containsExactly(true, true, true, true, false);
    List<String> arguments =
        new ArrayList<>(List.of("-Xlint:all", "-Werror", "-proc:none", "-cp", folder.toString()));
    for (int i = 0; i < FORMULAS.size(); i++) {
      arguments.add(
          Files.writeString(
                  folder.resolve("M" + i + ".java"), FORMULAS.get(i).emit(Target.JAVA, "M" + i))
              .toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
      for (int i = 0; i < FORMULAS.size(); i++) {
        Class<?> emitted = loader.loadClass("M" + i);
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (String method : List.of("value", "bounds", "gradient", "rows")) {
          Object result =
              emitted
                  .getMethod(method, double[].class)
                  .invoke(null, (Object) FORMULAS.get(i).defaults());
          Arrays.stream(result instanceof Double one ? new double[] {one} : (double[]) result)
              .forEach(numbers);
        }
        assertAgree(numbers.build().toArray(), FORMULAS.get(i));
        assertThat(emitted.getMethod("rowNames").invoke(null))
            .isEqualTo(FORMULAS.get(i).rowNames());
      }
    }
  }

  @Test
  void aStageIsAnInputOfEmittedCodeAndTheApiTakesTheComponent() throws Exception {
    NetworkModel feeder =
        NetworkModel.parse(
            """
            default link [lambda = 0.01, mttr = 5, switching = 1]
            link head: s -- a
            link tail: a -- b
            breaker head at s
            switch tail at a
            measure Hours = 8760 * (1 - Fed)
            measure Fed = served(n, s) for n in a, b
            """);
    CompiledExpression formula = Analyzer.create().compile(feeder, "Hours");
    // A fifth of the tail's downtime takes a down too.
    assertThat(formula.components()).containsExactly("head", "tail");
    assertThat(formula.rows(new double[] {0.5, 0.6}))
        .containsExactly(new double[] {0.5 * 0.92, 0.3}, within(1e-15));
    assertThat(formula.gradient(new double[] {0.5, 0})[1])
        .isCloseTo(-8760 * 0.5 * 1.2 / 2, within(1e-9));
    Path source = Files.writeString(folder.resolve("S.java"), formula.emit(Target.JAVA, "S"));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", folder.toString(), source.toString()))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
      Class<?> emitted = loader.loadClass("S");
      assertThat(emitted.getMethod("components").invoke(null))
          .isEqualTo(
              List.of(
                  "head not isolated",
                  "tail not isolated",
                  "head not faulted",
                  "tail not faulted"));
      Object defaults = emitted.getMethod("defaults").invoke(null);
      assertThat((Double) emitted.getMethod("value", double[].class).invoke(null, defaults))
          .isCloseTo(formula.value(formula.defaults()), within(1e-9));
    }
  }

  @Test
  void soHasPython() throws Exception {
    run(
        Target.PYTHON,
        ".py",
        "import m# as m; p = m.defaults(); print(m.value(p), *m.bounds(p), *m.gradient(p), *m.rows(p))",
        "python3");
  }

  @Test
  void soHasMatlab() throws Exception {
    run(
        Target.MATLAB,
        ".m",
        "m = m#(); p = m.defaults; printf('%.17g ', m.value(p), m.bounds(p), m.gradient(p), m.rows(p)); disp('');",
        "octave-cli");
  }

  private void run(Target target, String ending, String line, String interpreter)
      throws IOException {
    StringBuilder driver = new StringBuilder();
    for (int i = 0; i < FORMULAS.size(); i++) {
      Files.writeString(folder.resolve("m" + i + ending), FORMULAS.get(i).emit(target, "m" + i));
      driver.append(line.replace("#", Integer.toString(i))).append('\n');
    }
    Files.writeString(folder.resolve("driver" + ending), driver);
    Process process;
    try {
      process =
          new ProcessBuilder(interpreter, "driver" + ending)
              .directory(folder.toFile())
              .redirectError(folder.resolve("errors").toFile())
              .start();
    } catch (IOException e) {
      throw new TestAbortedException("needs " + interpreter, e);
    }
    process.getOutputStream().close();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .toList();
    assertThat(lines).as(Files.readString(folder.resolve("errors"))).hasSameSizeAs(FORMULAS);
    for (int i = 0; i < lines.size(); i++) {
      assertAgree(
          Stream.of(lines.get(i).strip().replace("nan", "NaN").split(" ", -1))
              .mapToDouble(Double::parseDouble)
              .toArray(),
          FORMULAS.get(i));
    }
  }

  @Test
  void theEquationsShowEachRow() {
    NetworkModel chain =
        NetworkModel.parse(
            "link x: a -- b [p = 0.9]\nmeasure F = served(n, a) for n in nodes\nmeasure D = 2 * (1 - worst(F))");
    assertThat(Analyzer.create().compile(chain, "D").emit(Target.TEXT))
        .endsWith("F(a) = 1\nF(b) = px\nworst(F) = min(F(a), F(b))\nD = 2*(1 - worst(F))\n");
  }
}
