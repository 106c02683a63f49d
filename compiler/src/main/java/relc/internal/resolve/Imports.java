package relc.internal.resolve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import relc.internal.job.Job;
import relc.internal.source.Diagnostic;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.source.Source;
import relc.internal.source.SourceFiles;
import relc.internal.source.Span;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.RelReader;
import relc.internal.syntax.Statement;

/** The files that a model imports, read once however often the model is resolved. */
final class Imports {
  private static final int DEEPEST = 100;

  /** An imported model, and its real path, by which it is known again. */
  record ModelFile(Path file, Source source, List<Statement> statements) {}

  /** A file that is read once the others are known, and the number of graphs before it. */
  private record Waiting(Statement.Import line, Source source, ImportOptions options, int index) {}

  private final Map<Path, ModelFile> models = new LinkedHashMap<>();
  private final Map<Statement.Import, ModelFile> modelOfLine = new HashMap<>();
  private final Map<Statement.Import, GraphFile> graphOfLine = new HashMap<>();
  private final List<Waiting> waitingTables = new ArrayList<>();
  private final List<Waiting> waitingMaps = new ArrayList<>();
  private final List<String> unreadLines = new ArrayList<>();

  private final List<GraphFile> graphs = new ArrayList<>();
  private final List<GraphFile> nodeTables = new ArrayList<>();
  private final Map<Statement.Import, LinkTable> linkTables = new LinkedHashMap<>();
  private final GraphReader reader;
  private final Diagnostics diagnostics;
  private final Job job;
  private boolean failed;

  Imports(GraphReader reader, Diagnostics diagnostics, Job job) {
    this.reader = reader;
    this.diagnostics = diagnostics;
    this.job = job;
  }

  /** Parses a model, and reads the models and graphs that it names, relative to {@code folder}. */
  List<Statement> parse(Source source, Path folder) {
    Map<Path, String> open = new LinkedHashMap<>();
    try {
      open.put(identity(Path.of(source.name())), source.name());
    } catch (InvalidPathException e) {
      // No import can name such a text.
    }
    List<Statement> statements = parse(source, folder, open, false);
    if (!waitingMaps.isEmpty()) {
      attempt(this::readMaps);
    }
    return statements;
  }

  private List<Statement> parse(
      Source source, Path folder, Map<Path, String> open, boolean inLoop) {
    Diagnostics faults = new Diagnostics();
    List<Statement> statements =
        RelReader.read(source, faults, new Problems(faults, List.of(), false, job)::step);
    for (Diagnostic fault : faults.all()) {
      diagnostics.add(fault);
      if (fault.span() != null) {
        unreadLines.add(source.line(fault.span().line()));
      }
    }
    for (Statement.Import line : Statement.imports(statements)) {
      boolean looped = inLoop || !statements.contains(line);
      if (line.table() == Statement.Import.Table.NODES) {
        attempt(() -> openTable(line, path(folder, line.file()), looped));
      } else if (line.table() != Statement.Import.Table.NONE) {
        attempt(() -> readLinkTable(line, path(folder, line.file())));
      } else {
        attempt(() -> read(line, path(folder, line.file()), open, looped));
      }
    }
    return statements;
  }

  private void read(Statement.Import line, Path path, Map<Path, String> open, boolean looped) {
    Span place = line.file().span();
    Path file = identity(path);
    if (open.containsKey(file)) {
      List<String> circle =
          open.entrySet().stream()
              .dropWhile(entry -> !entry.getKey().equals(file))
              .map(Map.Entry::getValue)
              .toList();
      throw place.error(
          "these imports go in a circle: " + String.join(" -> ", circle) + " -> " + circle.get(0),
          "put what they share into a file of its own");
    }
    if (!models.containsKey(file)) {
      ImportOptions options = options(line.options(), place, false, false);
      Source source = SourceFiles.read(path, place, diagnostics);
      if (options.format().isPresent() || !isModel(source, path)) {
        if (!waitsAsMap(new Waiting(line, source, options, graphs.size()), looped)) {
          graphOfLine.put(line, read(source, options, Set.of()));
        }
        return;
      }
      if (open.size() > DEEPEST) {
        throw place.error(
            "imports nest deeper here than the limit of " + DEEPEST,
            "import the files side by side");
      }
      open.put(file, source.name());
      models.put(
          file, new ModelFile(file, source, parse(source, path.resolveSibling(""), open, looped)));
      open.remove(file);
    }
    if (!line.options().isEmpty()) {
      throw new InputException(
          line.options().get(0).span(),
          path + " is a model, and options are for graph files",
          "leave them out; " + Setting.SET + " gives a param another value");
    }
    modelOfLine.put(line, models.get(file));
  }

  /**
   * A few lines such as {@code remove a} would pass for a list of links, and such a list may be
   * named like a model.
   */
  private boolean isModel(Source source, Path path) {
    return reader.isModel(source, false)
        || (reader.isModel(source, true)
            && (ModelSource.isNamedModel(path)
                ? RelReader.startsLikeModel(source)
                : RelReader.isFaultless(source)));
  }

  /** A map in a loop is no layer, since the params decide whether it is part of the model. */
  private boolean waitsAsMap(Waiting file, boolean looped) {
    return !looped && reader.isMap(file.source, file.options) && waitingMaps.add(file);
  }

