package relc.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds this version to what each release offered. A release's folder has its commit, its public
 * members, the flags of each command, its examples unless an earlier folder has the same, the JSON
 * of some runs, and from 0.2.0 the columns of their CSV. In that JSON a list is cut short, and null
 * stands for a value that may change, such as an estimate or a count of nodes.
 */
class ReleasesTest {
  /** The right answer where a release gave a wrong one: here, its only gateway. */
  private static final Map<String, String> CORRECTED =
      Map.of("importance feeder.rel --measure Fed: /most_vulnerable/Fed/0", "village");

  private static final Path RELEASES =
      Checkout.ROOT.resolve("examples/src/test/resources/releases");

  static Stream<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(RELEASES)) {
      return folders.toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyPublicMemberStays(Path release) throws ClassNotFoundException {
    for (String line : Checkout.read(release.resolve("members.txt")).lines().toList()) {
      String[] parts = line.split(" ", 2);
      Class<?> type = Class.forName(parts[0]);
      assertThat(
              Stream.of(
                      Stream.of(type.toGenericString()),
                      Stream.of(type.getMethods()).map(Method::toGenericString),
                      Stream.of(type.getFields()).map(Field::toGenericString),
                      Stream.of(type.getConstructors()).map(Constructor::toGenericString))
                  .flatMap(members -> members))
          .contains(parts[1]);
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyFlagStays(Path release) {
    for (String line : Checkout.read(release.resolve("flags.txt")).lines().toList()) {
      List<String> words = List.of(line.split(" ", -1));
      assertThat(
              Pattern.compile("(?m)(?:^ {2,6}|(?<=^  -\\w), )(--?[a-z][a-z-]*)")
                  .matcher(Checkout.run("relc " + words.get(0) + " --help").out())
                  .results()
                  .map(match -> match.group(1)))
          .as(words.get(0))
          .containsAll(words.subList(1, words.size()));
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyKeyAndValueStays(Path release) throws IOException {
    ObjectMapper json = new ObjectMapper();
    for (Map.Entry<String, JsonNode> run :
        json.readTree(release.resolve("runs.json").toFile()).properties()) {
      assertKept(
          run.getKey() + ": ", run.getValue(), json.readTree(run(release, run.getKey(), "--json")));
    }
  }

  @ParameterizedTest
  @MethodSource("releasesWithCsv")
  void everyColumnStays(Path release) {
    for (String line : Checkout.read(release.resolve("columns.txt")).lines().toList()) {
      String[] parts = line.split(" \\| ", 2);
      run(release, parts[0], "-o columns.csv");
      String header = Checkout.read(Path.of("columns.csv")).lines().findFirst().orElseThrow();
      assertThat(header.split(",", -1)).as(parts[0]).containsSubsequence(parts[1].split(",", -1));
    }
  }

  static Stream<Path> releasesWithCsv() throws IOException {
    return releases().filter(release -> Files.exists(release.resolve("columns.txt")));
  }

  /** Runs "COMMAND MODEL OPTIONS" on a release's model, and returns what it printed. */
  private static String run(Path release, String line, String more) {
    String[] words = (line + " " + more).split(" ", 3);
    Checkout.Outcome outcome =
        Checkout.run(
            "relc "
                + words[0]
                + " '"
                + release.resolve("models").resolve(words[1])
                + "' "
                + words[2]);
    assertThat(outcome.exit()).as("%s: %s", line, outcome.err()).isZero();
    return outcome.out();
  }

  private static void assertKept(String place, JsonNode then, JsonNode now) {
    assertThat(now.isMissingNode()).as("%s is gone", place).isFalse();
    then.properties()
        .forEach(
            entry ->
                assertKept(
                    place + "/" + entry.getKey(), entry.getValue(), now.path(entry.getKey())));
    for (int i = 0; then.isArray() && i < then.size(); i++) {
      assertKept(place + "/" + i, then.get(i), now.path(i));
    }
    if (CORRECTED.containsKey(place)) {
      assertThat(now.asText()).as(place).isEqualTo(CORRECTED.get(place));
    } else if (then.isNumber() && place.matches(".*/(bound|gap)")) {
      // A proof may get closer, and the gap says whether it did.
      assertThat(now.asDouble(Double.NaN))
          .as(place)
          .isLessThanOrEqualTo(place.endsWith("gap") ? then.asDouble() + 1e-6 : Double.MAX_VALUE);
    } else if (then.isNumber()) {
      // The last digits of a continuous plan are a solver's own.
      double share = place.startsWith("optimize") ? 1e-6 : 1e-11;
      // A purchase's cost is a difference of two p, and only as sure as they are.
      double size =
          Math.max(place.matches(".*/purchases/\\d+/cost") ? 1 : 0, Math.abs(then.asDouble()));
      assertThat(now.asDouble(Double.NaN))
          .as(place)
          .isCloseTo(then.asDouble(), within(share * size));
    } else if (place.endsWith("/file") && then.isTextual()) {
      assertThat(Path.of(now.asText()).getFileName())
          .isEqualTo(Path.of(then.asText()).getFileName());
    } else if (then.isValueNode() && !then.isNull()) {
      assertThat(now).as(place).isEqualTo(then);
    }
  }

  @Test
  void theNamesThatBuildsAndClustersUseStay() throws ReflectiveOperationException {
    assertThat(Checkout.read(Checkout.ROOT.resolve("api/pom.xml")))
        .containsPattern(
            "<parent>\\s*<groupId>relc</groupId>(?s:.*?)</parent>\\s*<artifactId>relc-api<");
    assertThat(Checkout.read(Checkout.ROOT.resolve("spark/pom.xml")))
        .contains("<mainClass>relc.internal.cli.Main<", "/spark/relc-spark.jar<");
    assertThat(
            Modifier.isStatic(
                Class.forName("relc.internal.cli.Main")
                    .getMethod("main", String[].class)
                    .getModifiers()))
        .isTrue();
  }
}
