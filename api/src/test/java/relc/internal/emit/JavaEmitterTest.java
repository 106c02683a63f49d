package relc.internal.emit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.engine.Backends;
import relc.internal.job.Job;
import relc.internal.model.Model;
import relc.internal.source.InputException;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.Models;

class JavaEmitterTest {
  @TempDir Path folder;

  @Test
  void aSixTermFormulaReadsLikeThePapers() throws Exception {
    // Figure 1 of the hop-count paper, which gives 0.86651 in six terms.
    Model model =
        Models.parse(
            "default node [p = 0.9]",
            "node s [p = 1]",
            "link s -- a -- b -- d -- t",
            "link a -- c -- e -- d",
            "link e -- j -- t",
            "link s -- f -- c",
            "link f -- g -- h -- i -- j",
            "measure R = reliability(s, t)");
    Subject subject = Samples.subject(model, "R", Backends.SDP);
    Class<?> emitted = compile(List.of(subject)).get(0);
    assertThat((double) call(emitted, "value", defaults(emitted)))
        .isCloseTo(0.866515, within(5e-6));
    Samples.assertAgree(numbers(emitted, subject), subject);
    assertThat(Samples.emit(Language.JAVA, subject, "Six"))
        .containsPattern("return p[a-z*]+(\\s+\\+ p[^+;]+){5};")
        .contains("(1 - pa*pb*pd)");
  }

  @Test
  void agreesWithEnumerationOnRandomModels() throws Exception {
    List<Subject> subjects = new ArrayList<>();
    for (int seed = 0; seed < 8; seed++) {
      Model model = Models.parse(Models.random(seed));
      for (String measure : List.of("Two", "ServedNear", "Hops")) {
        subjects.add(Samples.subject(model, measure, seed % 2 == 0 ? Backends.BDD : Backends.SDP));
      }
    }
    List<Class<?>> classes = compile(subjects);
    for (int i = 0; i < subjects.size(); i++) {
      Subject subject = subjects.get(i);
      double[] got = numbers(classes.get(i), subject);
      Samples.assertAgree(got, subject);
      Enumeration truth = Enumeration.of(subject.model().network(), subject.measure());
      if (truth.connected() > 0) {
        assertThat(got[0])
            .isCloseTo(subject.isHopCount() ? truth.meanHops() : truth.connected(), within(1e-7));
      }
    }
  }

  @Test
  void everySizeCompilesAndKeepsATinyUnreliability() throws Exception {
    List<Subject> subjects = new ArrayList<>();
    for (Model grid : List.of(Samples.grid(2), Samples.grid(5), Samples.grid(8, 11))) {
      subjects.add(Samples.subject(grid, "R", Backends.BDD));
    }
    subjects.add(Samples.subject(Samples.grid(4), "H", Backends.BDD));
    assertThat(subjects.get(2).expression().size()).isGreaterThan(100_000);
    assertThat(Samples.emit(Language.JAVA, subjects.get(1), "Middle")).contains("fromP2(p, t)");
    List<Class<?>> classes = compile(subjects);
    for (int i = 0; i < subjects.size(); i++) {
      Samples.assertAgree(numbers(classes.get(i), subjects.get(i)), subjects.get(i));
    }
    for (int i = 0; i < 3; i++) {
      double[] q = defaults(classes.get(i));
      Arrays.fill(q, 1e-10);
      // The cuts of two links are those around each corner, and two more in a single square.
      assertThat((double) call(classes.get(i), "unreliability", q))
          .isCloseTo(i == 0 ? 4e-20 : 2e-20, withinPercentage(1e-7));
    }
  }

  @Test
  void namesStayTextAndManyOfThemFit() throws Exception {
    Subject hostile = Samples.subject(Samples.hostile(), "R", Backends.BDD);
    Subject chain =
        Samples.subject(
            Models.parse(
                "default link [q = 1e-5]", Models.grid(1, 600), "measure R = reliability(1, 600)"),
            "R",
            Backends.BDD);
    List<Class<?>> classes = compile(List.of(hostile, chain));
    assertThat(classes.get(0).getMethod("components").invoke(null)).isEqualTo(Samples.HOSTILE);
    assertThat(classes.get(1).getMethod("components").invoke(null)).isEqualTo(chain.names());
    assertThat((double) call(classes.get(1), "value", defaults(classes.get(1))))
        .isCloseTo(Math.pow(1 - 1e-5, 599), within(1e-12));
    assertThatThrownBy(() -> call(classes.get(0), "value", new double[4]))
        .hasRootCauseMessage("expected 5 probabilities, got 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "class", "List", "a b", "7up", "A{}"})
  void refusesANameThatWouldNotCompile(String name) {
    assertThatThrownBy(() -> new JavaName("", name)).isInstanceOf(InputException.class);
  }

  private List<Class<?>> compile(List<Subject> subjects)
      throws IOException, ClassNotFoundException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-Xlint:all",
                "-Werror",
                "-proc:none",
                "-encoding",
                "ascii",
                "-cp",
                folder.toString(),
                "-d",
                folder.toString()));
    for (int i = 0; i < subjects.size(); i++) {
      String source =
          Language.JAVA.measure(
              subjects.get(i), new JavaName("org.example", "M" + i), Job.unlimited());
      arguments.add(Files.writeString(folder.resolve("M" + i + ".java"), source).toString());
    }
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int exit =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertThat(exit).as(messages.toString(StandardCharsets.UTF_8)).isZero();
    List<Class<?>> classes = new ArrayList<>();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
      for (int i = 0; i < subjects.size(); i++) {
        classes.add(loader.loadClass("org.example.M" + i));
      }
    }
    return classes;
  }

  private static double[] numbers(Class<?> emitted, Subject subject)
      throws ReflectiveOperationException {
    double[] p = defaults(emitted);
    double[] numbers = new double[2 + p.length];
    numbers[0] = (double) call(emitted, "value", p);
    numbers[1] =
        subject.isHopCount()
            ? Double.NaN
            : (double) call(emitted, "unreliability", Samples.failures(subject));
    System.arraycopy((double[]) call(emitted, "gradient", p), 0, numbers, 2, p.length);
    return numbers;
  }

  private static double[] defaults(Class<?> emitted) throws ReflectiveOperationException {
    return (double[]) emitted.getMethod("defaults").invoke(null);
  }

  private static Object call(Class<?> emitted, String method, double[] argument)
      throws ReflectiveOperationException {
    return emitted.getMethod(method, double[].class).invoke(null, (Object) argument);
  }
}
