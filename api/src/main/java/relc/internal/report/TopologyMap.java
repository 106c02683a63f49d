package relc.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import relc.internal.emit.Template;
import relc.internal.json.Json;
import relc.internal.model.Component;
import relc.internal.model.Network;
import relc.internal.output.Numbers;

/**
 * The map: its first view as plain SVG, and the data from which the script draws any view at any
 * zoom. All components of one look are one path, which keeps a large map small and quick.
 */
final class TopologyMap {
  private static final double WIDTH = 900;
  private static final double MOST_HEIGHT = 620;
  private static final double SIDE = 60;
  private static final double TOP = 30;

  /** On a large map, names are at least so far apart. */
  private static final double APART = 90;

  private final Network network;
  private final int invented;
  private final MapLooks looks;
  private final List<Layout.Point> points;
  private final double height;

  TopologyMap(Network network, Layout layout) {
    this.network = network;
    invented = layout.invented();
    looks = new MapLooks(network);
    int nodes = network.nodes().size();
    DoubleSummaryStatistics xs =
        layout.points().stream().mapToDouble(Layout.Point::x).summaryStatistics();
    DoubleSummaryStatistics ys =
        layout.points().stream().mapToDouble(Layout.Point::y).summaryStatistics();
    double across = Math.max(xs.getMax() - xs.getMin(), 1e-100);
    double down = Math.max(ys.getMax() - ys.getMin(), across / WIDTH);
    // A few nodes need not fill the page.
    double scale =
        Math.min(
            (WIDTH - 2 * SIDE) / across, Math.min(MOST_HEIGHT, 120 + 70 * Math.sqrt(nodes)) / down);
    height = Math.ceil(down * scale + 2 * TOP);
    points =
        layout.points().stream()
            .map(
                p ->
                    new Layout.Point(
                        (WIDTH - across * scale) / 2 + (p.x() - xs.getMin()) * scale,
                        TOP + (p.y() - ys.getMin()) * scale))
            .toList();
  }

  /** Returns the map with its controls, legends and script. */
  String html(List<MapView> views) {
    Html options = new Html();
    Html legends = new Html();
    for (MapView view : views) {
      options.element("option", view.name);
      legends
          .raw("<figcaption" + (view.equals(views.get(0)) ? ">" : " hidden>"))
          .raw("<strong>" + Html.escape(view.name) + "</strong><hr>" + view.legend);
      looks.legend(legends);
      if (invented > 0) {
        legends.key(
            "",
            invented == points.size()
                ? "a diagram, not to scale"
                : Numbers.count(invented, "node") + " without a position drawn among neighbours");
      }
      legends.raw("</figcaption>");
    }
    return new Template(TopologyMap.class, "map.html")
        .with("options", options)
        .with("height", (int) height)
        .with("picture", picture(views.get(0)))
        .with("fineness", fineness())
        .with("legends", legends)
        .with("data", Html.json(data(views)))
        .fill();
  }

  /** Returns the factor on the width of lines and dots. */
  private double fineness() {
    return looks.roomy ? 1 : points.size() > 5000 ? 0.2 : 0.4;
  }

  private List<MapLooks.Look> looks(MapView view) {
    return IntStream.range(0, network.size()).mapToObj(id -> looks.of(view, id)).toList();
  }

