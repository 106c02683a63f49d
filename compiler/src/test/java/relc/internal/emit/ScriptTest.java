package relc.internal.emit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import relc.internal.backend.Value;
import relc.internal.model.Model;
import relc.internal.resolve.Texts;
import relc.internal.source.InputException;

/** Runs the emitted Python and MATLAB for real, where an interpreter is installed. */
class ScriptTest {
  private static final String ROUTES =
      """
      default node [p = 0.5]
      node s [p = 1]
      link s -- a -- b -- t
      link s -- c -- d -- e -- t
      measure R = reliability(s, t)
      measure H = ehc(s, t)
      plan x {
      """;

  /** Its optimum makes both q 1e-5, at a cost of 2 and 3 nines. */
  private static final String SERIES =
      """
      link s -- a [q = 1e-3]
      link a -- t [q = 1e-2]
      measure R = reliability(s, t)
      plan x {
        minimize cost
        upgrade links [cost = 1, per = nine]
        require R >= 0.99999^2
      }""";

  @TempDir Path folder;

  private static List<Subject> subjects() {
    return List.of(
        Samples.subject(Samples.hostile(), "R"),
        Samples.bounded("R"),
        Samples.bounded("H"),
        Samples.subject(Samples.bridge("p = 0.9"), "H"),
        Samples.majority(60, "R"),
        Samples.majority(60, "H"),
        Samples.subject(Texts.model("link a -- b", "node c", "measure H = ehc(a, c)"), "H"),
        Samples.subject(Samples.bridge("q = 1e-10"), "R"));
  }

  @Test
  void aPythonMeasureNeedsOnlyPython() throws Exception {
    List<Subject> subjects = subjects();
    StringBuilder driver = new StringBuilder();
    for (int i = 0; i < subjects.size(); i++) {
      Files.writeString(
          folder.resolve("m" + i + ".py"), Samples.emit(Language.PYTHON, subjects.get(i), "M"));
      String complement =
          subjects.get(i).isHopCount()
              ? "'NaN'"
              : "m.unreliability(" + Arrays.toString(Samples.failures(subjects.get(i))) + ")";
      driver.append(
          "import m"
              + i
              + " as m\nprint(m.value(m.defaults()), "
              + complement
              + ", *m.gradient(m.defaults()), *m.bounds(m.defaults()))\n");
    }
    driver.append("import m0\nprint('|'.join(m0.components()).encode().hex())\n");
    Files.writeString(folder.resolve("driver.py"), driver);
    assertMeasures(run(python("sys"), "-S", "driver.py"), subjects);
  }

  @Test
  void aMatlabMeasureRunsInOctave() throws Exception {
    List<Subject> subjects = subjects();
    StringBuilder driver = new StringBuilder();
    for (int i = 0; i < subjects.size(); i++) {
      Files.writeString(
          folder.resolve("m" + i + ".m"), Samples.emit(Language.MATLAB, subjects.get(i), "m" + i));
      String complement =
          subjects.get(i).isHopCount()
              ? "NaN"
              : "m.unreliability(" + Arrays.toString(Samples.failures(subjects.get(i))) + ")";
      driver.append(
          "m = m"
              + i
              + "(); [v, g] = m"
              + i
              + "(m.defaults); printf('%.17g ', v, "
              + complement
              + ", g, m.bounds(m.defaults)); printf('\\n');\n");
    }
    driver.append("m = m0(); printf('%02x', double(strjoin(m.components, '|'))); printf('\\n');\n");
    Files.writeString(folder.resolve("driver.m"), driver);
    assertMeasures(run(octave(), "driver.m"), subjects);
  }

  private static void assertMeasures(String printed, List<Subject> subjects) {
    List<String> lines = printed.lines().toList();
    for (int i = 0; i < subjects.size(); i++) {
      double[] numbers =
          Stream.of(lines.get(i).replace("nan", "NaN").strip().split(" +", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      Subject subject = subjects.get(i);
      Samples.assertAgree(Arrays.copyOf(numbers, numbers.length - 2), subject);
      Value.Bounds bounds = subject.formula().evaluate(subject.point()).range();
      if (!Double.isNaN(bounds.low())) {
        assertThat(Arrays.copyOfRange(numbers, numbers.length - 2, numbers.length))
            .containsExactly(new double[] {bounds.low(), bounds.high()}, within(1e-9));
      }
    }
    assertThat(lines.get(subjects.size()))
        .isEqualTo(
            HexFormat.of()
                .formatHex(String.join("|", Samples.HOSTILE).getBytes(StandardCharsets.UTF_8)));
  }

  @ParameterizedTest
  @EnumSource(names = {"PYTHON", "MATLAB"})
  void aPlanRunsAsItStands(Language language) throws Exception {
    String faster =
        solve(
            language,
            Texts.model(
                ROUTES,
                "minimize H",
                "upgrade nodes [cost = 1]",
                "budget 0.2",
                "require R >= 0.2",
                "}"));
    // The hop-count paper's optimum puts 0.1 on each node of the short route.
    assertThat(last(faster, "H")).isCloseTo(35.0 / 11, within(1e-7));
    assertThat(last(faster, "cost")).isLessThanOrEqualTo(0.2);
    String cheapest = solve(language, Texts.model(SERIES));
    assertThat(last(cheapest, "cost")).isCloseTo(5, within(1e-6));
    assertThat(last(solve(language, Samples.hostile()), "R")).isGreaterThan(0.98);
  }

  @ParameterizedTest
  @CsvSource({"'option a [p = 0.9, cost = 1]', options", "limit 1, limit"})
  void refusesADiscretePlan(String line, String word) {
    Model model = Texts.model(ROUTES, "maximize R", "upgrade nodes [cost = 1]", line, "}");
    assertThatThrownBy(() -> Samples.script(Language.PYTHON, model))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cannot be a script", word, "relc optimize");
  }

  private String solve(Language language, Model model) throws IOException, InterruptedException {
    String interpreter = language == Language.PYTHON ? python("scipy") : octave();
    Path script =
        Files.createDirectories(folder.resolve("elsewhere"))
            .resolve(language == Language.PYTHON ? "plan.py" : "plan.m");
    Files.writeString(script, Samples.script(language, model));
    return run(interpreter, script.toString());
  }

  /** Returns the last number on the line of a name. */
  private static double last(String printed, String name) {
    String line =
        printed
            .lines()
            .filter(text -> text.startsWith(name + ": "))
            .findFirst()
            .orElseThrow(() -> new AssertionError(printed));
    return Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1));
  }

  private static String python(String module) throws InterruptedException {
    String python =
        works("/usr/bin/python3", "-c", "import " + module) ? "/usr/bin/python3" : "python3";
    assumeTrue(works(python, "-c", "import " + module), "needs Python with " + module);
    return python;
  }

  private static String octave() throws InterruptedException {
    assumeTrue(works("octave-cli", "--version"), "needs Octave");
    return "octave-cli";
  }

  private static boolean works(String... command) throws InterruptedException {
    try {
      return new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException e) {
      return false;
    }
  }

  private String run(String... command) throws IOException, InterruptedException {
    Path errors = folder.resolve("errors.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(errors.toFile())
            .start();
    process.getOutputStream().close();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int exit = process.waitFor();
    assertThat(exit).as(Files.readString(errors, StandardCharsets.ISO_8859_1)).isZero();
    return printed;
  }
}
