package relc.internal.resolve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Diagnostic;
import relc.internal.source.Source;
import relc.internal.source.Span;

/**
 * The content of a graph file, with its nodes named and its self-loops dropped. Attributes have
 * lower-case names and trimmed, non-empty values, in which a number has a decimal point.
 *
 * @param hopLimit the first hop limit of a demand, if those were left out
 * @param statements what a converted file says in the model language beside its nodes and links
 */
public record GraphFile(
    List<NodeRow> nodes,
    List<LinkRow> links,
    List<DemandRow> demands,
    List<RiskRow> risks,
    Optional<Span> hopLimit,
    Optional<Source> statements,
    Summary summary) {
  /** The attributes that are taken as probabilities. */
  public static final List<String> CHANCES = List.of("p", "q", "reliability", "availability");

  /** The attribute of a converted file's graph that holds its statements. */
  public static final String STATEMENTS = "relc_model";

  /**
   * The attribute that holds the name of a converted component, where a reader would give it
   * another.
   */
  public static final String NAME = "relc_name";

  /** The attributes that hold the rates of a converted component. */
  public static final String LAMBDA = "relc_lambda";

  public static final String MU = "relc_mu";
  public static final String SCALE = "relc_weibull_scale";
  public static final String SHAPE = "relc_weibull_shape";

  /** The attribute of a node or link that lists the file's risks which it is a member of. */
  public static final String RISKS = "srg";

  /** Ends a list of values that was too long to keep. */
  public static final String CUT_SHORT = ", ...";

  /** A shared risk, whose attributes are the rates of a converted component. */
  public record RiskRow(String name, Map<String, String> attributes, Span origin) {}

  /** A node; its position is in the attributes x and y, or lat and lon. */
  public record NodeRow(String name, String id, Map<String, String> attributes, Span origin) {}

  /** A link between the nodes at two indexes; only a converted file names its links. */
  public record LinkRow(
      @Nullable String name,
      int from,
      int to,
      boolean oneWay,
      Map<String, String> attributes,
      Span origin) {}

  /** Traffic between the nodes at two indexes, within so many hops unless that is 0. */
  public record DemandRow(int from, int to, double volume, int hops) {}

  /**
   * What reading did to a file.
   *
   * @param merged the number of links that were listed once in each direction
   * @param repeatedLabels each label that several nodes bear, with the names that they were given
   * @param nodeUnits the unit of each attribute that has one, as the file writes it
   * @param parts the names of the sheets, and of the tables in them, that were read
   * @param asides what is to be said of the others, by their names, unless the model reads them
   * @param commaLists for an attribute and its number, a cell such as 101,102 that it was read from
   */
  public record Summary(
      String file,
      String format,
      String title,
      int selfLoops,
      int merged,
      Map<String, List<String>> repeatedLabels,
      Map<String, String> nodeUnits,
      Map<String, String> linkUnits,
      Map<List<String>, String> commaLists,
      Set<String> parts,
      Map<String, List<Diagnostic>> asides) {}
}
