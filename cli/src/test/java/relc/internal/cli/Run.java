package relc.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What one command line printed and returned. */
record Run(int exit, String out, String err) {
  /** Runs relc in this process; paths and other arguments stand for their text. */
  static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Relc.run(
            new Console(new PrintWriter(out), new PrintWriter(err), false),
            Stream.of(args).map(Object::toString).toArray(String[]::new));
    return new Run(exit, out.toString(), err.toString());
  }

  /** Writes lines to a file in a folder, and returns its path. */
  static Path file(Path folder, String name, String... lines) {
    try {
      return Files.write(folder.resolve(name), List.of(lines));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a part of the printed JSON, such as {@code /measures/R/value}, which must be there. */
  JsonNode json(String pointer) {
    try {
      return new ObjectMapper().readTree(out).requiredAt(pointer);
    } catch (IOException | IllegalArgumentException e) {
      throw new AssertionError("no " + pointer + " in " + this, e);
    }
  }

  double number(String pointer) {
    return json(pointer).asDouble(Double.NaN);
  }
}
