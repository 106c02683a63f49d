package relc.internal.importer.rows;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import relc.internal.output.Numbers;
import relc.internal.resolve.GraphFile;
import relc.internal.resolve.GraphFile.NodeRow;
import relc.internal.source.Diagnostics;
import relc.internal.syntax.Name;

/**
 * Names nodes by their labels, by their ids where they have none, and by both where labels repeat.
 */
final class NodeNames {
  final List<NodeRow> nodes = new ArrayList<>();
  final Map<String, List<String>> repeatedLabels = new LinkedHashMap<>();
  private final List<NodeRow> renamed = new ArrayList<>();

  NodeNames(List<NodeRow> rows, List<String> labelKeys) {
    Map<String, Integer> bearers = new HashMap<>();
    Set<String> ids = new HashSet<>();
    for (NodeRow row : rows) {
      String label = label(row, labelKeys);
      if (label == null) {
        ids.add(row.id());
      } else {
        bearers.merge(label, 1, Integer::sum);
      }
    }
    Set<String> made = new HashSet<>();
    for (NodeRow row : rows) {
      String label = label(row, labelKeys);
      if (label == null) {
        nodes.add(row);
      } else if (bearers.getOrDefault(label, 0) == 1 && !ids.contains(label)) {
        nodes.add(new NodeRow(label, row.id(), row.attributes(), row.origin()));
      } else {
        String name = label + "/" + row.id();
        while (bearers.containsKey(name) || ids.contains(name) || !made.add(name)) {
          name += "/" + row.id();
        }
        NodeRow node = new NodeRow(name, row.id(), row.attributes(), row.origin());
        nodes.add(node);
        renamed.add(node);
        if (!ids.contains(label)) {
          repeatedLabels.computeIfAbsent(label, key -> new ArrayList<>()).add(name);
        }
      }
    }
  }

  private static @Nullable String label(NodeRow row, List<String> keys) {
    for (String key : keys) {
      String label = row.attributes().get(key);
      if (label != null) {
        return key.equals(GraphFile.NAME) ? Escapes.decodeName(label) : label;
      }
    }
    return null;
  }

  /**
   * Warns of two names that differ only as slips of typing do, where nothing declares the nodes.
   */
  void reportLookalikes(Diagnostics diagnostics) {
    Map<String, String> seen = new HashMap<>();
    for (NodeRow node : nodes) {
      String plain =
          node.name().chars().allMatch(c -> c > ' ' && c < 0x7F)
              ? node.name()
              : Normalizer.normalize(node.name(), Normalizer.Form.NFKC).replaceAll("\\s+", " ");
      String other =
          seen.putIfAbsent(
              Fields.key(plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain),
              node.name());
      if (other != null && other.length() > 1) {
        diagnostics.warning(
            node.origin(),
            "'" + other + "' and '" + node.name() + "' are two nodes",
            "if they are meant to be one, spell them alike; letter case counts");
        return;
      }
    }
  }

  void report(Diagnostics diagnostics) {
    if (!renamed.isEmpty()) {
      diagnostics.note(
          renamed.get(0).origin(),
          "labels repeat, so the id is part of the name of %s, as in %s"
              .formatted(Numbers.count(renamed.size(), "node"), Name.spell(renamed.get(0).name())));
    }
  }
}
