package relc.internal.report;

import java.util.Set;
import java.util.stream.IntStream;
import relc.internal.model.Component;
import relc.internal.model.Network;
import relc.internal.output.Numbers;
import relc.internal.zone.Zones;

/** How a view draws each component, for the first picture and for the script alike. */
final class MapLooks {
  /** A network with more nodes is drawn finely, and only its notable nodes are named. */
  private static final int ROOMY = 80;

  private static final int MOST_MARKED = 40;
  private static final int MOST_PLANNED = 30;

  /** A point, to which the style sheet gives a round cap. */
  static final String DOT = "h0";

  /**
   * A look, of which a view has few.
   *
   * @param rank those with a higher one are drawn on top and named first
   * @param css the classes, or nothing if the component is not drawn
   * @param shape for a node or a device, a path from its place
   */
  record Look(int rank, String css, String shape, String note) {}

  private final Network network;
  private final Zones zones;
  private final long planned;
  final boolean roomy;

  MapLooks(Network network) {
    this.network = network;
    zones = Zones.of(network);
    roomy = network.nodes().stream().filter(node -> !node.isCandidate()).count() <= ROOMY;
    planned =
        IntStream.range(network.linkId(0), network.riskId(0))
            .filter(id -> isPlanned(id, Set.of()))
            .count();
  }

  private boolean isPlanned(int id, Set<Integer> bought) {
    Component part = network.component(id);
    return (part.isCandidate() && !bought.contains(id))
        || (part instanceof Component.Link link
            && (isPlanned(link.from(), bought) || isPlanned(link.to(), bought)));
  }

  Look of(MapView view, int id) {
    Component part = network.component(id);
    boolean bought = view.bought.contains(id);
    boolean absent = isPlanned(id, view.bought);
    int shade = view.shades.getOrDefault(id, -1);
    int level = view.levels.getOrDefault(id, -1);
    String note = absent ? "A candidate: it is not built." : view.notes.getOrDefault(id, "");
    String tint =
        bought
            ? " bought"
            : absent ? " candidate" : level >= 0 ? " v" + level : shade >= 0 ? " s" + shade : "";
    int rank = bought ? 9 : 1 + (level >= 0 ? level : shade);
    if (part instanceof Component.Risk) {
      return new Look(rank, "risk" + tint, "", note);
    }
    if (part instanceof Component.Link) {
      // A crowd of candidates would hide the network, so then only their sites are drawn.
      // On a fine map the dots would hide the weakest links, so those go on top.
      return new Look(
          !roomy && rank > MapView.DARKEST ? 39 : 10 + rank,
          absent && planned > MOST_PLANNED ? "" : "link" + tint + (zones.isTie(id) ? " tie" : ""),
          "",
          note);
    }
    if (part instanceof Component.Device device) {
      return new Look(
          bought ? 50 : 20,
          absent ? "" : "device " + device.kind().word() + tint,
          shape(device.kind()),
          note);
    }
    boolean gateway = view.gateways.contains(id) && (roomy || view.gateways.size() <= MOST_MARKED);
    if (gateway
        || (view.terminals.contains(id) && (roomy || view.terminals.size() <= MOST_MARKED))) {
      return new Look(
          40,
          "node terminal" + tint,
          gateway ? "m0-10l10 10-10 10-10-10z" : "m-7-7h14v14h-14z",
          note);
    }
    int radius = bought ? 8 : 4 + Math.max(0, rank - 1);
    return bought || (roomy && !(absent && planned > MOST_PLANNED))
        ? new Look(
            30 + rank,
            "node" + tint,
            "m-%1$d 0a%1$d %1$d 0 1 0 %2$d 0a%1$d %1$d 0 1 0-%2$d 0".formatted(radius, 2 * radius),
            note)
        : new Look(30 + rank, "dot" + tint, DOT, note);
  }

  private static String shape(Component.Device.Kind kind) {
    return switch (kind) {
      case BREAKER -> "m-4-4h8v8h-8z";
      case FUSE -> "m0-5l4.5 8h-9z";
      case SWITCH -> "m-4 5l6-11 2 1-6 11z";
      case VALVE -> "m-5-4l10 8v-8l-10 8z";
      case TIE -> "m-4-4h8v8h-8zl8 8m0-8l-8 8";
    };
  }

  /** Adds the keys that hold in every view. */
  void legend(Html out) {
    if (!network.risks().isEmpty()) {
      out.key("<b class=\"band\"></b>", "under a shared risk, whose colour it takes");
    }
    network.devices().stream()
        .filter(device -> !device.isCandidate())
        .map(Component.Device::kind)
        .distinct()
        .forEach(
            kind ->
                out.key(
                    "<svg width=\"16\" height=\"14\"><path class=\"device %s\" d=\"M8 7%s\"/></svg>"
                        .formatted(kind.word(), shape(kind)),
                    kind == Component.Device.Kind.TIE ? "open tie" : kind.word()));
    if (network.hasDevices() && !roomy) {
      out.key("", "(devices show as you zoom in)");
    }
    if (planned > MOST_PLANNED) {
      out.key("", Numbers.count(planned, "possible link") + " not drawn");
    } else if (planned > 0) {
      out.key("<b class=\"dashes\"></b>", "not built");
    }
  }
}
