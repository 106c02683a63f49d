package relc.internal.resolve;

import java.util.List;
import java.util.stream.Stream;
import relc.internal.syntax.Statement;

/** The words that the resolvers take, for an editor to offer. */
public record Vocabulary(Dialect dialect) {
  public List<String> quantities() {
    return dialect.quantities().stream().map(quantity -> quantity.keyword).distinct().toList();
  }

  public List<String> events() {
    return EventResolver.EVENTS;
  }

  public List<String> radios() {
    return RadioOptions.KINDS;
  }

  /** Returns the keys for the brackets of a statement, given its words so far in lower case. */
  public List<String> keys(List<String> words, Outline outline) {
    boolean links =
        words.contains("--")
            || words.contains("->")
            || words.contains("link")
            || words.contains("links");
    boolean nodes = words.contains("node") || words.contains("nodes");
    Stream<String> own =
        Stream.of(Draft.Kind.NODE, Draft.Kind.LINK)
            .filter(kind -> links == nodes || links == (kind == Draft.Kind.LINK))
            .flatMap(
                kind ->
                    Stream.concat(
                        Attributes.ownKeys(kind).stream(), outline.attributes(kind).stream()));
    Stream<String> laws =
        Stream.concat(
            FailureLaws.KEYS.stream(),
            Attributes.besideLaw(words.get(0).equals("risk") ? Draft.Kind.RISK : Draft.Kind.LINK)
                .stream());
    Stream<String> keys =
        switch (words.get(0)) {
          case "node", "link", "default", "set" -> Stream.concat(laws, own);
          case "candidate" -> Stream.concat(Stream.of("cost"), Stream.concat(laws, own));
          case "option" ->
              Stream.concat(
                  Stream.of("cost"), laws.filter(key -> !key.equals(Attributes.ERROR_FACTOR)));
          case "risk" -> laws;
          case "param" -> ParamSpread.KEYS.stream();
          case "upgrade" -> PlanResolver.UPGRADE_OPTIONS.stream();
          case "import" -> ImportOptions.OF_LINKS.stream();
          case "scatter" -> WirelessResolver.SCATTER_OPTIONS.stream();
          case "demand" -> (links ? DemandResolver.OF_PAIR : DemandResolver.OF_ALL).stream();
          case "radio" ->
              (words.contains("shadowing") ? RadioOptions.SHADOWING : RadioOptions.LOGNORMAL)
                  .stream().limit(words.contains("disk") ? 1 : Long.MAX_VALUE);
          case "event" -> Stream.concat(EventResolver.LIMITS.stream(), Stream.of("disjoint"));
          case "measure" ->
              Stream.concat(
                  dialect.quantities().stream()
                      .filter(quantity -> words.contains(quantity.keyword))
                      .flatMap(
                          quantity ->
                              MeasureResolver.optionsOf(quantity, words.contains("for")).stream()),
                  Statement.MeasureLine.WORDS.stream());
          default -> Stream.empty();
        };
    return keys.distinct().toList();
  }
}
