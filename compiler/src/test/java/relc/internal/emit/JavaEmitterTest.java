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
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.job.Job;
import relc.internal.source.InputException;

class JavaEmitterTest {
  @TempDir Path folder;

  @Test
  void theBridgeHasItsPublishedValues() throws Exception {
    List<Subject> subjects =
        List.of(
            Samples.subject(Samples.bridge("p = 0.9"), "R"),
            Samples.subject(Samples.bridge("p = 0.9"), "H"));
    List<Class<?>> classes = compile(subjects);
    double[] published = {0.97848, (2 * 0.9639 + 3 * 0.01458) / 0.97848};
    for (int i = 0; i < published.length; i++) {
      double[] got = numbers(classes.get(i), subjects.get(i));
      Samples.assertAgree(got, subjects.get(i));
      assertThat(got[0]).isCloseTo(published[i], within(1e-12));
    }
  }

  @Test
  void everySizeCompilesAndKeepsATinyUnreliability() throws Exception {
    List<Subject> subjects =
        List.of(
            Samples.majority(3, "R"),
            Samples.majority(61, "R"),
            Samples.majority(701, "R"),
            Samples.majority(60, "H"));
    assertThat(subjects.get(2).expression().size()).isGreaterThan(100_000);
    assertThat(Samples.emit(Language.JAVA, subjects.get(1), "Middle")).contains("fromP2(p, t)");
    List<Class<?>> classes = compile(subjects);
    for (int i = 0; i < subjects.size(); i++) {
      Samples.assertAgree(numbers(classes.get(i), subjects.get(i)), subjects.get(i));
    }
    for (int i = 0; i < 2; i++) {
      double[] q = defaults(classes.get(i));
      Arrays.fill(q, 1e-9);
      // Nearly all of it is that just over half of the links are down.
      assertThat((double) call(classes.get(i), "unreliability", q))
          .isCloseTo(
              CombinatoricsUtils.binomialCoefficientDouble(q.length, q.length / 2 + 1)
                  * Math.pow(1e-9, q.length / 2 + 1),
              withinPercentage(1e-4));
    }
  }

  @Test
  void namesStayTextAndManyOfThemFit() throws Exception {
    Subject hostile = Samples.subject(Samples.hostile(), "R");
    Subject many = Samples.majority(599, "R");
    List<Class<?>> classes = compile(List.of(hostile, many));
    assertThat(classes.get(0).getMethod("components").invoke(null)).isEqualTo(Samples.HOSTILE);
    assertThat(classes.get(1).getMethod("components").invoke(null)).isEqualTo(many.names());
    assertThat((double) call(classes.get(1), "value", defaults(classes.get(1))))
        .isCloseTo(0.5, within(1e-12));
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
        classes.add(Class.forName("org.example.M" + i, true, loader));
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

  @Test
  void aBoundedFormulaGivesItsBoundsAtAnyPoint() throws Exception {
    List<Subject> subjects =
        List.of(Samples.bounded("R"), Samples.bounded("H"), Samples.majority(3, "R"));
    List<Class<?>> classes = compile(subjects);
    for (int i = 0; i < 2; i++) {
      Samples.assertAgree(numbers(classes.get(i), subjects.get(i)), subjects.get(i));
    }
    assertThat((double[]) call(classes.get(0), "bounds", new double[] {0.5, 0.5}))
        .containsExactly(new double[] {0.5, 0.75}, within(1e-10));
    assertThat((double[]) call(classes.get(1), "bounds", new double[] {0.5, 0.5}))
        .containsExactly(new double[] {1, 4.0 / 3}, within(1e-10));
    assertThat((double[]) call(classes.get(2), "bounds", new double[] {0.5, 0.5, 0.5}))
        .containsExactly(0.5, 0.5);
    assertThat(Samples.emit(Language.TEXT, subjects.get(0), "M"))
        .contains("R_high = R_low + left_out");
  }
}
