package relc.internal.importer.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Limits;
import relc.internal.resolve.ImportOptions;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.Span;
import relc.internal.syntax.Name;

/** What stands between the cells of a table. A space stands for any run of blanks. */
record Separator(char mark) {

  static final int SAMPLE_ROWS = 60;
  private static final int SAMPLE_CHARS = 1 << 20;
  private static final Pattern DECLARED =
      Pattern.compile("(?i)\"?sep=([^\\n\"])\"?[\\h,;]*+(\\n|$)");

  private static final Pattern TIGHT_LINK = Pattern.compile("([^-<>,;|]++)(--|->)([^-<>,;|]++)");

  /**
   * Returns the separator that an option or the file declares, or else the one under which the
   * first rows are most like a table.
   */
  static Separator of(GraphBuilder graph) {
    Source source = graph.source();
    ImportOptions options = graph.options();
    if (options.word("separator").isPresent()) {
      return named(options.word("separator").get());
    }
    Matcher declared = DECLARED.matcher(source.text());
    if (declared.lookingAt()) {
      return new Separator(declared.group(1).charAt(0));
    }
    String marks =
        switch (options.format().orElse("")) {
          case "" -> "\t;|, #";
          case "tsv" -> "\t";
          case "csv" -> ";,\t|#";
          default -> " \t;|,";
        };
    String head = source.text().substring(0, Math.min(source.text().length(), SAMPLE_CHARS));
    List<Reading> readings =
        marks
            .chars()
            .filter(mark -> mark == ' ' || head.indexOf(mark) >= 0)
            .mapToObj(mark -> Reading.of(new Separator((char) mark), source, options))
            .sorted(Comparator.comparingDouble(reading -> -reading.score()))
            .toList();
    if (readings.isEmpty() || readings.get(0).score() == 0) {
      return new Separator(marks.charAt(0));
    }
    Reading best = readings.get(0);
    Optional<Reading> rival = readings.stream().filter(best::isRivalledBy).findFirst();
    if (rival.isPresent()) {
      String one = best.separator().name();
      String other = rival.get().separator().name();
      graph.warning(
          best.rows().get(0).span(),
          "the cells are taken to be parted by %s, but %s fits every row too"
              .formatted(Name.spell(one), Name.spell(other)),
          "say which with %s or %s"
              .formatted(options.spell("separator", one), options.spell("separator", other)));
    }
    return best.separator();
  }

  private static Separator named(Name option) {
    String text =
        option.key().equals("blank") ? " " : option.key().equals("tab") ? "\t" : option.text();
    if (text.length() != 1 || "\"\n\r%".contains(text)) {
      throw option.error(
          "a separator is one character, or blank or tab", "as in separator = \";\"");
    }
    return new Separator(text.charAt(0));
  }

  boolean isBlanks() {
    return mark == ' ';
  }

  /** Returns the keyword of the format that has this separator. */
  String format() {
    return mark == '\t' ? "tsv" : "csv";
  }

  private String name() {
    return mark == ' ' ? "blank" : mark == '\t' ? "tab" : String.valueOf(mark);
  }

  /**
   * Returns the first rows, as far as they can be read, with the comment before the first if there
   * is one.
   */
  List<Line> sample(Source source) {
    List<Line> lines = new ArrayList<>();
    try {
      read(
          source,
          line -> {
            if (lines.size() == 1 && lines.get(0).comment() && line.comment()) {
              lines.clear();
            }
            if (lines.isEmpty() || !line.comment()) {
              lines.add(line);
            }
            return lines.size() < SAMPLE_ROWS;
          });
    } catch (InputException e) {
      // Reading the whole table reports a broken row, if this is its separator.
      Span place = e.diagnostics().get(0).span();
      if (place != null && isTooWide(source, place.line())) {
        throw e;
      }
    }
    return lines;
  }

  /** Returns the first rows that are no comments. */
  List<Line> rows(Source source) {
    return sample(source).stream().filter(line -> !line.comment()).toList();
  }

  private boolean isTooWide(Source source, int line) {
    return source.line(line).chars().filter(c -> c == mark).count() >= Limits.COLUMNS;
  }

