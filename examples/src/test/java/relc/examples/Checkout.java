package relc.examples;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relc.internal.cli.Console;
import relc.internal.cli.Relc;

/**
 * The files of the checkout, and relc run in a scratch folder that holds a copy of the examples.
 */
final class Checkout {
  static final Path ROOT = Path.of(System.getProperty("relc.root")).normalize();

  /** What a command line returned and printed. */
  record Outcome(int exit, String out, String err) {}

  private Checkout() {}

  /** Returns the files under a folder with an ending, but for build output and old releases. */
  static List<Path> files(String folder, String ending) {
    List<Path> found = new ArrayList<>();
    try (Stream<Path> entries = Files.list(ROOT.resolve(folder))) {
      for (Path entry : entries.sorted().toList()) {
        if (Files.isDirectory(entry) && !entry.endsWith("target") && !entry.endsWith("releases")) {
          found.addAll(files(entry.toString(), ending));
        } else if (Files.isRegularFile(entry) && entry.toString().endsWith(ending)) {
          found.add(entry);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found;
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the bodies of a page's code blocks in one language. */
  static List<String> blocks(Path page, String language) {
    return Pattern.compile("(?ms)^```" + language + "\\n(.*?)^```$")
        .matcher(read(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  static void copyExamples() throws IOException {
    for (Path file : files("examples", "")) {
      Path copy = ROOT.relativize(file);
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  /** Runs a line as a shell would split it. Its first word is the program's name. */
  static Outcome run(String line) {
    String[] words =
        Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+")
            .matcher(line)
            .results()
            .map(word -> word.group().replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
            .skip(1)
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit = Relc.run(new Console(new PrintWriter(out), new PrintWriter(err), false), words);
    return new Outcome(exit, out.toString().replace("\r", ""), err.toString().replace("\r", ""));
  }
}
