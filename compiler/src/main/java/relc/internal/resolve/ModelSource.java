package relc.internal.resolve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import relc.internal.model.Demand;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.model.Wireless;
import relc.internal.source.Diagnostic;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.SourceFiles;
import relc.internal.source.Span;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.RelReader;
import relc.internal.syntax.Statement;

/**
 * A model that has been read, with its imports, and can be resolved for any values of its params.
 */
public final class ModelSource {
  private final Source source;
  private final Statements statements;
  private final Imports imports;
  private final List<String> unreadLines = new ArrayList<>();
  private final List<Diagnostic> found;

  private ModelSource(
      Source source, List<Statement> statements, Path folder, Diagnostics diagnostics) {
    this.source = source;
    this.statements = new Statements(statements);
    for (Diagnostic diagnostic : diagnostics.all()) {
      Span span = diagnostic.span();
      if (span != null && diagnostic.severity() == Diagnostic.Severity.ERROR) {
        unreadLines.add(span.source().line(span.line()));
      }
    }
    this.imports = new Imports(this.statements.of(Statement.Import.class), folder, diagnostics);
    this.found = diagnostics.all();
  }

  /** Reads a {@code .rel} file, or a graph file of which {@code graph} makes a model. */
  public static ModelSource read(Path file, GraphModel graph) {
    Diagnostics diagnostics = new Diagnostics();
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".rel")) {
      return new ModelSource(
          new Source(file.toString(), ""), graph.statements(file), Path.of(""), diagnostics);
    }
    if (!graph.isPlain()) {
      throw new InputException(
          null,
          "--link-p, --node-p, --terminals and --ehc are for graph files, and "
              + file
              + " is a model",
          "write 'default link [p = ...]' or a measure in the model, or change a param with --set");
    }
    Source source = SourceFiles.read(file, null, diagnostics);
    return new ModelSource(
        source, RelReader.read(source, diagnostics), file.resolveSibling(""), diagnostics);
  }

  /** Reads the text of a model, whose imports are found relative to {@code folder}. */
  public static ModelSource parse(Source source, Path folder) {
    Diagnostics diagnostics = new Diagnostics();
    return new ModelSource(source, RelReader.read(source, diagnostics), folder, diagnostics);
  }

  /**
   * Returns the model, with other values for some params.
   *
   * @throws InputException with every error in the model and its imports
   */
  public Model resolve(Map<String, Arithmetic> overrides) {
    Diagnostics diagnostics = new Diagnostics();
    for (Diagnostic diagnostic : found) {
      diagnostics.add(diagnostic);
    }
    boolean unreadImport =
        imports.failed()
            || (!unreadLines.isEmpty()
                && unreadLines.stream()
                    .anyMatch(line -> line.toLowerCase(Locale.ROOT).contains("import")));
    Context context =
        Context.of(statements, overrides, new Problems(diagnostics, unreadLines, unreadImport));
    Map<String, Double> params = context.params().evaluateAll();
    context.each(Statement.TerminalSet.class, context.topology()::declareSet);
    imports.declare(context);
    NetworkResolver networks = new NetworkResolver(context);
    WirelessResolver radios = new WirelessResolver(context);
    radios.declareNodes();
    networks.declare();
    Wireless wireless = radios.declareLinks();
    Network network = networks.build();
    List<Measure> measures = new MeasureResolver(context).resolve();
    List<Plan> plans = new PlanResolver(context, network, measures).resolve();
    List<Demand> demands = DemandResolver.resolve(context);
    diagnostics.throwIfErrors();
    if (!wireless.isSampled()) {
      Warnings.add(network, diagnostics);
    }
    return new Model(
        source, network, params, measures, plans, demands, wireless, diagnostics.all());
  }
}