  /** Gives each line to a visitor, until that returns false. */
  void read(Source source, Predicate<Line> visitor) {
    Matcher declared = DECLARED.matcher(source.text());
    String text =
        declared.lookingAt() ? "\n" + source.text().substring(declared.end()) : source.text();
    if (isBlanks()) {
      int number = 0;
      for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
        Line line = words(source, ++number, Fields.trim(lines.next()));
        if (line.width() > Limits.COLUMNS) {
          throw Limits.columns(line.span());
        }
        if (line.width() > 0 && !visitor.test(line)) {
          return;
        }
      }
    } else {
      records(source, text, visitor);
    }
  }

  private void records(Source source, String text, Predicate<Line> visitor) {
    int next = 1;
    try {
      for (CsvRecord record :
          CsvReader.builder()
              .fieldSeparator(mark)
              .commentCharacter(mark == '#' ? '%' : '#')
              .commentStrategy(CommentStrategy.READ)
              .skipEmptyLines(false)
              .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
              .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
              .allowUnclosedQuote(false)
              .trimWhitespacesAroundQuotes(text.indexOf('"') >= 0)
              .ofCsvRecord(text)) {
        int number = (int) record.getStartingLineNumber();
        next = number + 1;
        List<String> cells =
            record.isComment()
                ? List.of(record.getField(0).split(Pattern.quote(String.valueOf(mark)), -1))
                : record.getFields();
        Line line = line(source, number, cells, record.isComment());
        if (line.width() > 0 && !visitor.test(line)) {
          return;
        }
      }
    } catch (CsvParseException e) {
      if (isTooWide(source, next)) {
        throw Limits.columns(new Span(source, next, 1, 1));
      }
      throw new InputException(
          new Span(source, next, 1, 1),
          "this row cannot be read: a quote is out of place or never closed, or the row is too long",
          "put quotes around a whole cell, and double each quote inside it");
    }
  }

  private static Line line(Source source, int number, List<String> raw, boolean comment) {
    List<String> cells = new ArrayList<>(raw.size());
    for (String cell : raw) {
      String text = Fields.trim(cell);
      // Spreadsheets keep leading zeros by writing ="007".
      boolean formula = text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"");
      cells.add(formula ? Fields.trim(text.substring(2, text.length() - 1)) : text);
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return new Line(
        source, number, cells, comment || (cells.size() == 1 && commentMark(cells.get(0)) > 0));
  }

  private static int commentMark(String text) {
    return text.startsWith("#") || text.startsWith("%") ? 1 : text.startsWith("//") ? 2 : 0;
  }

  /** Splits at blanks, but not inside quotes or in NetworkX's braces, and stops at a comment. */
  private static Line words(Source source, int number, String text) {
    List<String> cells = new ArrayList<>(3);
    int at = commentMark(text);
    boolean comment = at > 0;
    while (at < text.length() && text.charAt(at) != '#') {
      char first = text.charAt(at);
      int close = first == '"' ? text.indexOf('"', at + 1) : -1;
      int end = close >= 0 ? close + 1 : first == '{' && cells.size() == 2 ? text.length() : at;
      while (close < 0 && end < text.length() && !Fields.isBlank(text.charAt(end))) {
        end++;
      }
      if (end > at) {
        cells.add(
            close >= 0 ? Fields.trim(text.substring(at + 1, close)) : text.substring(at, end));
      }
      at = Math.max(end, at + 1);
    }
    return new Line(source, number, text.startsWith("\"") ? cells : withArrowApart(cells), comment);
  }

  /** Splits a--b, alone or before a number, as if it were written a -- b. */
  private static List<String> withArrowApart(List<String> cells) {
    if (cells.isEmpty() || cells.size() > 2 || cells.get(0).indexOf('-') < 0) {
      return cells;
    }
    Matcher link = TIGHT_LINK.matcher(cells.get(0));
    if (!link.matches() || (cells.size() == 2 && !CellNumbers.isNumber(cells.get(1)))) {
      return cells;
    }
    List<String> apart = new ArrayList<>(List.of(link.group(1), link.group(2), link.group(3)));
    apart.addAll(cells.subList(1, cells.size()));
    return apart;
  }
}
