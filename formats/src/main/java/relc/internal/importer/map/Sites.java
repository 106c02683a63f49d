package relc.internal.importer.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.locationtech.jts.geom.Coordinate;

/** The rules by which the sites of a map become one node: by position, and then by name. */
record Sites(Space space, List<Site> all, double snap, LongConsumer check) {

  List<Site> roots() {
    return all.stream().filter(Site::isRoot).toList();
  }

  static List<Coordinate> positions(List<Site> sites) {
    return sites.stream().map(site -> site.at).toList();
  }

  /**
   * Takes each site that is no point to the nearest point or earlier root within reach. Sites do
   * not pass on their reach, so a row of them does not collapse.
   */
  void snapTogether() {
    all.sort(Comparator.comparingDouble(site -> site.isPoint ? -1 : site.bound));
    Index index = new Index(space, positions(all));
    int[] best = new int[all.size()];
    double[] least = new double[all.size()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int i = 0; i < best.length; i++) {
      check.accept(i);
      int own = i;
      Site site = all.get(own);
      if (Double.isFinite(least[own])) {
        all.get(best[own]).absorb(site);
        all.get(best[own]).members++;
        continue;
      }
      index.near(
          site.at,
          site.at,
          snap,
          k -> {
            Site other = all.get(k);
            if (k > own && !other.isPoint) {
              double gap = site.distance(other.at);
              double rank = gap + (site.layer.equals(other.layer) ? 0 : Contacts.SAME_PLACE);
              if (gap <= Math.min(other.bound, Math.max(site.snap, other.snap))
                  && rank < least[k]) {
                least[k] = rank;
                best[k] = own;
              }
            }
          });
    }
  }

  /** Makes one node of those that have one name and lie close, unless their ids tell them apart. */
  void mergeNamesakes() {
    Map<String, List<Site>> groups = new LinkedHashMap<>();
    roots()
        .forEach(site -> groups.computeIfAbsent(site.label(), any -> new ArrayList<>()).add(site));
    groups.remove("");
    for (List<Site> group : groups.values()) {
      // A name that one layer gives to several points is a kind, such as "splice".
      List<Layer> owners =
          group.stream().filter(site -> site.isPoint).map(site -> site.layer).toList();
      boolean kind =
          Set.copyOf(owners).size() < owners.size() || group.size() > NamedEnds.MOST_TRIED;
      for (int k = 1; k < group.size() && !kind; k++) {
        Site site = group.get(k);
        group.subList(0, k).stream()
            .filter(other -> other.isRoot() && areOne(other, site))
            .min(Comparator.comparingDouble(other -> other.distance(site.at)))
            .ifPresent(other -> other.absorb(site));
      }
      List<Site> left = group.stream().filter(Site::isRoot).toList();
      for (Site site : left.subList(1, left.size())) {
        String message =
            "'" + site.label() + "' also names another place, and is a node of its own here";
        if (!kind && !site.layer.equals(left.get(0).layer)) {
          String key = site.name.isEmpty() ? "id" : "name";
          site.warn("place", message, "[id=" + key + "] on each import joins them by that alone");
        } else if (!site.isPoint && site.id.isEmpty()) {
          site.warn(
              "place", message, "if the names alone count, give their keys as 'from' and 'to'");
        }
      }
    }
  }

  private static boolean areOne(Site a, Site b) {
    // Each layer may count its points from 1.
    boolean counted =
        b.isPoint && b.name.isEmpty() && a.distance(b.at) > b.snap && b.id.matches("\\d+");
    return a.layer.equals(b.layer)
        ? !b.isPoint && (a.id.isEmpty() || b.id.isEmpty()) && a.isNear(b)
        : (a.isNear(b) && !counted)
            || (a.layer.options.id().isPresent() && b.layer.options.id().isPresent());
  }

  /** Merges the nodes at one place that nothing tells apart, and returns the pairs that remain. */
  List<List<Site>> mergeTwins() {
    List<Site> roots = roots();
    int[] first = Index.groups(this, positions(roots), Layer.USUAL_SNAP);
    List<List<Site>> apart = new ArrayList<>();
    for (int k = 0; k < first.length; k++) {
      Site a = roots.get(first[k]);
      Site b = roots.get(k);
      if (first[k] == k || a.distance(b.at) > Math.min(a.bound, b.bound)) {
        continue;
      }
      boolean alike = a.label().equals(b.label()) || a.label().isEmpty() || b.label().isEmpty();
      boolean copy = a.id.equals(b.id) && a.distance(b.at) <= Contacts.SAME_PLACE;
      if (alike && (copy || !a.layer.equals(b.layer))) {
        a.absorb(b);
      } else {
        apart.add(List.of(a, b));
      }
    }
    return apart;
  }
}
