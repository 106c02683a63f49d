package relc.internal.output;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import relc.internal.backend.Value;
import relc.internal.graph.DisjointSets;
import relc.internal.model.Component;
import relc.internal.model.Network;
import relc.internal.source.Suggestions;

/** Says why a measure is 0, or has no value, where the network is in pieces. */
public final class SeparateParts {
  private SeparateParts() {}

  /** Returns a note if any of the values or of their rows is so, and what is built falls apart. */
  public static Optional<String> note(Network network, Collection<Value> values) {
    for (Value value : values) {
      if (isNothing(value) || value.rows().stream().anyMatch(SeparateParts::isNothing)) {
        return note(network);
      }
    }
    return Optional.empty();
  }

  private static boolean isNothing(Value value) {
    return value.value() == 0 || Double.isNaN(value.value());
  }

  private static Optional<String> note(Network network) {
    DisjointSets sets = new DisjointSets();
    sets.reset(network.nodes().size());
    for (Component.Link link : network.links()) {
      if (!link.isCandidate()
          && !network.component(link.from()).isCandidate()
          && !network.component(link.to()).isCandidate()) {
        sets.union(link.from(), link.to());
      }
    }
    Map<Integer, List<String>> parts = new LinkedHashMap<>();
    for (int id = 0; id < network.nodes().size(); id++) {
      if (!network.component(id).isCandidate()) {
        parts
            .computeIfAbsent(sets.find(id), any -> new ArrayList<>())
            .add(network.component(id).name());
      }
    }
    return parts.size() < 2 || network.links().isEmpty()
        ? Optional.empty()
        : Optional.of(
            "the network has "
                + parts.size()
                + " separate parts, which no link joins; the smallest is "
                + Suggestions.list(
                    Collections.min(parts.values(), Comparator.comparingInt(List::size))));
  }
}
