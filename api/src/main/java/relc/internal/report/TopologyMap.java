package relc.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import relc.internal.model.Component;
import relc.internal.model.Network;
import relc.internal.output.Numbers;

/** Draws a network as SVG with a legend. The style sheet gives the shades their colours. */
final class TopologyMap {
  private static final double WIDTH = 900;
  private static final double MOST_HEIGHT = 620;
  private static final double SIDE = 60;
  private static final double TOP = 26;

  /** A network with more nodes is drawn finely, and only its notable nodes are named. */
  private static final int ROOMY = 80;

  private static final int MOST_LABELS = 40;
  private static final int MOST_PLANNED = 30;
  private static final int LONGEST_LABEL = 24;

  private record Box(double left, double top, double right, double bottom) {
    boolean meets(Box other) {
      return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
    }
  }

  private final Network network;
  private final Layout layout;
  private final Marks marks;
  private final List<Layout.Point> points;
  private final double height;
  private final boolean roomy;
  private final long planned;
  private final DeviceSymbols symbols;
  private final StringBuilder svg = new StringBuilder();

  TopologyMap(Network network, Layout layout, Marks marks) {
    this.network = network;
    this.layout = layout;
    this.marks = marks;
    int nodes = network.nodes().size();
    roomy = network.nodes().stream().filter(node -> !node.isCandidate()).count() <= ROOMY;
    symbols = new DeviceSymbols(network, marks.bought(), roomy);
    planned = IntStream.range(network.linkId(0), network.riskId(0)).filter(this::isPlanned).count();
    DoubleSummaryStatistics xs =
        layout.points().stream().mapToDouble(Layout.Point::x).summaryStatistics();
    DoubleSummaryStatistics ys =
        layout.points().stream().mapToDouble(Layout.Point::y).summaryStatistics();
    double across = Math.max(xs.getMax() - xs.getMin(), Double.MIN_NORMAL);
    double down = Math.max(ys.getMax() - ys.getMin(), across / WIDTH);
    // A few nodes need not fill the page.
    double scale =
        Math.min(
            (WIDTH - 2 * SIDE) / across, Math.min(MOST_HEIGHT, 120 + 60 * Math.sqrt(nodes)) / down);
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

  String html() {
    add(
        "<figure class=\"map%s\"><svg viewBox=\"0 0 %.0f %.0f\" role=\"img\" aria-label=\"The topology\">",
        roomy ? "" : marks.own().levels().isEmpty() ? " fine" : " fine family", WIDTH, height);
    links();
    svg.append(symbols.svg());
    IntStream.range(0, points.size())
        .boxed()
        .sorted(
            Comparator.comparing(marks::isMarked)
                .thenComparing(marks.own()::level)
                .thenComparing(marks::shade))
        .forEach(this::node);
    labels();
    add("</svg><figcaption>");
    legend();
    return svg + "</figcaption></figure>";
  }

  /** A crowd of candidates would hide the network, so then only their sites are drawn. */
  private boolean isDrawn(int link) {
    return planned <= MOST_PLANNED || !isPlanned(link);
  }

  private boolean isPlanned(int id) {
    Component part = network.component(id);
    return part.isCandidate()
        || (part instanceof Component.Link link
            && (isPlanned(link.from()) || isPlanned(link.to())));
  }

  /** Draws the important links last, and bends parallel ones apart. */
  private void links() {
    Map<List<Integer>, Integer> drawn = new HashMap<>();
    List<Integer> ids =
        IntStream.range(network.linkId(0), network.riskId(0))
            .boxed()
            .filter(this::isDrawn)
            .sorted(
                Comparator.<Integer, Boolean>comparing(marks.bought()::contains)
                    .thenComparing(marks::shade))
            .toList();
    for (int id : ids) {
      Component.Link link = (Component.Link) network.component(id);
      int earlier =
          drawn.merge(
                  List.of(Math.min(link.from(), link.to()), Math.max(link.from(), link.to())),
                  1,
                  Integer::sum)
              - 1;
      Layout.Point a = points.get(link.from());
      Layout.Point b = points.get(link.to());
      double angle = Math.atan2(b.y() - a.y(), b.x() - a.x());
      double bend =
          (roomy ? 14 : 3)
              * Math.ceil(earlier / 2.0)
              * (earlier % 2 == 0 ? 1 : -1)
              * Integer.signum(link.to() - link.from());
      double midX = (a.x() + b.x()) / 2;
      double midY = (a.y() + b.y()) / 2;
      double offX = -bend * Math.sin(angle);
      double offY = bend * Math.cos(angle);
      add(
          "<path class=\"link%s\" d=\"M%.1f %.1fQ%.1f %.1f %.1f %.1f\">%s</path>",
          classes(id) + (symbols.isTie(id) ? " tie" : ""),
          a.x(),
          a.y(),
          midX + 2 * offX,
          midY + 2 * offY,
          b.x(),
          b.y(),
          title(id));
      symbols.draw(id, a, new Layout.Point(midX + 2 * offX, midY + 2 * offY), b);
      if (link.oneWay()) {
        add(
            "<path class=\"arrow%s\" d=\"M7 0L-6 6V-6Z\" transform=\"translate(%.1f %.1f) rotate(%.0f) scale(%.1f)\"/>",
            classes(id), midX + offX, midY + offY, Math.toDegrees(angle), roomy ? 1 : 0.4);
      }
    }
  }

  private void node(int id) {
    Layout.Point at = points.get(id);
    double r = radius(id);
    if (marks.isMarked(id)) {
      add(
          "<rect class=\"node terminal%s\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" transform=\"translate(%.1f %.1f) rotate(%d)\">%s</rect>",
          classes(id),
          -r,
          -r,
          2 * r,
          2 * r,
          at.x(),
          at.y(),
          marks.gateways().contains(id) ? 45 : 0,
          title(id));
    } else {
      add(
          "<circle class=\"node%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\">%s</circle>",
          classes(id), at.x(), at.y(), r, title(id));
    }
  }

  private double radius(int id) {
    boolean notable = marks.isMarked(id) && marks.terminals().size() <= MOST_LABELS;
    return marks.bought().contains(id)
        ? 8
        : planned > MOST_PLANNED && isPlanned(id)
            ? 3
            : roomy
                ? (notable ? 7.5 : 6)
                : notable
                    ? 5.5
                    : marks.own().level(id) >= 0
                        ? 2.2 + 0.5 * marks.own().level(id)
                        : marks.shade(id) == Marks.DARKEST ? 2.6 : 1.7;
  }

  private String classes(int id) {
    return (marks.own().level(id) >= 0
            ? " v" + marks.own().level(id)
            : marks.shade(id) < 0 ? "" : " s" + marks.shade(id))
        + (isPlanned(id) ? " candidate" : marks.bought().contains(id) ? " bought" : "");
  }

  private String title(int id) {
    String note =
        network.component(id).isCandidate()
            ? "candidate"
            : marks.own().notes().getOrDefault(id, marks.notes().get(id));
    return "<title>"
        + Html.escape(network.component(id).name() + (note == null ? "" : ": " + note))
        + "</title>";
  }

  /** Names the terminals, then the nodes at weak spots and the hubs, wherever there is room. */
  private void labels() {
    int[] weakest = new int[points.size()];
    int[] degree = new int[points.size()];
    for (int i = 0; i < network.links().size(); i++) {
      for (int end : new int[] {network.links().get(i).from(), network.links().get(i).to()}) {
        weakest[end] =
            Math.max(
                weakest[end],
                marks.bought().contains(network.linkId(i))
                    ? Marks.DARKEST
                    : marks.shade(network.linkId(i)));
        degree[end]++;
      }
    }
    List<Box> taken = new ArrayList<>();
    for (int v = 0; v < points.size(); v++) {
      if (roomy || radius(v) > 5) {
        Layout.Point at = points.get(v);
        taken.add(
            new Box(
                at.x() - radius(v), at.y() - radius(v), at.x() + radius(v), at.y() + radius(v)));
      }
    }
    int most = taken.size() + (roomy ? ROOMY : MOST_LABELS);
    Comparator<Integer> notable =
        Comparator.<Integer, Boolean>comparing(marks.bought()::contains)
            .thenComparing(marks::isMarked)
            .thenComparing(marks.own()::level)
            .thenComparing(v -> Math.max(weakest[v], marks.shade(v)))
            .thenComparing(v -> degree[v]);
    for (int v : IntStream.range(0, points.size()).boxed().sorted(notable.reversed()).toList()) {
      if (taken.size() < most && !(planned > MOST_PLANNED && isPlanned(v))) {
        label(v, taken);
      }
    }
  }

  private void label(int id, List<Box> taken) {
    String name = network.component(id).name();
    String text =
        name.codePointCount(0, name.length()) > LONGEST_LABEL
            ? name.substring(0, name.offsetByCodePoints(0, LONGEST_LABEL - 1)) + "…"
            : name;
    double size = points.size() <= ROOMY / 3 ? 14 : 11;
    double half = 0.3 * size * text.length();
    double gap = radius(id) + 3;
    Layout.Point at = points.get(id);
    double[][] offsets = {
      {0, -gap - size / 2}, {0, gap + size / 2}, {gap + half, 0}, {-gap - half, 0}
    };
    Arrays.stream(offsets)
        .map(
            offset ->
                new Box(
                    at.x() + offset[0] - half,
                    at.y() + offset[1] - size / 2,
                    at.x() + offset[0] + half,
                    at.y() + offset[1] + size / 2))
        .filter(box -> box.left > 0 && box.right < WIDTH && taken.stream().noneMatch(box::meets))
        .min(Comparator.comparingLong(this::linksThrough))
        .ifPresent(
            box -> {
              taken.add(box);
              add(
                  "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.0f\"%s>%s</text>",
                  box.left + half,
                  box.bottom - 0.15 * size,
                  size,
                  marks.isMarked(id) ? " font-weight=\"bold\"" : "",
                  Html.escape(text));
            });
  }

  private long linksThrough(Box box) {
    return IntStream.range(0, network.links().size())
        .filter(i -> isDrawn(network.linkId(i)))
        .mapToObj(network.links()::get)
        .filter(link -> crosses(points.get(link.from()), points.get(link.to()), box))
        .count();
  }

  /** A line crosses a box if their bounds meet and the corners lie on both its sides. */
  private static boolean crosses(Layout.Point a, Layout.Point b, Box box) {
    double dx = b.x() - a.x();
    double dy = b.y() - a.y();
    double side =
        dx * ((box.top + box.bottom) / 2 - a.y()) - dy * ((box.left + box.right) / 2 - a.x());
    return box.meets(
            new Box(
                Math.min(a.x(), b.x()),
                Math.min(a.y(), b.y()),
                Math.max(a.x(), b.x()),
                Math.max(a.y(), b.y())))
        && 2 * Math.abs(side)
            < Math.abs(dx) * (box.bottom - box.top) + Math.abs(dy) * (box.right - box.left);
  }

  private void legend() {
    key(!marks.own().legend().isEmpty(), Html.escape(marks.own().title()));
    for (int i = 0; i < marks.own().legend().size(); i++) {
      add(
          "<span><b class=\"dot v%d\"></b>%s</span>",
          NodeValues.WORST - i, marks.own().legend().get(i));
    }
    if (!marks.own().legend().isEmpty()) {
      add("<hr>");
    }
    if (!marks.legend().isEmpty()) {
      add("<span>%s</span>", marks.quantity());
    }
    for (int i = 0; i < marks.legend().size(); i++) {
      add("<span><b class=\"swatch s%d\"></b>%s</span>", Marks.DARKEST - i, marks.legend().get(i));
    }
    key(
        !marks.terminals().isEmpty(),
        marks.gateways().isEmpty()
            ? "<b class=\"square\"></b>terminal"
            : "<b class=\"square\"></b>client");
    key(!marks.gateways().isEmpty(), "<b class=\"square turned\"></b>gateway");
    symbols.legend().forEach(entry -> key(true, entry));
    key(!marks.bought().isEmpty(), "<b class=\"swatch bought\"></b>to build or improve");
    key(
        IntStream.range(0, network.riskId(0))
            .anyMatch(id -> isPlanned(id) && (id < network.linkId(0) || isDrawn(id))),
        "<b class=\"dashes\"></b>candidate");
    key(planned > MOST_PLANNED, Numbers.count(planned, "possible link") + " not drawn");
    key(layout.invented() == points.size(), "laid out by hop counts");
    key(
        layout.invented() > 0 && layout.invented() < points.size(),
        Numbers.count(layout.invented(), "node") + " without a position drawn among neighbours");
  }

  private void key(boolean shown, String markup) {
    if (shown) {
      add("<span>%s</span>", markup);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
