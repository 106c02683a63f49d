package relc.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Tries the archives that {@code mvn package} has just made. */
class PackageTest {
  private static final String ARCHIVE = System.getProperty("relc.package");
  @TempDir static Path folder;

  private static final String NAME = Path.of(ARCHIVE).getFileName().toString();

  @BeforeAll
  static void unpack() throws Exception {
    assumeTrue(Files.exists(Path.of(ARCHIVE + ".zip")), "the package phase has not run");
    if (!OS.WINDOWS.isCurrentOs()) {
      Path place = Files.createDirectory(folder.resolve("my tools"));
      run(place, "tar", "-xzf", ARCHIVE + ".tar.gz");
      try (Stream<Path> jars = Files.list(place.resolve(NAME).resolve("lib"))) {
        for (Path jar : jars.toList()) {
          Files.setLastModifiedTime(jar, FileTime.from(Instant.now().plus(Duration.ofDays(400))));
        }
      }
    }
  }

  @Test
  void theZipHasEveryPartAndANoticeForEveryLibrary() throws IOException {
    try (ZipFile zip = new ZipFile(ARCHIVE + ".zip")) {
      List<String> names =
          zip.stream()
              .map(ZipEntry::getName)
              .map(name -> name.substring(NAME.length() + 1))
              .toList();
      assertThat(names)
          .contains(
              "bin/relc",
              "bin/relc.cmd",
              "completion/relc.bash",
              "examples/abilene.rel",
              "README.md",
              "THIRD-PARTY.md",
              "licenses/commons-io/META-INF/NOTICE.txt")
          .noneMatch(name -> name.contains("spark-") || name.contains("target/"));
      String notices = Checkout.read(Checkout.ROOT.resolve("cli/src/main/dist/THIRD-PARTY.md"));
      assertThat(
              Pattern.compile(
                      "\\| (Apache-2\\.0|BSD-\\d-Clause|MIT|LGPL-2\\.1|[A-Z][^ ]*(?= \\| http))")
                  .matcher(notices)
                  .results()
                  .map(licence -> "licenses/" + licence.group(1) + ".txt"))
          .isNotEmpty()
          .isSubsetOf(names);
      assertThat(names)
          .filteredOn(name -> name.endsWith(".jar") && !name.contains("/relc-"))
          .anyMatch(name -> name.contains("javabdd"))
          .allSatisfy(
              jar ->
                  assertThat(notices)
                      .contains(
                          "`" + jar.replaceAll("^lib/(lsp/)?|-[0-9][0-9.]*\\.jar$", "") + "`"));
    }
  }

  @Test
  void theWheelHasTheClientAndTheJarsAndRecordsEachFile() throws Exception {
    try (ZipFile wheel = new ZipFile(ARCHIVE + "-py3-none-any.whl");
        ZipFile zip = new ZipFile(ARCHIVE + ".zip")) {
      String record = NAME + ".dist-info/RECORD";
      List<String> lines = new ArrayList<>();
      for (ZipEntry entry : wheel.stream().toList()) {
        byte[] bytes = wheel.getInputStream(entry).readAllBytes();
        String hash =
            Base64.getUrlEncoder()
                .encodeToString(MessageDigest.getInstance("SHA-256").digest(bytes));
        lines.add(
            entry.getName().equals(record)
                ? record + ",,"
                : entry.getName() + ",sha256=" + hash.replace("=", "") + "," + bytes.length);
      }
      assertThat(wheel.getInputStream(wheel.getEntry(record))).hasContent(String.join("\n", lines));
      assertThat(wheel.stream().map(ZipEntry::getName))
          .contains(
              "relc/__init__.py",
              "relc/py.typed",
              "relc/java/THIRD-PARTY.md",
              NAME + ".dist-info/METADATA",
              NAME + ".dist-info/WHEEL",
              NAME + ".dist-info/entry_points.txt")
          .containsAll(
              zip.stream()
                  .map(entry -> entry.getName().replace(NAME + "/", "relc/java/"))
                  .filter(name -> name.matches("relc/java/(bin|lib|licenses)/.*[^/]"))
                  .toList());
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void itRunsUnderAPathWithSpacesAndThroughASymlink() throws Exception {
    Path place = folder.resolve("my tools");
    Path link =
        Files.createSymbolicLink(folder.resolve("relc"), Path.of("my tools", NAME, "bin", "relc"));
    assertThat(run(place.resolve(NAME), link.toString(), "eval", "examples/bridge.rel"))
        .contains("0.97848");
    Path stamp = place.resolve(NAME).resolve("cache/made-for");
    FileTime made = Files.getLastModifiedTime(stamp);
    Files.writeString(
        folder.resolve("wide.rel"),
        IntStream.range(0, 15 * 15)
            .mapToObj(
                v ->
                    (v % 15 < 14 ? "link " + v + " -- " + (v + 1) + "\n" : "")
                        + (v < 210 ? "link " + v + " -- " + (v + 15) + "\n" : ""))
            .collect(
                Collectors.joining(
                    "", "default link [p = 0.9]\nmeasure R = reliability(all)\n", "")));
    assertThat(run(folder, "sh", "-c", "RELC_OPTS=-Xmx64m ./relc eval wide.rel 2>&1; echo exit $?"))
        .contains("0.88494", "--best", "exit 3")
        .doesNotContain("OutOfMemoryError");
    Files.writeString(folder.resolve("names.txt"), "K\u00f6ln Bonn 0.9\n");
    assertThat(
            run(
                folder,
                "sh",
                "-c",
                "LC_ALL=xx_XX.UTF-8 ./relc eval - --terminals \"$(printf 'K\\303\\266ln')\",Bonn < names.txt 2>&1"))
        .contains("reliability(K\u00f6ln, Bonn)");
    assertThat(
            run(
                folder,
                "sh",
                "-c",
                "{ sleep 0.1; ./relc check names.txt 2>/dev/null; echo exit $? >&3; } 3>code | true; cat code"))
        .isEqualTo("exit 0\n");
    Files.writeString(
        folder.resolve("requests"),
        Stream.of(
                "\"id\": 1, \"method\": \"initialize\", \"params\": {\"capabilities\": {}}",
                "\"id\": 2, \"method\": \"shutdown\"",
                "\"method\": \"exit\"")
            .map(request -> "{\"jsonrpc\": \"2.0\", " + request + "}")
            .map(json -> "Content-Length: " + json.length() + "\r\n\r\n" + json)
            .collect(Collectors.joining()));
    assertThat(run(folder, "sh", "-c", "./relc lsp --stdio < requests"))
        .startsWith("Content-Length")
        .contains("hoverProvider");
    assertThat(run(folder, "./relc", "--version")).isEqualTo(NAME.replaceFirst("-", " ") + "\n");
    assertThat(Files.getLastModifiedTime(stamp))
        .as("the archive of classes is made once")
        .isEqualTo(made);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void thePapersScriptRunsWhereNetworkXIsInstalled() throws Exception {
    String python =
        run(
                folder,
                "sh",
                "-c",
                "for p in python3 /usr/bin/python3; do $p -c 'import networkx' 2>/dev/null && echo $p && break; done; true")
            .strip();
    assumeTrue(!python.isEmpty(), "no Python with NetworkX");
    Path home = folder.resolve("my tools").resolve(NAME);
    assertThat(
            run(home, python, "examples/papers/routing/table1.py", "bin/relc", "--graphs", "1")
                .lines())
        .hasSize(4)
        .last()
        .asString()
        .startsWith("urf-gg,all,0.");
  }

  private static String run(Path directory, String... command) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
