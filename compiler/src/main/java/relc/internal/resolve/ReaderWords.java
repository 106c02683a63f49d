package relc.internal.resolve;

import java.util.LinkedHashMap;
import java.util.Map;
import relc.internal.model.Measure;
import relc.internal.source.Source;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/** Reads the title, labels and units, which change no value. */
final class ReaderWords {
  private ReaderWords() {}

  static Measure.Words of(Statement.MeasureLine line) {
    Options given =
        new Options("a measure", line.name().span(), line.words(), Statement.MeasureLine.WORDS);
    return new Measure.Words(
        given.word("label").map(Name::text).orElse(""),
        given.word("unit").map(Name::text).orElse(""));
  }

  /** Returns the model's own title, or else the first that it imports, or else nothing. */
  static String title(Context context, Source model) {
    Map<Source, Name> titles = new LinkedHashMap<>();
    context.each(
        Statement.Title.class,
        line -> {
          Name first = titles.putIfAbsent(line.text().span().source(), line.text());
          if (first != null && !first.text().equals(line.text().text())) {
            throw line.text().error("this file has a title already", "keep one of them");
          }
        });
    return titles.containsKey(model)
        ? titles.get(model).text()
        : titles.values().stream().map(Name::text).findFirst().orElse("");
  }
}
