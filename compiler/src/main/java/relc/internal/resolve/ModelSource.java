package relc.internal.resolve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import relc.internal.job.Job;
import relc.internal.model.Demand;
import relc.internal.model.Lists;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.model.Uncertain;
import relc.internal.model.Wireless;
import relc.internal.source.Diagnostic;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.source.Source;
import relc.internal.source.SourceFiles;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/**
 * A model that has been read, with its imports, and can be resolved for any values of its params.
 */
public final class ModelSource {
  private final Source source;
  private final List<Statement> statements;
  private final Imports imports;
  private final Dialect dialect;
  private final boolean graphFile;

  private final List<Diagnostic> found;

  private ModelSource(
      Source source,
      List<Statement> statements,
      Imports imports,
      Dialect dialect,
      boolean graphFile,
      List<Diagnostic> found) {
    this.dialect = dialect;
    this.source = source;
    this.statements = statements;
    this.imports = imports;
    this.graphFile = graphFile;
    this.found = found;
  }

  /**
   * Reads a model, or a graph file of which {@code graph} makes a model. The content tells which it
   * is.
   */
  public static ModelSource read(Path file, GraphModel graph, Dialect dialect, Job job) {
    Diagnostics diagnostics = new Diagnostics();
    Source source = SourceFiles.read(file, null, diagnostics);

    if (graph.options().containsKey("format")
        || !dialect.files().isModel(source, isNamedModel(file))) {
      Imports imports = new Imports(dialect.files(), diagnostics, job);
      try {
        imports.read(source, graph.importOptions(imports), Set.of());
      } catch (InputException e) {
        diagnostics.add(e);
        diagnostics.throwIfErrors();
      }
      List<Statement> statements = graph.statements(imports.embedded());
      return new ModelSource(source, statements, imports, dialect, true, diagnostics.all());
    }
    if (!graph.given().isEmpty()) {
      throw new InputException(
          null,
          graph.given().stream().map(Setting::toString).collect(Collectors.joining(", "))
              + (graph.given().size() == 1 ? " is" : " are")
              + " for graph files, and "
              + file
              + " is a model",
          "write 'default link [p = ...]', a measure or an import's options in the model, or change a param with "
              + Setting.SET);
    }
    return parse(source, file.resolveSibling(""), dialect, diagnostics, job);
  }

