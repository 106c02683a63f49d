package relc.internal.importer.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import relc.internal.importer.table.TableReader;
import relc.internal.resolve.ImportOptions;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;

/**
 * Gives the lines of a layer the ends that their properties state. An id says which node is meant,
 * wherever the line is drawn. A name yields to the positions.
 */
final class NamedEnds {
  /** So many candidates are searched, which keeps the time linear. */
  static final int MOST_TRIED = 100;

  /** An end as it is stated, and the two places at which it may be drawn, until one is chosen. */
  private record End(String value, String name, Layer.Feature feature, List<Site> places) {
    Site place() {
      return places.get(0);
    }

    void warn(String message, String hint) {
      feature.layer().warn(feature.fields().origin(), "end", message.formatted(value), hint);
    }
  }

  private final Layer layer;
  private final List<String> keys;

  /** The lines that state their ends, and those ends in pairs. */
  private final List<Line> lines = new ArrayList<>();

  private final List<End> ends = new ArrayList<>();
  private final Map<String, List<End>> endsOf = new HashMap<>();
  private final Map<Site, List<End>> endsAt = new HashMap<>();
  private final Map<String, Set<Site>> pointsOf = new HashMap<>();

  /** Replaces the lines of each feature that states its ends, and may add to the sites. */
  static void apply(Layer layer, List<Site> points, List<Site> sites) {
    ImportOptions options = layer.options;
    Set<String> all = new LinkedHashSet<>();
    layer.features.forEach(line -> all.addAll(line.fields().values().keySet()));
    Optional<List<String>> asked =
        options.ends().map(both -> both.stream().map(Name::key).toList());
    Optional<List<String>> names = asked.or(() -> pair(all, ".*name"));
    Optional<List<String>> ids =
        asked.or(() -> pair(all, ".*id")).or(() -> pair(all, ".*(?<!name)"));
    for (List<String> keys : Stream.concat(ids.stream(), names.stream()).toList()) {
      NamedEnds named = new NamedEnds(layer, keys, names.orElse(keys), asked.isPresent());
      named.findPoints(points);
      named.orient();
      if (!named.lines.isEmpty() && (asked.isPresent() || !named.areMarks())) {
        boolean labelled = !names.orElse(keys).equals(keys);
        boolean sure = asked.isPresent() || labelled || keys.get(0).endsWith("id");
        named.resolve(sites, sure || named.isNumeric(), labelled);
        return;
      }
    }
  }

  private static Optional<List<String>> pair(Set<String> keys, String pattern) {
    return TableReader.endsAmong(keys.stream().filter(key -> key.matches(pattern)).toList());
  }

  private NamedEnds(Layer layer, List<String> keys, List<String> names, boolean required) {
    this.layer = layer;
    this.keys = keys;
    for (Layer.Feature feature : layer.features) {
      Map<String, String> values = feature.fields().values();
      if (values.keySet().containsAll(keys)) {
        Line line = Line.whole(feature.lines());
        lines.add(line);
        List<Site> both = List.of(line.from.root(), line.to.root());
        for (int side = 0; side < 2; side++) {
          List<Site> places = new ArrayList<>(List.of(both.get(side), both.get(1 - side)));
          String name = values.getOrDefault(names.get(side), "");
          End end = new End(values.getOrDefault(keys.get(side), ""), name, feature, places);
          ends.add(end);
          endsOf.computeIfAbsent(end.value, value -> new ArrayList<>(2)).add(end);
          both.forEach(place -> endsAt.computeIfAbsent(place, any -> new ArrayList<>()).add(end));
        }
      } else if (required) {
        keys.forEach(key -> feature.fields().require("line", key));
      }
    }
  }

