package relc.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiPageTest {
  private static final Path PAGE = Checkout.ROOT.resolve("docs/api.md");

  @Test
  void theSnippetsCompileAndTheirAssertionsHold(@TempDir Path folder) throws Exception {
    Checkout.copyExamples();
    Path source =
        Files.writeString(
            folder.resolve("Snippets.java"),
            "import relc.*; import java.nio.file.*; import java.time.*; import org.jgrapht.graph.*;\n"
                + "public class Snippets { public static void run() throws Exception {\n"
                + String.join("", Checkout.blocks(PAGE, "java"))
                + "}}");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()))
        .isZero();
    Files.deleteIfExists(Path.of("Triangle.java"));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.setDefaultAssertionStatus(true);
      loader.loadClass("Snippets").getMethod("run").invoke(null);
    }
    assertThat(Path.of("Triangle.java")).content().contains("package org.example;");
  }

  @Test
  void thePageListsExactlyWhatIsPublic() throws ClassNotFoundException {
    Map<String, Set<String>> declared = new TreeMap<>();
    for (Path file : Checkout.files("api/src/main/java/relc", ".java")) {
      String name = file.getFileName().toString().replace(".java", "");
      if (file.getParent().endsWith("relc") && !name.equals("package-info")) {
        collect(Class.forName("relc." + name), declared);
      }
    }
    Map<String, Set<String>> listed = new TreeMap<>();
    for (String row : Checkout.read(PAGE).lines().filter(line -> line.startsWith("| `")).toList()) {
      List<String> names =
          Pattern.compile("`([^`]+)`").matcher(row).results().map(match -> match.group(1)).toList();
      listed.put(names.get(0), new TreeSet<>(names.subList(1, names.size())));
    }
    assertThat(listed).isEqualTo(declared);
  }

  private static void collect(Class<?> type, Map<String, Set<String>> declared) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return;
    }
    Set<String> members = new TreeSet<>();
    for (Member[] kind :
        List.<Member[]>of(
            type.getDeclaredMethods(), type.getDeclaredFields(), type.getDeclaredConstructors())) {
      for (Member member : kind) {
        if (Modifier.isPublic(member.getModifiers())
            && (!type.isEnum() || member instanceof Field)
            && !Set.of("toString", "equals", "hashCode").contains(member.getName())) {
          assertThat(member.toString()).doesNotContain("relc.internal");
          members.add(member.getName());
        }
      }
    }
    declared.put(type.getCanonicalName().substring("relc.".length()), members);
    for (Class<?> nested : type.getDeclaredClasses()) {
      collect(nested, declared);
    }
  }
}
