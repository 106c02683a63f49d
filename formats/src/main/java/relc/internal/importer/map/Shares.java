package relc.internal.importer.map;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import relc.internal.output.Numbers;
import relc.internal.syntax.Decimals;

/** Divides a line's attributes among its pieces, so that in series they are the line again. */
final class Shares {
  private enum Kind {
    WORKS("(p|reliability|availability)"),
    FAILS("(q|unreliability|unavailability)"),
    SUM("(?!.*wave)(.*length.*|(shape_+)?leng?|dist(ance)?|km|miles|l(ä|ae)nge|longueur|lambda)"),
    INTERVAL("(mttf|mtbf)"),
    /** A rate may be that of the line or that of each km. */
    UNCLEAR(".*(fail|(?<!de)fault|outage|cuts).*(?<!time|hours|duration)"),
    COPIED(".*");

    final String keys;

    Kind(String quantity) {
      keys = quantity + "( ?[(\\[].*|[ _](k?m|mi|miles|ft|h|hours|years|pct|percent|per.*))?";
    }
  }

  private final Map<String, Kind> kinds = new HashMap<>();

  private final Set<String> reported = new HashSet<>();
  private final Layer layer;

  Shares(Layer layer) {
    this.layer = layer;
  }

  private static Kind kind(String key) {
    for (Kind kind : Kind.values()) {
      // What is given for each km holds for every piece, and "P (MW)" is no probability.
      if (key.matches(kind.keys)
          && !key.matches("[pq]\\b.*[^%)\\] ].*|.*(/|per)[ _\\d]*(k?m|mi|ft|length).*")) {
        return kind;
      }
    }
    return Kind.COPIED;
  }

  /** Returns an attribute's value for a piece. */
  String of(String key, String text, Links.Piece piece) {
    double share = piece.share();
    Kind kind = kinds.computeIfAbsent(key, Shares::kind);
    BigDecimal value = kind == Kind.COPIED ? null : Decimals.parse(text).orElse(null);
    if (value == null) {
      return text;
    }
    int digits = !text.endsWith("%") && key.matches(".*(%|pct|percent).*") ? 2 : 0;
    BigDecimal chance = value.movePointLeft(digits);
    double q = (kind == Kind.WORKS ? BigDecimal.ONE.subtract(chance) : chance).doubleValue();
    boolean isChance = kind == Kind.WORKS || kind == Kind.FAILS;
    double amount = kind == Kind.SUM ? value.doubleValue() * share : value.doubleValue() / share;
    double result = isChance ? -Math.expm1(share * Math.log1p(-q)) : amount;
    if (kind == Kind.UNCLEAR || !Double.isFinite(result) || (isChance && q < 0)) {
      String hint = "multiply '" + key + "' by line_share, if it is a rate and not for each km";
      layer.warn(
          piece.fields().origin(), "piece", "this piece has the whole line's '" + key + "'", hint);
      return text;
    }
    if (reported.add(key)) {
      layer.graph.note(
          piece.fields().origin(), "the pieces of a line share its '" + key + "' by their lengths");
    }
    BigDecimal own = BigDecimal.valueOf(result);
    own = kind == Kind.WORKS ? BigDecimal.ONE.subtract(own) : own;
    return isChance ? own.movePointRight(digits).toString() : Numbers.exact(result);
  }
}