  /** Finds the attribute of points that the values refer to, from the lines that end on them. */
  private void findPoints(List<Site> points) {
    Map<String, Integer> votes = new LinkedHashMap<>(Map.of("id", 0));
    for (End end : ends) {
      for (Site place : end.places) {
        Stream.concat(Stream.of("id"), place.fields.values().keySet().stream())
            .filter(key -> place.value(key).equals(end.value))
            .forEach(key -> votes.merge(key, 1, Integer::sum));
      }
    }
    Map.Entry<String, Integer> best =
        Collections.max(votes.entrySet(), Map.Entry.comparingByValue());
    for (Site point : points) {
      Stream.of(point.value(best.getKey()), point.name, point.value("name"))
          .filter(endsOf::containsKey)
          .forEach(
              value -> pointsOf.computeIfAbsent(value, any -> new LinkedHashSet<>()).add(point));
    }
    // Numbers that do not fit the points under the lines count something else.
    boolean unfit = 2L * best.getValue() < ends.stream().filter(end -> end.place().isPoint).count();
    if (unfit && isNumeric() && (layer.points.isEmpty() || pointsOf.size() < endsOf.size())) {
      pointsOf.clear();
    }
  }

  private Set<Site> bearers(End end) {
    return pointsOf.getOrDefault(end.value, Set.of());
  }

  /** Returns the point that bears an end's value, of the same layer if possible. */
  private Optional<Site> nearest(End end) {
    Comparator<Site> order = Comparator.comparing(point -> !point.layer.equals(layer));
    return bearers(end).contains(end.place())
        ? Optional.of(end.place())
        : bearers(end).stream()
            .limit(MOST_TRIED)
            .min(order.thenComparingDouble(point -> point.distance(end.place().at)));
  }

  /** Turns the lines that are drawn from their stated end to their start. */
  private void orient() {
    for (int k = 0; k < lines.size(); k++) {
      layer.graph.check(k);
      End from = ends.get(2 * k);
      End to = ends.get(2 * k + 1);
      boolean back = gap(from, 1) + gap(to, 1) < 0.9 * (gap(from, 0) + gap(to, 0));
      lines.set(k, back ? lines.get(k).reversed() : lines.get(k));
      from.places.remove(back ? 0 : 1);
      to.places.remove(back ? 0 : 1);
    }
  }

  /**
   * Returns how far one of an end's places is from where points or other ends put its value. A
   * value that many bear may be that of several nodes, and says little.
   */
  private double gap(End end, int side) {
    Site place = end.places.get(side);
    Stream<Site> ofLines =
        Stream.of(endsAt.get(place), endsOf.get(end.value))
            .flatMap(some -> some.stream().limit(MOST_TRIED / 5))
            .filter(
                other ->
                    !other.feature.fields().equals(end.feature.fields())
                        && other.value.equals(end.value))
            .flatMap(other -> other.places.stream());
    Stream<Site> others =
        bearers(end).isEmpty() ? ofLines : bearers(end).stream().limit(MOST_TRIED);
    double most = bearers(end).contains(place) ? 0 : end.place().distance(end.places.get(1).at);
    double gap = most == 0 ? 0 : others.mapToDouble(at -> at.distance(place.at)).min().orElse(0);
    return Math.min(gap, most) / endsOf.getOrDefault(end.value, ends).size();
  }

  private boolean isNumeric() {
    return endsOf.keySet().stream().allMatch(value -> !Double.isNaN(number(value)));
  }

  /** Also reads marks such as "km 12,5" and "12+500". */
  private static double number(String value) {
    return Decimals.number(value.replace("km", "").replace(',', '.').replace('+', '.'), Double.NaN);
  }