  static boolean isNamedModel(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".rel");
  }

  /** Reads the text of a model, whose imports are found relative to {@code folder}. */
  public static ModelSource parse(Source source, Path folder, Dialect dialect) {
    return parse(source, folder, dialect, Job.unlimited());
  }

  public static ModelSource parse(Source source, Path folder, Dialect dialect, Job job) {
    return parse(source, folder, dialect, new Diagnostics(), job);
  }

  private static ModelSource parse(
      Source source, Path folder, Dialect dialect, Diagnostics diagnostics, Job job) {
    Imports imports = new Imports(dialect.files(), diagnostics, job);
    List<Statement> written = imports.parse(source, folder);
    imports.readTables(
        () -> {
          Problems unheard = imports.problems(new Diagnostics(), job);
          return unheard.attempt(
              () -> Unrolling.of(written, imports, new Params(Map.of(), unheard), unheard),
              written);
        });
    boolean ownDemands =
        hasDemands(written)
            || imports.models().stream().anyMatch(model -> hasDemands(model.statements()));
    List<Statement> statements = new ArrayList<>(written);
    for (Statement statement : imports.embedded()) {
      if (!GraphModel.isQuestion(statement)
          && !(ownDemands && statement instanceof Statement.DemandLine)) {
        statements.add(statement);
      }
    }
    return new ModelSource(source, statements, imports, dialect, false, diagnostics.all());
  }

  private static boolean hasDemands(List<Statement> statements) {
    return Statement.written(statements).anyMatch(Statement.DemandLine.class::isInstance);
  }

  /** Returns the paths that were read: the file itself, and its imports. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>(List.of(Path.of(source.name())));
    imports.models().forEach(model -> files.add(Path.of(model.source().name())));
    imports().forEach(file -> files.add(Path.of(file.file())));
    return files;
  }

  /**
   * A graph file has nowhere to declare a param, so this declares those of the given ones that its
   * defaults use. A model is returned as it is.
   */
  public ModelSource withParams(Map<String, Arithmetic> values) {
    if (!graphFile) {
      return this;
    }
    List<Statement> all = new ArrayList<>(statements);
    List<Attribute> defaults = new ArrayList<>();
    new Statements(statements)
        .of(Statement.Defaults.class)
        .forEach(line -> defaults.addAll(line.attributes()));
    values.forEach(
        (name, value) -> {
          if (defaults.stream().anyMatch(attribute -> attribute.value().uses(name))) {
            all.add(new Statement.Param(new Name(name, true, value.span()), value));
          }
        });
    return new ModelSource(source, all, imports, dialect, true, found);
  }

  /**
   * Returns a graph file in which nothing can fail with links that can, and anything else as it is.
   */
  public ModelSource withFailingLinks(Map<String, Arithmetic> overrides, Job job) {
    if (!graphFile || resolve(overrides, job).network().canFail()) {
      return this;
    }
    Statement failing = GraphModel.defaults(Setting.LINK_P, "0.5");
    Diagnostic note =
        Diagnostic.note(null, "the links count as able to fail, and the nodes as perfect");
    return new ModelSource(
        source,
        Lists.concat(statements, List.of(failing)),
        imports,
        dialect,
        true,
        Lists.concat(found, List.of(note)));
  }

  /** Returns what an editor shows of the model, which need not be free of errors. */
  public Outline outline(Job job) {
    Optional<Context> context = Optional.empty();
    try {
      context = Optional.of(context(Map.of(), job, asWritten -> {}));
      Model model = model(context.get()).model();
      return new Outline(context, Optional.of(model), model.remarks());
    } catch (InputException e) {
      return new Outline(context, Optional.empty(), e.diagnostics());
    }
  }

  /** Returns what reading did to each imported file. */
  public List<GraphFile.Summary> imports() {
    return imports.all().summaries();
  }

  /** As {@link #resolve(Map, Job)}, with no limit of time. */
  public Model resolve(Map<String, Arithmetic> overrides) {
    return resolve(overrides, Job.unlimited());
  }

  /**
   * Returns the model, with other values for some params.
   *
   * @throws InputException with every error in the model and its imports
   */
  public Model resolve(Map<String, Arithmetic> overrides, Job job) {
    return resolve(overrides, job, asWritten -> {}).model();
  }

  /**
   * A model, and how it was made.
   *
   * @param measures resolves the measures again, for the params as they then are
   */
  record Resolved(Model model, Context context, Supplier<List<Measure>> measures) {}

  /** Lets {@code setting} change the params before any is used. */
  Resolved resolve(Map<String, Arithmetic> overrides, Job job, Consumer<Params> setting) {
    return model(context(overrides, job, setting));
  }

  private Context context(Map<String, Arithmetic> overrides, Job job, Consumer<Params> setting) {
    Diagnostics diagnostics = new Diagnostics();
    found.forEach(diagnostics::add);
    Problems problems = imports.problems(diagnostics, job);
    Params values = new Params(overrides, problems);
    setting.accept(values);
    try {
      return new Context(
          new Statements(Unrolling.of(statements, imports, values, problems)), values, problems);
    } catch (InputException e) {
      diagnostics.add(e);
      throw new InputException(diagnostics.all());
    }
  }

  private Resolved model(Context context) {
    Diagnostics diagnostics = context.diagnostics;
    ImportedGraphs graphs = imports.graphs(context.statements);
    Params values = context.params;
    Map<String, Double> params = values.serving(Params.Use.OTHER, values::evaluateAll);
    context.each(Statement.TerminalSet.class, context.topology::declareSet);
    context.each(
        Statement.AttributeNames.class, line -> line.names().forEach(context.attributes::declare));
    List<Demand.Pair> imported = graphs.declare(context);
    List<Draft> importedNodes = List.copyOf(context.topology.nodes);
    NetworkResolver networks = new NetworkResolver(context, graphs);
    WirelessResolver radios = new WirelessResolver(context);
    radios.declareNodes();
    networks.declare();
    Wireless wireless = radios.declareLinks();
    Network network = networks.build();
    Uncertain uncertain =
        new Uncertain(values.uncertain(), context.laws.errorFactors(context, network));
    values.serve(Params.Use.QUESTIONS);
    List<Demand> demands = DemandResolver.resolve(context, imported, importedNodes);
    Function<List<Demand>, MeasureResolver> asking =
        volumes -> new MeasureResolver(context, dialect.quantities(), network, volumes);
    MeasureResolver questions = asking.apply(demands);
    List<Measure> measures = questions.resolve();
    values.serve(Params.Use.OTHER);
    List<Plan> plans = new PlanResolver(context, network, measures, questions).resolve();

    String title = ReaderWords.title(context, source);

    diagnostics.throwIfErrors();
    if (!graphs.summaries().isEmpty()) {
      ColumnWarnings columns = new ColumnWarnings(context, graphFile);
      columns.add(graphs.summaries());
      graphs.hopLimit().ifPresent(place -> columns.hopLimit(place, measures));
    }
    if (!wireless.isSampled()) {
      new Warnings(network, context, graphs, graphFile).add();
      ZoneWarnings.add(network, measures, diagnostics);
    }
    List<Diagnostic> remarks = diagnostics.all();
    Model model =
        new Model(
            source, title, network, params, measures, plans, demands, wireless, uncertain, remarks);
    return new Resolved(
        model,
        context,
        () -> asking.apply(DemandResolver.resolve(context, imported, importedNodes)).resolve());
  }
}
