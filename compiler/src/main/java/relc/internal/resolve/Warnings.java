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
import relc.internal.source.Hint;
import relc.internal.source.Setting;
import relc.internal.source.Source;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Statement;

/** What is legal in a model, but rarely meant. For a graph file, hints name settings. */
record Warnings(Network network, Context context, ImportedGraphs imports, boolean graphFile) {
  private static final int MOST_NAMED = 5;

  void add() {
    if (network.nodes().isEmpty()) {
      context.diagnostics.warning(
          null, "this model has no nodes", "add a line such as: link a -- b [p = 0.99]");
      return;
    }
    isolatedNodes();
    // In a model of demands alone, it is regions that fail.
    boolean regionsOnly =
        !context.statements.has(Statement.MeasureLine.class)
            && context.statements.has(Statement.DemandLine.class);
    if (!regionsOnly && !network.canFail()) {
      List<Draft> links = context.topology.links;
      Hint hint =
          FailureHints.of(network, links.isEmpty() ? Map.of() : links.get(0).units, graphFile);
      Diagnostic warning = Diagnostic.warning(null, "nothing can fail in this model", hint);
      context.diagnostics.add(warning.as(Diagnostic.Kind.NOTHING_FAILS));
    }
    importedChances(Draft.Kind.NODE, context.topology.nodes);
    importedChances(Draft.Kind.LINK, context.topology.links);
  }

  private void isolatedNodes() {
    BitSet isolated = new BitSet();
    isolated.set(0, network.nodes().size());
    for (Component.Link link : network.links()) {
      isolated.clear(link.from());
      isolated.clear(link.to());
    }
    for (Draft node : context.topology.nodes) {
      if (node.inEvent) {
        isolated.clear(node.index);
      }
    }
    int count = isolated.cardinality();
    for (int id = isolated.nextSetBit(0);
        id >= 0;
        id = count > MOST_NAMED ? -1 : isolated.nextSetBit(id + 1)) {
      Component.Node node = network.nodes().get(id);
      context.diagnostics.warning(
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
    if (!hasChance(context.attributes.importedKeys(kind))) {
      return;
    }
    List<Draft> without = drafts.stream().filter(draft -> !hasChance(draft)).toList();
    Optional<Attribute> fallback =
        context.attributes.defaults(kind).stream()
            .filter(given -> FailureLaws.KEYS.contains(given.key().key()))
            .findFirst();
    String word = kind.word();
    Setting setting = kind == Draft.Kind.LINK ? Setting.LINK_P : Setting.NODE_P;
    if (fallback.isPresent() && without.isEmpty()) {
      context.diagnostics.warning(
          fallback.get().span(),
          "%s has no effect, since the file gives every %s a probability of its own"
              .formatted(graphFile ? setting : "this default", word),
          "to override them, write 'set %ss [p = ...]'%s"
              .formatted(word, graphFile ? " in a model that imports the file" : ""));
    } else if (fallback.isPresent() && graphFile) {
      context.diagnostics.note(
          null,
          "%s applies only to the %s without a probability in the file"
              .formatted(setting, Numbers.count(without.size(), word)));
    }
    Set<String> converted = imports.converted();
    Set<Source> files =
        drafts.stream()
            .filter(Warnings::hasChance)
            .map(draft -> draft.dataOrigin.source())
            .filter(file -> !converted.contains(file.name()))
            .collect(Collectors.toSet());
    List<Draft> gaps =
        without.stream()
            .filter(draft -> files.contains(draft.dataOrigin.source()))
            .filter(draft -> !network.component(context.topology.id(draft)).canFail())
            .toList();
    if (!gaps.isEmpty()) {
      String advice = "give one to those that lack it";
      context.diagnostics.warning(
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
