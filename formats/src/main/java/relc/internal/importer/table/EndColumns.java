package relc.internal.importer.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import relc.internal.importer.rows.Limits;

/**
 * The two columns of a header that hold the ends of links; {@code sure} if data could hardly look
 * so.
 */
record EndColumns(int from, int to, boolean sure) {
  private static final List<String> SURE =
      List.of(
          "from to",
          "source target",
          "source destination",
          "source dest",
          "source sink",
          "src dst",
          "src dest",
          "src tgt",
          "src trg",
          "origin destination",
          "von nach",
          "quelle ziel",
          "fbus tbus",
          "fromnode tonode",
          "frombus tobus");
  private static final List<String> LIKELY =
      List.of(
          "start end",
          "tail head",
          "local remote",
          "1 2",
          "0 1",
          "a b",
          "a z",
          "u v",
          "i j",
          "f t");

  /** These may as well be other things, in a table that has a better pair or is one of nodes. */
  private static final List<String> RARE =
      List.of("upstream downstream", "sending receiving", "hv lv", "near far");

  private static final Set<String> NODE_WORDS =
      Set.of(
          "node",
          "vertex",
          "v",
          "n",
          "bus",
          "site",
          "station",
          "substation",
          "city",
          "pop",
          "router",
          "switch",
          "device",
          "host",
          "end",
          "endpoint",
          "point",
          "side",
          "id",
          "name",
          "label",
          "number",
          "no",
          "nr",
          "knoten");
  private static final int LONGEST_HEADING = 60;

  /**
   * Finds two headings that differ in one word of a pair, such as From Bus and To Bus, if no others
   * do as well.
   */
  static Optional<EndColumns> guess(List<String> header) {
    return guess(header, List.of(SURE, LIKELY, RARE));
  }

  static boolean isRare(List<String> header) {
    return guess(header, List.of(SURE, LIKELY)).isEmpty() && guess(header).isPresent();
  }

  private static Optional<EndColumns> guess(List<String> header, List<List<String>> tiers) {
    List<List<String>> words =
        header.stream().limit(Limits.ATTRIBUTES).map(EndColumns::words).toList();
    for (List<String> pairs : tiers) {
      List<EndColumns> bare = new ArrayList<>();
      List<EndColumns> qualified = new ArrayList<>();
      for (int from = 0; from < words.size(); from++) {
        for (List<String> partner : partners(words.get(from), pairs)) {
          for (int to = 0; to < words.size(); to++) {
            if (words.get(to).equals(partner)) {
              (partner.size() == 1 ? bare : qualified)
                  .add(new EndColumns(from, to, !pairs.equals(LIKELY)));
            }
          }
        }
      }
      // Bare letters may as well be quantities, as B and Z are in a table of power lines.
      boolean letters = pairs.equals(LIKELY);
      bare.removeIf(
          ends -> letters && (!qualified.isEmpty() || ends.from > 1 || ends.to != ends.from + 1));
      List<EndColumns> found = bare.isEmpty() ? qualified : bare;
      if (!found.isEmpty()) {
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static List<List<String>> partners(List<String> heading, List<String> pairs) {
    List<List<String>> partners = new ArrayList<>();
    for (int i = 0; i < heading.size(); i++) {
      List<String> others = new ArrayList<>(heading);
      String word = others.remove(i);
      for (String pair : pairs) {
        if (pair.startsWith(word + " ")
            && NODE_WORDS.containsAll(others)
            && !(others.isEmpty() && CellNumbers.isNumber(word))) {
          List<String> partner = new ArrayList<>(heading);
          partner.set(i, pair.substring(word.length() + 1));
          partners.add(partner);
        }
      }
    }
    return partners;
  }

  /** Returns whether a heading is all words such as "Bus ID" or "Site name". */
  static boolean namesNodes(String heading) {
    return !words(heading).isEmpty()
        && heading.length() > 1
        && NODE_WORDS.containsAll(words(heading));
  }

  /** Splits "FromNodeId", "v_id_1" or "bus0" into lower-case words. */
  static List<String> words(String heading) {
    List<String> words = new ArrayList<>();
    for (int at = 0, start = 0;
        at <= heading.length() && heading.length() <= LONGEST_HEADING;
        at++) {
      char c = at < heading.length() ? heading.charAt(at) : ' ';
      char before = at > 0 ? heading.charAt(at - 1) : ' ';
      if (!Character.isLetterOrDigit(c)
          || Character.isDigit(c) != Character.isDigit(before)
          || (Character.isUpperCase(c) && Character.isLowerCase(before))) {
        if (at > start) {
          words.add(heading.substring(start, at).toLowerCase(Locale.ROOT));
        }
        start = Character.isLetterOrDigit(c) ? at : at + 1;
      }
    }
    return words;
  }
}
