package relc.internal.report;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import relc.internal.model.Component;
import relc.internal.model.Component.Device.Kind;
import relc.internal.model.Network;

/** Draws the devices on a map, each kind in a shape of its own. */
final class DeviceSymbols {
  /** How far from its node a device stands, in the map's units, if the link is long enough. */
  private static final double GAP = 16;

  private final Network network;
  private final Set<Integer> bought;
  private final double scale;
  private final Map<Integer, List<Integer>> byLink = new HashMap<>();
  private final Set<Kind> drawn = EnumSet.noneOf(Kind.class);
  private final StringBuilder svg = new StringBuilder();

  DeviceSymbols(Network network, Set<Integer> bought, boolean roomy) {
    this.network = network;
    this.bought = bought;
    scale = roomy ? 1 : 0.3;
    for (int id = network.deviceId(0); id < network.size(); id++) {
      if (!device(id).isCandidate()) {
        byLink.computeIfAbsent(device(id).link(), any -> new ArrayList<>()).add(id);
      }
    }
  }

  private Component.Device device(int id) {
    return (Component.Device) network.component(id);
  }

  boolean isTie(int link) {
    return byLink.getOrDefault(link, List.of()).stream()
        .anyMatch(id -> device(id).kind() == Kind.TIE);
  }

  /** Draws the devices of a link, which is a quadratic curve from a to b. */
  void draw(int link, Layout.Point a, Layout.Point control, Layout.Point b) {
    for (int id : byLink.getOrDefault(link, List.of())) {
      Component.Device device = device(id);
      double near = Math.min(0.35, GAP * scale / Math.hypot(b.x() - a.x(), b.y() - a.y()));
      boolean first = device.node() == ((Component.Link) network.component(link)).from();
      double t = device.kind() == Kind.TIE ? 0.5 : first ? near : 1 - near;
      drawn.add(device.kind());
      svg.append(
          String.format(
              Locale.ROOT,
              "<path class=\"device %s%s\" d=\"%s\" transform=\"translate(%.1f %.1f) rotate(%.0f) scale(%.1f)\"><title>%s</title></path>\n",
              device.kind().word(),
              bought.contains(id) ? " bought" : "",
              shape(device.kind()),
              (1 - t) * (1 - t) * a.x() + 2 * t * (1 - t) * control.x() + t * t * b.x(),
              (1 - t) * (1 - t) * a.y() + 2 * t * (1 - t) * control.y() + t * t * b.y(),
              Math.toDegrees(Math.atan2(b.y() - a.y(), b.x() - a.x())),
              bought.contains(id) ? 1 : scale,
              Html.escape(device.name())));
    }
  }

  String svg() {
    return svg.toString();
  }

  /** Returns the markup of each kind that was drawn. */
  List<String> legend() {
    return drawn.stream()
        .map(
            kind ->
                "<svg width=\"16\" height=\"14\" viewBox=\"-8 -7 16 14\"><path class=\"device %s\" d=\"%s\"/></svg>%s"
                    .formatted(
                        kind.word(), shape(kind), kind == Kind.TIE ? "open tie" : kind.word()))
        .toList();
  }

  private static String shape(Kind kind) {
    return switch (kind) {
      case BREAKER -> "M-4-4H4V4H-4Z";
      case FUSE -> "M-5-2.5H5V2.5H-5ZM-5 0H5";
      case SWITCH -> "M-4 5L2-6L4-5L-2 6Z";
      case VALVE -> "M-5-4L5 4V-4L-5 4Z";
      case TIE -> "M-4-6H4V6H-4ZM-4-6L4 6";
    };
  }
}
