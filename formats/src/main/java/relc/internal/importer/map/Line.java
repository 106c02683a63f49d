package relc.internal.importer.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;

/** Parts of one feature that follow each other, from one site to another. */
final class Line {

  final Layer.Feature feature;
  final List<Coordinate[]> parts;
  Site from;
  Site to;

  Line(Layer.Feature feature, List<Coordinate[]> parts, Site from, Site to) {
    this.feature = feature;
    this.parts = new ArrayList<>(parts);
    this.from = from;
    this.to = to;
  }

  static Coordinate last(Coordinate[] part) {
    return part[part.length - 1];
  }

  double length() {
    double sum = 0;
    for (Coordinate[] part : parts) {
      for (int k = 1; k < part.length; k++) {
        sum += feature.layer().space.distance(part[k - 1], part[k]);
      }
    }
    return sum;
  }

  Line reversed() {
    Line back = new Line(feature, parts, to, from);
    Collections.reverse(back.parts);
    back.parts.replaceAll(Coordinate[]::clone);
    back.parts.forEach(CoordinateArrays::reverse);
    return back;
  }

  void append(Line next) {
    parts.addAll(next.parts);
    to = next.to;
  }

  /** Joins a feature's lines, in any order and direction, wherever two meet and nothing else is. */
  static void chain(List<Line> lines) {
    Map<Site, List<Line>> meeting = new HashMap<>();
    for (Line line : lines) {
      meeting.computeIfAbsent(line.from.root(), site -> new ArrayList<>()).add(line);
      meeting.computeIfAbsent(line.to.root(), site -> new ArrayList<>()).add(line);
    }

    Set<Line> left = new HashSet<>(lines);
    List<Line> all = List.copyOf(lines);
    lines.clear();
    for (Line first : all) {
      if (left.remove(first)) {
        Line line = first.grown(meeting, left);
        lines.add(left.isEmpty() ? line : line.reversed().grown(meeting, left).reversed());
      }
    }
  }

  private Line grown(Map<Site, List<Line>> meeting, Set<Line> left) {
    while (true) {
      Site joint = to.root();
      List<Line> there = joint.members > 2 ? List.of() : meeting.getOrDefault(joint, List.of());
      Line next = there.stream().filter(left::contains).findAny().orElse(null);
      Line turned = next == null || next.from.root().equals(joint) ? next : next.reversed();
      // A ring stays two lines, since as one it would be dropped.
      if (turned == null || turned.to.root().equals(from.root())) {
        return this;
      }
      left.remove(next);
      append(turned);
    }
  }

  /** Makes one line of all, across the shortest gaps. */
  static Line whole(List<Line> lines) {
    Line first = lines.get(0);
    Line whole = new Line(first.feature, first.parts, first.from, first.to);
    List<Line> left = new ArrayList<>(lines.subList(1, lines.size()));
    while (!left.isEmpty()) {
      Line now = whole;
      Comparator<Line> byGap =
          Comparator.comparingDouble(line -> Math.min(line.gap(now.from), line.gap(now.to)));
      Line next = left.stream().limit(NamedEnds.MOST_TRIED).min(byGap).orElseThrow();
      left.remove(next);
      boolean before = next.gap(now.from) < next.gap(now.to);
      Site joint = before ? now.from : now.to;
      boolean leaves = next.from.distance(joint.at) <= next.to.distance(joint.at);
      next = leaves == before ? next.reversed() : next;
      whole = before ? new Line(next.feature, next.parts, next.from, next.to) : now;
      whole.append(before ? now : next);
    }
    return whole;
  }

  private double gap(Site site) {
    return Math.min(from.distance(site.at), to.distance(site.at));
  }
}