  private Map<String, Object> data(List<MapView> views) {
    Map<String, Object> data = Service.ofNetwork(network);
    data.put("roomy", looks.roomy);
    data.put("fineness", fineness());
    data.put(
        "names",
        IntStream.range(0, network.size()).mapToObj(id -> network.component(id).name()).toList());
    data.put(
        "points",
        points.stream()
            .map(p -> List.of(Math.round(100 * p.x()), Math.round(100 * p.y())))
            .toList());
    data.put(
        "links", network.links().stream().map(link -> List.of(link.from(), link.to())).toList());
    data.put("risks", network.risks().stream().map(Component.Risk::members).toList());
    data.put(
        "devices",
        network.devices().stream().map(device -> List.of(device.link(), device.node())).toList());
    List<Object> services = new ArrayList<>();
    List<Object> listed = new ArrayList<>();
    for (MapView view : views) {
      Map<MapLooks.Look, Integer> distinct = new LinkedHashMap<>();
      List<Integer> of =
          looks(view).stream()
              .map(look -> distinct.computeIfAbsent(look, any -> distinct.size()))
              .toList();
      if (!services.contains(view.service)) {
        services.add(view.service);
      }
      listed.add(
          Json.object(
              "looks",
                  distinct.keySet().stream()
                      .map(look -> List.of(look.rank(), look.css(), look.shape(), look.note()))
                      .toList(),
              "of", of,
              "service", services.indexOf(view.service)));
    }
    data.put("views", listed);
    data.put(
        "zoneView",
        network.hasDevices()
            ? views.stream().map(view -> view.name).toList().lastIndexOf(MapView.ZONES)
            : -1);
    data.put("services", services);
    return data;
  }

  private String picture(MapView view) {
    List<MapLooks.Look> all = looks(view);
    List<Integer> ranked =
        IntStream.range(0, all.size())
            .boxed()
            .sorted(Comparator.comparing(id -> all.get(id).rank()))
            .toList();
    Map<String, StringBuilder> paths = new LinkedHashMap<>();
    for (int id : ranked) {
      MapLooks.Look look = all.get(id);
      if (!look.css().isEmpty() && (looks.roomy || id < network.deviceId(0))) {
        paths
            .computeIfAbsent(look.css(), any -> new StringBuilder())
            .append(path(id, look.shape()));
      }
    }
    Html svg = new Html();
    paths.forEach((css, path) -> svg.raw("<path class=\"" + css + "\" d=\"" + path + "\"/>"));
    List<Layout.Point> taken = new ArrayList<>();
    for (int i = ranked.size() - 1; i >= 0; i--) {
      int id = ranked.get(i);
      if (id < points.size()
          && (looks.roomy
              ? !all.get(id).shape().equals(MapLooks.DOT)
              : taken.stream()
                  .allMatch(
                      other ->
                          Math.hypot(other.x() - points.get(id).x(), other.y() - points.get(id).y())
                              > APART))) {
        taken.add(points.get(id));
        svg.raw(
            "<text dy=\"-11\" transform=\"translate("
                + between(id, id, 0)
                + ")\">"
                + Html.escape(network.component(id).name())
                + "</text>");
      }
    }
    return svg.toString();
  }

  private String path(int id, String shape) {
    Component part = network.component(id);
    if (part instanceof Component.Risk risk) {
      return risk.members().stream()
          .map(member -> path(member, MapLooks.DOT))
          .collect(Collectors.joining());
    }
    if (part instanceof Component.Device device) {
      Component.Link link = (Component.Link) network.component(device.link());
      double near = device.kind() == Component.Device.Kind.TIE ? 0.5 : 0.3;
      return "M"
          + between(link.from(), link.to(), device.node() == link.from() ? near : 1 - near)
          + shape;
    }
    if (part instanceof Component.Link link) {
      Layout.Point a = points.get(link.from());
      Layout.Point b = points.get(link.to());
      double back = Math.atan2(a.y() - b.y(), a.x() - b.x());
      String tip = "M" + between(link.from(), link.to(), 0.6) + "l";
      return "M"
          + between(link.from(), link.to(), 0)
          + " "
          + between(link.from(), link.to(), 1)
          + DoubleStream.of(back - 0.5, back + 0.5)
              .filter(any -> link.oneWay() && looks.roomy)
              .mapToObj(
                  wing ->
                      tip + Math.round(12 * Math.cos(wing)) + " " + Math.round(12 * Math.sin(wing)))
              .collect(Collectors.joining());
    }
    return "M" + between(id, id, 0) + shape;
  }

  /** Returns the point a share of the way from one node to another. */
  private String between(int from, int to, double t) {
    Layout.Point a = points.get(from);
    Layout.Point b = points.get(to);
    return Math.round(a.x() + t * (b.x() - a.x())) + " " + Math.round(a.y() + t * (b.y() - a.y()));
  }
}
