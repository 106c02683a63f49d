package relc.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds each module's imports to the table in docs/architecture.md. */
class ArchitectureTest {
  private static final Pattern MENTION =
      Pattern.compile(
          "\\b(relc\\.internal\\.[a-z]+|picocli|com\\.github\\.javabdd|org\\.apache\\.spark)\\.\\w");

  /** A flag in a string, or dashes that start a string to which its name is added. */
  private static final Pattern FLAG =
      Pattern.compile("(\"|\"[^\"\n]*[ (])--[a-z]{2}[^\"\n]*\"|(?<!\\+\\s{1,40})\"--\"\\s*\\+");

  private static Map<String, List<String>> allowed() {
    Map<String, List<String>> allowed = new LinkedHashMap<>();
    Pattern.compile("(?m)^\\| `([a-z-]+)` \\|.*\\|(.*)\\|$")
        .matcher(Checkout.read(Checkout.ROOT.resolve("docs/architecture.md")))
        .results()
        .forEach(
            row -> allowed.put(row.group(1), List.of(row.group(2).strip().split(",\\s*", -1))));
    return allowed;
  }

  private static List<Path> sources(String module) {
    return Files.isDirectory(Checkout.ROOT.resolve(module + "/src/main/java"))
        ? Checkout.files(module + "/src/main/java", ".java")
        : List.of();
  }

  @Test
  void theTableHasEveryModuleAndPointsOneWay() {
    List<String> modules = List.copyOf(allowed().keySet());
    assertThat(modules)
        .containsExactlyInAnyOrderElementsOf(
            Pattern.compile("<module>(.*)</module>")
                .matcher(Checkout.read(Checkout.ROOT.resolve("pom.xml")))
                .results()
                .map(match -> match.group(1))
                .toList());
    allowed()
        .forEach(
            (module, used) ->
                assertThat(used)
                    .as(module)
                    .doesNotContainAnyElementsOf(
                        modules.subList(modules.indexOf(module), modules.size())));
  }

  /** The API and the language server would pass such a flag on to users who have none. */
  @Test
  void onlyTheCommandLineNamesItsFlags() {
    for (String module : allowed().keySet()) {
      if (!module.equals("cli") && !allowed().getOrDefault(module, List.of()).contains("cli")) {
        for (Path file : sources(module)) {
          // A whole command in quotes is advice that anyone can follow.
          String code = Checkout.read(file).replaceAll("'relc [^'\n]*'", "");
          assertThat(FLAG.matcher(code).results().map(MatchResult::group))
              .as("%s must use a Setting", file)
              .isEmpty();
        }
      }
    }
  }

  @Test
  void aModuleUsesOnlyWhatTheTableAllows() {
    Map<String, String> owners =
        new HashMap<>(
            Map.of(
                "relc.internal.generated",
                "grammar",
                "picocli",
                "cli",
                "com.github.javabdd",
                "bdd-backend",
                "org.apache.spark",
                "spark"));
    for (String module : allowed().keySet()) {
      sources(module)
          .forEach(
              file ->
                  owners.put(
                      file.getParent()
                          .toString()
                          .replace(File.separatorChar, '.')
                          .replaceFirst(".*\\.(relc\\.internal\\.\\w+).*", "$1"),
                      module));
    }
    allowed()
        .forEach(
            (module, used) -> {
              for (Path file : sources(module)) {
                assertThat(
                        MENTION
                            .matcher(Checkout.read(file))
                            .results()
                            .map(match -> owners.get(match.group(1)))
                            .filter(owner -> !module.equals(owner)))
                    .as(file.toString())
                    .isSubsetOf(used);
              }
            });
  }
}
