package relc.internal.importer.rows;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import relc.internal.output.Numbers;
import relc.internal.resolve.EndsTable;
import relc.internal.resolve.GraphFile;
import relc.internal.resolve.GraphFile.LinkRow;
import relc.internal.resolve.ImportOptions;
import relc.internal.source.Diagnostic;
import relc.internal.source.Diagnostics;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;

/** Makes one link of two that list the same two-way link, once in each direction. */
record Merging(ImportOptions options, GraphBuilder.Reversal reversal, Diagnostics diagnostics) {
  /** Attributes that tell rows apart, and so differ between the two directions of one link. */
  private static final Set<String> IDENTIFIERS = Set.of("id", "uid", "key", "name", "label");

  List<LinkRow> apply(List<LinkRow> links) {
    if (!options.merge().orElse(reversal != GraphBuilder.Reversal.PARALLEL)) {
      return links;
    }
    int[] reverse = reverses(links);
    List<LinkRow> kept = new ArrayList<>();
    int first = -1;
    for (int i = 0; i < reverse.length; i++) {
      if (reverse[i] < 0 || reverse[i] > i) {
        kept.add(links.get(i));
      } else if (first < 0) {
        first = i;
      }
    }
    int pairs = links.size() - kept.size();
    if (pairs == 0) {
      return links;
    }
    Span place = links.get(first).origin();
    if (options.merge().isEmpty()
        && reversal != GraphBuilder.Reversal.ONE_LINK
        && (pairs < kept.size() || reversal == GraphBuilder.Reversal.LIKELY_PARALLEL)) {
      diagnostics.warning(
          place,
          "%s of %s%s listed from both ends, and each such pair is kept as two parallel links"
              .formatted(pairs, Numbers.count(kept.size(), "link"), pairs == 1 ? " is" : " are"),
          "%s makes one link of each pair, and %s says that they are two"
              .formatted(options.spell("merge", "true"), options.spell("merge", "false")));
      return links;
    }
    diagnostics.note(
        place,
        "merged %s listed once in each direction; %s keeps both"
            .formatted(Numbers.count(pairs, "link"), options.spell("merge", "false")));
    if (!reportDifference(
        links, reverse, GraphFile.CHANCES::contains, Diagnostic.Severity.WARNING)) {
      reportDifference(links, reverse, key -> !IDENTIFIERS.contains(key), Diagnostic.Severity.NOTE);
    }
    return kept;
  }

  /** Pairs each two-way link with the earliest free one that runs the other way; -1 is for none. */
  private static int[] reverses(List<LinkRow> links) {
    int[] reverse = new int[links.size()];
    Arrays.fill(reverse, -1);
    // For each pair of ends, the free links wait in a ring, of which the map holds the newest.
    int[] next = new int[links.size()];
    EndsTable newest = new EndsTable();
    for (int i = 0; i < reverse.length; i++) {
      LinkRow link = links.get(i);
      if (link.oneWay()) {
        continue;
      }
      int last = newest.get(link.from(), link.to());
      if (last == EndsTable.NONE || links.get(last).from() == link.from()) {
        next[i] = last == EndsTable.NONE ? i : next[last];
        next[last == EndsTable.NONE ? i : last] = i;
        newest.put(link.from(), link.to(), i);
      } else {
        int oldest = next[last];
        reverse[i] = oldest;
        reverse[oldest] = i;
        next[last] = next[oldest];
        if (oldest == last) {
          newest.put(link.from(), link.to(), EndsTable.NONE);
        }
      }
    }
    return reverse;
  }

  private boolean reportDifference(
      List<LinkRow> links, int[] reverse, Predicate<String> keys, Diagnostic.Severity severity) {
    for (int i = 0; i < reverse.length; i++) {
      if (reverse[i] < 0 || reverse[i] > i) {
        continue;
      }
      LinkRow kept = links.get(reverse[i]);
      for (Map.Entry<String, String> dropped : links.get(i).attributes().entrySet()) {
        if (!keys.test(dropped.getKey())
            || dropped.getValue().equals(kept.attributes().get(dropped.getKey()))) {
          continue;
        }
        Optional<BigDecimal> value = Decimals.parse(dropped.getValue());
        Optional<BigDecimal> other =
            Decimals.parse(kept.attributes().getOrDefault(dropped.getKey(), ""));
        if (value.isPresent() && (other.isEmpty() || other.get().compareTo(value.get()) != 0)) {
          String message =
              "'%s' differs from the other direction's on line %s; a merged link has the values that come first"
                  .formatted(dropped.getKey(), kept.origin().line());
          String hint =
              options.spell("directed", "true") + " keeps each direction as a one-way link";
          diagnostics.add(new Diagnostic(severity, links.get(i).origin(), message, hint));
          return true;
        }
      }
    }
    return false;
  }
}
