package relc.internal.importer.graph;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Limits;
import relc.internal.importer.rows.Words;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;

/**
 * Reads the network of a Pajek file (Batagelj and Mrvar): its vertices, and its edges and arcs as
 * lines, lists or a matrix.
 */
public final class PajekReader {
  private static final String HINT =
      "Pajek numbers its vertices from 1 to the count after *Vertices";
  private static final Set<String> OF_LINKS =
      Set.of("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix");
  private static final Set<String> SHAPES =
      Set.of("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman");

  /** The times at which a vertex or a link exists, as in [1-5,7,9-*]. */
  private static final Pattern TIMES =
      Pattern.compile("(?<=\\h)\\[([\\d,*\\h-]++)](?=[^\"]*+(?:\"[^\"]*+\"[^\"]*+)*+$)");

  private static final Pattern RELATION = Pattern.compile("\\h*+(\\d++)\\h*+:");

  private final GraphBuilder graph;
  private final Map<Integer, Fields> described = new HashMap<>();
  private final Map<String, String> relationNames = new HashMap<>();
  private String section = "";

  /** The relation that the section's heading gives to its links, and that of the present line. */
  private String usualRelation = "";

  private String relation = "";
  private String times = "";

  private Span declaration;
  private int vertices = -1;

  /** In a network of two modes, the vertices of the first. */
  private int firstMode;

  private long entries;

  private PajekReader(GraphBuilder graph) {
    this.graph = graph;
    declaration = graph.start();
  }

  public static void read(GraphBuilder graph) {
    PajekReader reader = new PajekReader(graph);
    graph.eachLine(reader::line);
    reader.endMatrix();
    for (int vertex = 1; vertex <= reader.vertices; vertex++) {
      graph.node(
          Integer.toString(vertex),
          reader.described.getOrDefault(vertex, new Fields(reader.declaration)));
    }
  }

  private void line(String line, Span place) {
    String text = line.strip();
    if (text.startsWith("*")) {
      section(Words.of(text.replaceFirst("^(\\*\\w++)\\h*+:\\h*+", "$1 :"), '\n'), place);
    } else if (!text.isEmpty() && !text.startsWith("%")) {
      Matcher when = TIMES.matcher(text);
      times = text.indexOf('[') > 0 && when.find() ? when.group(1) : "";
      text = times.isEmpty() ? text : text.substring(0, when.start()) + text.substring(when.end());
      Matcher prefix = RELATION.matcher(text);
      boolean prefixed = OF_LINKS.contains(section) && prefix.lookingAt();
      relation = prefixed ? prefix.group(1) : usualRelation;
      if (!times.isEmpty()) {
        graph.warnOfTimes(place);
      }
      entries(Words.of(prefixed ? text.substring(prefix.end()) : text, '\n'), place);
    }
  }

  private void section(List<String> words, Span place) {
    endMatrix();
    usualRelation =
        words.size() > 1 && words.get(1).startsWith(":") ? words.get(1).substring(1) : "";
    if (!usualRelation.isEmpty() && words.size() > 2 && !words.get(2).isBlank()) {
      relationNames.put(usualRelation, words.get(2));
    }
    String name = Fields.key(words.get(0));
    if (name.equals("*network") && vertices >= 0) {
      throw GraphBuilder.secondGraph(place);
    }
    // A partition or a vector has a list of vertices too.
    section = name.equals("*vertices") && vertices >= 0 ? "" : name;
    if (section.equals("*events")) {
      graph.warning(
          place, "time events are not read, nor the links that they add", "export one time slice");
    } else if (section.equals("*vertices")) {
      declaration = place;
      vertices = Words.whole(words, 1, 0, Limits.COMPONENTS, place, HINT);
      firstMode =
          words.size() > 2 && Decimals.isNumber(words.get(2))
              ? Words.whole(words, 2, 0, vertices, place, HINT)
              : 0;
      for (int vertex = 1; vertex <= vertices; vertex++) {
        graph.mention(Integer.toString(vertex), place);
      }
    } else if (OF_LINKS.contains(section) && vertices < 0) {
      throw place.error(
          "the links come before the vertices", "start with a line such as: *Vertices 12");
    }
  }

  private void entries(List<String> words, Span place) {
    switch (section) {
      case "*vertices" -> vertex(words, place);
      case "*edges", "*arcs" -> {
        Fields fields = new Fields(place);
        boolean weighted = words.size() > 2 && Decimals.isNumber(words.get(2));
        fields.add("weight", weighted ? words.get(2) : "");
        pairs(words, weighted ? 3 : 2, fields);
        link(vertexNumber(words, 0, place), vertexNumber(words, 1, place), fields);
      }
      case "*edgeslist", "*arcslist" -> {
        for (int k = 1; k < words.size(); k++) {
          link(vertexNumber(words, 0, place), vertexNumber(words, k, place), new Fields(place));
        }
      }
      case "*matrix" -> words.forEach(word -> entry(word, place));
      default -> {}
    }
  }

  private void vertex(List<String> words, Span place) {
    Fields fields = new Fields(place);
    fields.add("label", words.size() > 1 ? words.get(1) : "");
    int next = 2;
    while (next < Math.min(5, words.size()) && Decimals.isNumber(words.get(next))) {
      next++;
    }
    // NetworkX puts every vertex that has no position at the origin.
    if (next >= 4 && words.subList(2, 4).stream().anyMatch(word -> Decimals.number(word, 0) != 0)) {
      fields.add("graphics.x", words.get(2));
      fields.add("graphics.y", words.get(3));
    }
    boolean shaped = next < words.size() && SHAPES.contains(Fields.key(words.get(next)));
    pairs(words, shaped ? next + 1 : next, fields);
    fields.add("time", times);
    described.put(vertexNumber(words, 0, place), fields);
  }

  /** To Pajek, p is the pattern of a line. */
  private static void pairs(List<String> words, int first, Fields fields) {
    for (int k = first; k + 1 < words.size(); k += 2) {
      boolean pattern = words.get(k).equals("p") && !Decimals.isNumber(words.get(k + 1));
      fields.add(pattern ? "pattern" : words.get(k), words.get(k + 1));
    }
  }

  private void link(int from, int to, Fields fields) {
    fields.add("relation", relationNames.getOrDefault(relation, relation));
    fields.add("time", times);
    boolean oneWay = section.startsWith("*arcs") || (section.equals("*matrix") && firstMode == 0);
    graph.link(Integer.toString(from), Integer.toString(to), oneWay, fields);
  }

  private void entry(String word, Span place) {
    Optional<BigDecimal> value = Decimals.parse(word);
    if (value.isEmpty()) {
      throw place.error(
          "this entry is '" + word + "', which is not a number", "write 0 for no link");
    }
    if (entries >= size()) {
      throw place.error(
          "the matrix has more entries than the vertices allow", "check the count after *Vertices");
    }
    if (value.get().signum() != 0) {
      Fields fields = new Fields(place);
      fields.add("weight", word);
      int columns = vertices - firstMode;
      link((int) (entries / columns) + 1, (int) (entries % columns) + 1 + firstMode, fields);
    }
    entries++;
  }

  private long size() {
    return (long) (firstMode == 0 ? vertices : firstMode) * (vertices - firstMode);
  }

  private void endMatrix() {
    if (section.equals("*matrix") && entries < size()) {
      throw declaration.error(
          "the matrix has only "
              + entries
              + " of the "
              + size()
              + " entries that these vertices need",
          "the file may be cut short");
    }
    entries = 0;
  }

  private int vertexNumber(List<String> words, int index, Span place) {
    return Words.whole(words, index, 1, vertices, place, HINT);
  }
}
