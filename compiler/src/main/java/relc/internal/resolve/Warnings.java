package relc.internal.resolve;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import relc.internal.model.Component;
import relc.internal.model.Network;
import relc.internal.output.Numbers;
import relc.internal.source.Diagnostic;
import relc.internal.source.Diagnostics;
import relc.internal.source.Hint;
import relc.internal.source.Setting;
import relc.internal.source.Source;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Statement;

/** What is legal in a model, but rarely meant. */
final class Warnings {
  private static final int MOST_NAMED = 5;

  private final Network network;
  private final Context context;
  private final Diagnostics diagnostics;
  private final Set<String> converted;
  private final boolean graphFile;

  /** With {@code graphFile}, hints name settings in place of statements. */
  Warnings(Network network, Context context, ImportedGraphs imports, boolean graphFile) {
    this.converted = imports.converted();
    this.network = network;
    this.context = context;
    this.diagnostics = context.problems().diagnostics();
    this.graphFile = graphFile;
  }

  void add() {
    if (network.nodes().isEmpty()) {
      diagnostics.warning(
          null, "this model has no nodes", "add a line such as: link a -- b [p = 0.99]");
      return;
    }
    isolatedNodes();
    // In a model of demands alone, it is regions that fail.
    boolean regionsOnly =
        context.statements().of(Statement.MeasureLine.class).isEmpty()
            && !context.statements().of(Statement.DemandLine.class).isEmpty();
    if (!regionsOnly && !network.canFail()) {
      diagnostics.add(
          new Diagnostic(
                  Diagnostic.Severity.WARNING,
                  null,
                  "nothing can fail in this model",
                  FailureHints.of(
                      network,
                      context.topology().links.isEmpty()
                          ? Map.of()
                          : context.topology().links.get(0).units,
                      graphFile))
              .as(Diagnostic.Kind.NOTHING_FAILS));
    }
    importedChances(Draft.Kind.NODE, context.topology().nodes);
    importedChances(Draft.Kind.LINK, context.topology().links);
  }

  private void isolatedNodes() {
    BitSet isolated = new BitSet();
    isolated.set(0, network.nodes().size());
    for (Component.Link link : network.links()) {
      isolated.clear(link.from());
      isolated.clear(link.to());
    }
    for (Draft node : context.topology().nodes) {
      if (node.inEvent) {
        isolated.clear(node.index);
      }
    }
    int count = isolated.cardinality();
    for (int id = isolated.nextSetBit(0);
        id >= 0;
        id = count > MOST_NAMED ? -1 : isolated.nextSetBit(id + 1)) {
      Component.Node node = network.nodes().get(id);
      diagnostics.warning(
          node.origin(),
          node.describe()
              + (count > MOST_NAMED ? " and " + (count - 1) + " more have" : " has")
              + " no links",
          "check the spelling, or link it");
    }
  }

  private static boolean hasChance(Draft draft) {
    return hasChance(draft.data.keySet());
  }

  private static boolean hasChance(Set<String> keys) {
    return keys.contains(GraphFile.LAMBDA) || !Collections.disjoint(keys, GraphFile.CHANCES);
  }

  /** Warns where a file's own probabilities make a default idle, and where they leave gaps. */
  private void importedChances(Draft.Kind kind, List<Draft> drafts) {
    if (!hasChance(context.attributes().importedKeys(kind))) {
      return;
    }
    List<Draft> without = drafts.stream().filter(draft -> !hasChance(draft)).toList();
    Optional<Attribute> fallback =
        context.attributes().defaults(kind).stream()
            .filter(given -> FailureLaws.KEYS.contains(given.key().key()))
            .findFirst();
    String word = kind.word();
    Setting setting = kind == Draft.Kind.LINK ? Setting.LINK_P : Setting.NODE_P;
    if (fallback.isPresent() && without.isEmpty()) {
      diagnostics.warning(
          fallback.get().key().span(),
          (graphFile ? setting : "this default")
              + " has no effect, since the file gives every "
              + word
              + " a probability of its own",
          "to override them, write 'set "
              + word
              + "s [p = ...]'"
              + (graphFile ? " in a model that imports the file" : ""));
    } else if (fallback.isPresent() && graphFile) {
      diagnostics.note(
          null,
          setting
              + " applies only to the "
              + Numbers.count(without.size(), word)
              + " without a probability in the file");
    }
    Set<Source> files =
        drafts.stream()
            .filter(Warnings::hasChance)
            .map(draft -> draft.dataOrigin.source())
            .filter(file -> !converted.contains(file.name()))
            .collect(Collectors.toSet());
    List<Draft> gaps =
        without.stream()
            .filter(draft -> files.contains(draft.dataOrigin.source()))
            .filter(draft -> !network.component(context.topology().id(draft)).canFail())
            .toList();
    if (!gaps.isEmpty()) {
      String advice = "give one to those that lack it";
      diagnostics.warning(
          gaps.get(0).dataOrigin,
          gaps.get(0).describe()
              + (gaps.size() == 1 ? " has" : " and " + (gaps.size() - 1) + " more have")
              + " no probability, unlike others in the file, and so cannot fail",
          graphFile
              ? advice + ": " + setting.with("0.999")
              : Hint.adding(advice, "default " + word + " [p = 0.999]"));
    }
  }
}
