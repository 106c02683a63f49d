package relc.internal.lsp;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import relc.internal.resolve.Outline;
import relc.internal.source.Span;
import relc.internal.syntax.Cursor;
import relc.internal.syntax.Name;

/** What the word at a position stands for. */
final class Mention {
  /** An indexed name or a pair of sets may stand for any number. */
  static final int MOST = 10;

  private final Text text;
  private final Cursor cursor;
  final List<Outline.Symbol> symbols;

  Mention(Text text, Position position, Outline outline) {
    this.text = text;
    int at = text.offset(position);
    Cursor on = Cursor.at(text.place(at));
    // An editor's cursor stands between two characters, and may mean the word that ends there.
    cursor =
        isMeaningful(on) || text.startOfLine(at).isEmpty()
            ? on
            : Cursor.at(text.place(text.before(at).offsetByCodePoints(at, -1)));
    symbols = isMeaningful(cursor) && index().isEmpty() ? symbols(outline) : List.of();
  }

  private static boolean isMeaningful(Cursor cursor) {
    return cursor.at() > 0
        && (cursor.words().get(cursor.at()).isName() || isArrow(cursor.words().get(cursor.at())));
  }

  private static boolean isArrow(Cursor.Word word) {
    return word.is("--") || word.is("->");
  }

  private Cursor.Word word(int offset) {
    return cursor.words().get(Math.min(cursor.words().size() - 1, cursor.at() + offset));
  }

  Range range() {
    return text.range(word(0).name().span());
  }

  private List<Outline.Symbol> symbols(Outline outline) {
    if (isArrow(word(0))) {
      Predicate<String> from = word(-1).matcher();
      Predicate<String> to = word(1).matcher();
      String arrow = word(0).name().text();
      return word(-1).texts().size() + word(1).texts().size() == 2
          ? outline.links(word(-1).name(), word(1).name(), arrow.equals("->"))
          : outline
              .symbols()
              .filter(
                  link ->
                      link.name().contains(arrow)
                          && from.test(link.name().substring(0, link.name().indexOf(arrow)))
                          && to.test(link.name().substring(link.name().indexOf(arrow) + 2)))
              .limit(MOST + 1)
              .toList();
    }
    Predicate<String> spelt = word(0).matcher();
    Set<List<Object>> seen = new HashSet<>();
    List<Outline.Symbol> found =
        outline
            .symbols()
            .filter(
                symbol ->
                    spelt.test(symbol.name()) && seen.add(List.of(symbol.name(), symbol.kind())))
            .limit(MOST + 1)
            .toList();
    Set<Outline.Kind> expected = Completions.expected(cursor);
    Span own = word(0).name().span();
    List<Outline.Symbol> fitting =
        found.stream()
            .filter(symbol -> expected.contains(symbol.kind()) || symbol.origin().equals(own))
            .toList();
    return cursor.depth("[", "]") > 0
        ? (word(1).is("=")
            ? found.stream().filter(symbol -> symbol.kind() == Outline.Kind.ATTRIBUTE).toList()
            : fitting)
        : fitting.isEmpty() ? found : fitting;
  }

  /** Returns the loop's index that the word is, if it stands in arithmetic. */
  private Optional<Name> index() {
    return cursor.indexes().stream()
        .filter(
            index ->
                Completions.expected(cursor).contains(Outline.Kind.PARAM)
                    && !word(1).is("=")
                    && index.text().equals(word(0).name().text()))
        .findFirst();
  }

  List<Location> definitions() {
    if (!isMeaningful(cursor)) {
      return List.of();
    }
    if (cursor.words().get(0).is("import")
        && word(0).name().quoted()
        && cursor.depth("[", "]") == 0) {
      try {
        Path file = text.folder().resolve(word(0).name().text()).toAbsolutePath().normalize();
        return Files.exists(file)
            ? List.of(new Location(file.toUri().toString(), text.range(0, 0)))
            : List.of();
      } catch (InvalidPathException e) {
        return List.of();
      }
    }
    return Stream.concat(
            index().map(Name::span).stream(), symbols.stream().map(Outline.Symbol::origin))
        .map(text::location)
        .distinct()
        .toList();
  }
}
