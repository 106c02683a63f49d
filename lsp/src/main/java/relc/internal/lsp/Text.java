package relc.internal.lsp;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Source;
import relc.internal.source.SourceFiles;
import relc.internal.source.Span;

/**
 * A document's text, as the editor has it and as relc reads it. The editor counts UTF-16 units from
 * 0; relc counts code points from 1, with accents composed.
 */
final class Text {
  final String uri;
  final Source source;
  private final List<String> lines;

  Text(String uri, String text) {
    this.uri = uri;
    lines = List.of(text.split("\r\n|\r|\n", -1));
    source = SourceFiles.of(path().map(Path::toString).orElse("untitled"), text);
  }

  private Optional<Path> path() {
    try {
      return uri.startsWith("file:")
          ? Optional.of(Path.of(URI.create(URI.create(uri.replace(" ", "%20")).toASCIIString())))
          : Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  Path folder() {
    return path().map(file -> file.resolveSibling("")).orElse(Path.of(""));
  }

  /** Applies a change, which is the whole text unless the client has its own mind. */
  Text changed(TextDocumentContentChangeEvent change) {
    Range range = change.getRange();
    return new Text(
        uri,
        range == null
            ? change.getText()
            : before(range.getStart())
                + change.getText()
                + before(end()).substring(before(range.getEnd()).length()));
  }

  /** Returns all the text before a position. */
  String before(Position position) {
    return lines.stream()
            .limit(Math.max(0, position.getLine()))
            .map(line -> line + "\n")
            .collect(Collectors.joining())
        + startOfLine(position);
  }

  String startOfLine(Position position) {
    String line = line(position.getLine());
    return line.substring(0, Math.max(0, Math.min(line.length(), position.getCharacter())));
  }

  String line(int number) {
    return number >= 0 && number < lines.size() ? lines.get(number) : "";
  }

  Position end() {
    return new Position(lines.size() - 1, line(lines.size() - 1).length());
  }

  Span place(Position position) {
    return new Span(source, position.getLine() + 1, columns(startOfLine(position)) + 1, 1);
  }

  boolean holds(@Nullable Span span) {
    return span != null && span.source().equals(source);
  }

  Range range(Span span) {
    String line = holds(span) ? line(span.line() - 1) : span.source().line(span.line());
    int number = Math.max(0, span.line() - 1);
    return new Range(
        new Position(number, units(line, span.column() - 1)),
        new Position(number, units(line, span.column() - 1 + span.length())));
  }

  /**
   * Returns where a span is, in this document or in a file that it imports. A sheet's name is no
   * part of its file's.
   */
  Location location(Span span) {
    Path file = Path.of(span.source().name());
    return new Location(
        holds(span)
            ? uri
            : (Files.exists(file)
                    ? file
                    : Path.of(span.source().name().replaceFirst("(\\[[^\\[]*]| \\(\\w+\\))$", "")))
                .toAbsolutePath()
                .normalize()
                .toUri()
                .toString(),
        range(span));
  }

  private static int columns(String text) {
    String read = SourceFiles.of("", text).text();
    return read.codePointCount(0, read.length());
  }

  /** Returns the length of the longest start of a line that has so many columns. */
  private static int units(String line, int columns) {
    int low = 0;
    for (int high = line.length(); low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (columns(line.substring(0, middle)) <= columns) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