  /** Reads the maps together, and gives each its place among the graphs. */
  private void readMaps() {
    waitingMaps.sort(Comparator.comparing(map -> map.options.nodeTable()));
    Map<Source, ImportOptions> files = new LinkedHashMap<>();
    waitingMaps.forEach(map -> files.put(map.source, map.options));
    List<GraphFile> layers = reader.readMaps(files, diagnostics, job);
    for (int k = 0; k < layers.size(); k++) {
      Waiting map = waitingMaps.get(k);
      if (map.options.nodeTable()) {
        nodeTables.add(layers.get(k));
      } else {
        graphs.add(map.index + k, layers.get(k));
      }
    }
  }

  private void openTable(Statement.Import line, Path path, boolean looped) {
    Span place = line.file().span();
    ImportOptions options = options(line.options(), place, true, false);
    Source source = SourceFiles.read(path, place, diagnostics);
    if (options.format().isEmpty() && reader.isModel(source, false)) {
      throw place.error(source.name() + " is a model, not a table of nodes", "leave out 'nodes'");
    }
    Waiting table = new Waiting(line, source, options, 0);
    if (!waitsAsMap(table, looped)) {
      waitingTables.add(table);
    }
  }

  /**
   * Reads the tables of nodes, which wait until the names in the rest of the model can tell their
   * column of ids.
   */
  void readTables(Supplier<List<Statement>> statements) {
    Set<String> known =
        waitingTables.isEmpty() ? Set.of() : knownNodes(new Statements(statements.get()));
    for (Waiting table : waitingTables) {
      attempt(() -> graphOfLine.put(table.line, read(table.source, table.options, known)));
    }
  }

  private void readLinkTable(Statement.Import line, Path path) {
    Span place = line.file().span();
    List<String> keys =
        line.table() == Statement.Import.Table.LINKS
            ? List.of("id", "from", "to", "format", "sheet", "separator")
            : List.of("format", "sheet", "separator");
    Options written = new Options("import " + line.table().word(), place, line.options(), keys);
    written.choice("format", List.of("csv", "tsv", "xlsx"));
    Source source = SourceFiles.read(path, place, diagnostics);
    linkTables.put(
        line,
        reader.readLinkTable(
            source, line.table(), options(line.options(), place, false, false), diagnostics, job));
  }

  private void attempt(Runnable reading) {
    try {
      reading.run();
    } catch (InputException e) {
      diagnostics.add(e);
      failed = true;
    }
  }

  private static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }

  Optional<ModelFile> model(Statement.Import line) {
    return Optional.ofNullable(modelOfLine.get(line));
  }

  List<ModelFile> models() {
    return List.copyOf(models.values());
  }

  /**
   * Returns what reports a model's faults, and knows which may follow from what could not be read.
   */
  Problems problems(Diagnostics sink, Job limit) {
    return new Problems(
        sink,
        unreadLines,
        failed || unreadLines.stream().anyMatch(Imports::mayDeclareAnything),
        limit);
  }

  /** An import or a loop may declare names that its own line does not show. */
  private static boolean mayDeclareAnything(String line) {
    return line.toLowerCase(Locale.ROOT).matches(".*(import|\\{|\\bfor\\b).*")
        && !line.matches("(?i)\\s*(plan|measure)\\b.*");
  }

  /** Returns the graph files of a model, but not those in a loop that made no pass. */
  ImportedGraphs graphs(Statements made) {
    Set<Statement.Import> reached = new HashSet<>(made.of(Statement.Import.class));
    Set<GraphFile> idle = Collections.newSetFromMap(new IdentityHashMap<>());
    graphOfLine.keySet().stream()
        .filter(line -> !reached.contains(line))
        .forEach(line -> idle.add(graphOfLine.get(line)));
    return new ImportedGraphs(
        graphs.stream().filter(graph -> !idle.contains(graph)).toList(),
        nodeTables.stream().filter(table -> !idle.contains(table)).toList(),
        linkTables.keySet().stream().filter(reached::contains).map(linkTables::get).toList());
  }

  ImportedGraphs all() {
    return new ImportedGraphs(graphs, nodeTables, List.copyOf(linkTables.values()));
  }

  GraphFile read(Source source, ImportOptions options, Set<String> known) {
    GraphFile graph = reader.read(source, options, known, diagnostics, job);
    (options.nodeTable() ? nodeTables : graphs).add(graph);
    return graph;
  }

  ImportOptions options(
      List<Attribute> attributes, Span place, boolean nodeTable, boolean settings) {
    return ImportOptions.of(attributes, place, reader.formats(), nodeTable, settings);
  }

  private static Path path(Path folder, Name file) {
    try {
      Path path = folder.resolve(file.text());
      // A model that was written on Windows has backslashes.
      return Files.exists(path) ? path : folder.resolve(file.text().replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw file.error(
          "this is no valid path here: " + e.getReason(), "rename the file, or use a UTF-8 locale");
    }
  }

  private Set<String> knownNodes(Statements statements) {
    Set<String> known = new HashSet<>();
    graphs.forEach(
        graph -> graph.nodes().forEach(node -> Collections.addAll(known, node.name(), node.id())));
    for (Statement.Links links : statements.of(Statement.Links.class)) {
      links.chain().forEach(hop -> Collections.addAll(known, hop.from().text(), hop.to().text()));
    }
    return known;
  }

  /** Returns what converted files say beside their nodes and links. They cannot import others. */
  List<Statement> embedded() {
    return graphs.stream()
        .flatMap(graph -> graph.statements().stream())
        .flatMap(text -> RelReader.read(text, diagnostics).stream())
        .filter(statement -> !(statement instanceof Statement.Import))
        .toList();
  }
}
