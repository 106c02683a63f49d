package relc.internal.export;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import relc.internal.model.Component;
import relc.internal.model.Network;
import relc.internal.syntax.Name;

/** The ways in which statements name the components of a network. */
final class References {
  private final Network network;
  private final BitSet named = new BitSet();
  private final Map<String, Integer> linksBetween = new HashMap<>();

  References(Network network) {
    this.network = network;
    Map<String, Integer> unnamed = new HashMap<>();
    Map<String, String> stems = new HashMap<>();
    for (int i = 0; i < network.links().size(); i++) {
      Component.Link link = network.links().get(i);
      String ends = key(link);
      linksBetween.merge(ends, 1, Integer::sum);
      int ordinal = unnamed.getOrDefault(ends, 0) + 1;
      String automatic =
          ordinal > 1
              ? stems.get(ends) + "/" + ordinal
              : network.nodes().get(link.from()).name()
                  + (link.oneWay() ? "->" : "--")
                  + network.nodes().get(link.to()).name();
      if (link.name().equals(automatic)) {
        unnamed.put(ends, ordinal);
        stems.putIfAbsent(ends, automatic);
      } else {
        named.set(i);
      }
    }
  }

  private static String key(Component.Link link) {
    return link.oneWay()
        ? link.from() + ">" + link.to()
        : Math.min(link.from(), link.to()) + "-" + Math.max(link.from(), link.to());
  }

  /** Returns whether the link at an index has a name that it would not get by itself. */
  boolean isNamed(int index) {
    return named.get(index);
  }

  String ends(Component.Link link) {
    return of(link.from()) + (link.oneWay() ? " -> " : " -- ") + of(link.to());
  }

  /** Returns words that stand for the component with this id, and for no other. */
  String of(int id) {
    Component component = network.component(id);
    return component instanceof Component.Link link
            && !isNamed(id - network.linkId(0))
            && linksBetween.getOrDefault(key(link), 0) == 1
        ? ends(link)
        : Name.spell(component.name());
  }

  List<String> of(List<Integer> ids) {
    return ids.stream().map(this::of).toList();
  }
}
