package relc.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackagesTest {
  private static final List<String> LOWEST_FIRST =
      List.of(
          "chart",
          "definition",
          "lifetime",
          "routing",
          "total",
          "quantity",
          "measure",
          "importance",
          "polynomial",
          "sweep",
          "uncertainty");

  @Test
  void aPackageUsesOnlyThoseBelowIt() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      List<Path> sources = files.filter(Files::isRegularFile).toList();
      assertThat(sources).isNotEmpty();
      for (Path file : sources) {
        String own = file.getName(file.getNameCount() - 2).toString();
        assertThat(LOWEST_FIRST).contains(own);
        String text = Files.readString(file);
        for (String above :
            LOWEST_FIRST.subList(LOWEST_FIRST.indexOf(own) + 1, LOWEST_FIRST.size())) {
          assertThat(text).as(file.toString()).doesNotContain("relc.internal." + above + ".");
        }
      }
    }
  }
}