  /** Tells kilometre marks and other numbers from ends, by whether the drawing bears them out. */
  private boolean areMarks() {
    if (keys.get(0).matches(".*(id|bus|node|source).*") || !isNumeric()) {
      return false;
    }
    Map<Site, String> values = new HashMap<>();
    boolean scattered = false;
    boolean differ = false;
    int fitting = 0;
    for (int k = 0; k < ends.size(); k++) {
      End end = ends.get(k);
      Site meant = nearest(end).orElse(endsOf.getOrDefault(end.value, ends).get(0).place());
      scattered |= !end.place().isNear(meant);
      differ |= !values.computeIfAbsent(end.place(), place -> end.value).equals(end.value);
      double km = Math.abs(number(end.value) - number(ends.get(k ^ 1).value));
      double ratio = km / lines.get(k / 2).length();
      fitting += Math.abs(ratio - 1) < 0.5 || Math.abs(ratio - 1000) < 500 ? 1 : 0;
    }
    boolean likely =
        fitting > lines.size() || ends.stream().anyMatch(end -> number(end.value) % 1 != 0);
    boolean marks = scattered || (likely && (differ || values.size() > endsOf.size()));
    if (marks) {
      String message =
          "'%s' and '%s' do not fit the drawing, so they are taken for kilometre marks or the like, and not for the ends of lines";
      Span place = ends.get(0).feature.fields().origin();
      layer.graph.warning(place, message.formatted(keys.get(0), keys.get(1)), byValue());
    }
    return marks;
  }

  private String byValue() {
    return layer.options.spell("from", keys.get(0), "to", keys.get(1))
        + " joins lines by these alone";
  }

  private void resolve(List<Site> sites, boolean ids, boolean labelled) {
    Map<String, Site> byId = new HashMap<>();
    Set<Site> crowded = new HashSet<>();
    Set<String> confirmed = new HashSet<>();
    for (int k = 0; k < ends.size(); k++) {
      End end = ends.get(k);
      if (bearers(end).contains(end.place())) {
        confirmed.add(end.value);
      } else if (end.place().isPoint) {
        byId.putIfAbsent(end.value, end.place());
      }
      // A line between two names at one place, such as a transformer, shows that they are two.
      if (end.places.equals(ends.get(k ^ 1).places) && !end.value.equals(ends.get(k ^ 1).value)) {
        crowded.add(end.place());
      }
    }
    for (int k = 0; k < ends.size(); k++) {
      layer.graph.check(k);
      End end = ends.get(k);
      Site place = end.place();
      boolean id = ids || crowded.contains(place);
      Site node = nearest(end).orElse(id && !place.isPoint ? byId.get(end.value) : null);
      boolean far = node != null && !node.equals(place) && (place.isPoint || !node.isNear(place));
      // The name of one point holds even from afar, unless the drawing speaks against it.
      boolean sound = pointsOf.size() == endsOf.size() && !confirmed.contains(end.value);
      boolean doubtful = bearers(end).size() > 1 || (!sound && place.members > 1);
      if (node == null || (far && !id && doubtful && !node.id.equals(end.value))) {
        node = place.root();
        if (id && node.claimed && !place.isPoint) {
          node = end.feature.site(place.at);
          sites.add(node);
        }
        byId.putIfAbsent(end.value, node);
        boolean ownPoint = node.isPoint && node.layer.equals(layer);
        if (far || (!id && !ownPoint && !node.name.isEmpty() && !node.name.equals(end.value))) {
          end.warn("this line is joined where it is drawn, and not by the name '%s'", byValue());
        }
      } else if (far) {
        end.warn(
            "this line is joined to '%s', as stated, but is drawn to another place",
            "check the properties and the drawing");
      }
      // A point keeps the name that its own file gives it, if only by its position.
      if (node.name.isEmpty()
          && !(node.isPoint && (node.layer.equals(layer) || !bearers(end).isEmpty()))) {
        node.id = node.id.isEmpty() && id ? end.value : node.id;
        node.name = labelled || !id ? end.name : "";
      }
      node.claimed = true;
      if (place.isRoot() && !place.isPoint && !place.claimed) {
        node.absorb(place);
      }
      Line line = lines.get(k / 2);
      line.from = k % 2 == 0 ? node : line.from;
      line.to = node;
      end.feature.lines().clear();
      end.feature.lines().add(line);
      // As in a table, a bare "source" or "to" is no attribute.
      end.feature.fields().take(keys.get(k % 2).matches("[a-z]+") ? keys.get(k % 2) : "");
    }
  }
}
