package relc.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import relc.internal.backend.Rows;
import relc.internal.backend.Value;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;

/**
 * The rows of a family, worst first, in a table that scrolls and that a click on a heading sorts.
 */
final class RowTable {
  private static final int MOST_ROWS = 5000;

  private RowTable() {}

  static void write(Network network, Measure measure, Value value, Html page) {
    if (!(measure.scope() instanceof Family family)) {
      return;
    }
    boolean nodes = family.heading().kind() == Family.Kind.NODES;
    boolean weighted = IntStream.range(0, family.size()).anyMatch(row -> family.weight(row) != 1);
    List<List<String>> cells = new ArrayList<>();
    for (int row :
        new Rows(measure, value.rows())
            .worstFirst()
            .subList(0, Math.min(MOST_ROWS, family.size()))) {
      Value own = value.rows().get(row);
      cells.add(
          List.of(
              network.component(family.first(row)).name(),
              nodes ? "" : network.component(family.second(row)).name(),
              weighted ? Numbers.significant(family.weight(row), 6) : "",
              Descriptions.value(measure, own),
              Descriptions.nines(own),
              Descriptions.downtime(measure, own)));
    }
    page.element("h3", "Worst first")
        .raw(
            measure.quantity().higherIsBetter()
                ? "<div class=\"rows\">"
                : "<div class=\"rows falling\">")
        .table(
            List.of(nodes ? "node" : "from", "to", "weight", "value", "nines", "downtime a year"),
            cells)
        .raw("</div>")
        .aside(
            family.size() > MOST_ROWS
                ? "The worst "
                    + MOST_ROWS
                    + " of "
                    + Numbers.count(family.size(), "row")
                    + "; 'relc eval -o rows.csv' writes them all."
                : Numbers.count(family.size(), "row") + ".");
  }
}
