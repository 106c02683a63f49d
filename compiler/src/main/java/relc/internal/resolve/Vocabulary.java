package relc.internal.resolve;

import java.util.ArrayList;
import java.util.List;
import relc.internal.model.Lists;
import relc.internal.model.Quantity;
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
    List<String> own =
        Lists.concat(
            links && !nodes ? List.of() : outline.attributes(Draft.Kind.NODE),
            nodes && !links ? List.of() : outline.attributes(Draft.Kind.LINK));
    List<String> laws = Lists.concat(FailureLaws.KEYS, Attributes.besideLaw(Draft.Kind.LINK));
    List<String> keys =
        switch (words.get(0)) {
          case "node", "link", "default", "set" -> Lists.concat(laws, own);
          case "candidate" -> Lists.concat(List.of("cost"), laws, own);
          case "option" ->
              Lists.concat(List.of("cost"), FailureLaws.KEYS, List.of(Attributes.SWITCHING));
          case "risk" -> Lists.concat(FailureLaws.KEYS, Attributes.besideLaw(Draft.Kind.RISK));
          case "param" -> ParamSpread.KEYS;
          case "upgrade" -> PlanResolver.UPGRADE_OPTIONS;
          case "import" -> ImportOptions.OF_LINKS;
          case "scatter" -> WirelessResolver.SCATTER_OPTIONS;
          case "demand" -> links ? DemandResolver.OF_PAIR : DemandResolver.OF_ALL;
          case "radio" -> radioKeys(words);
          case "event" -> EventResolver.OPTIONS;
          case "measure" -> measureKeys(words);
          default -> List.of();
        };
    return keys.stream().distinct().toList();
  }

  private static List<String> radioKeys(List<String> words) {
    if (words.contains("disk")) {
      return List.of("range");
    }
    return words.contains("shadowing") ? RadioOptions.SHADOWING : RadioOptions.LOGNORMAL;
  }

  private List<String> measureKeys(List<String> words) {
    List<String> keys = new ArrayList<>();
    for (Quantity quantity : dialect.quantities()) {
      if (words.contains(quantity.keyword)) {
        keys.addAll(MeasureResolver.optionsOf(quantity, words.contains("for")));
      }
    }
    return Lists.concat(keys, Statement.MeasureLine.WORDS);
  }
}
