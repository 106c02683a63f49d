package relc;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import relc.internal.engine.Engine;
import relc.internal.export.RelWriter;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.resolve.GraphModel;
import relc.internal.resolve.ModelSource;
import relc.internal.source.Source;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.RelReader;

/** A network with its measures and plans. It is immutable. */
public final class NetworkModel {
  private final ModelSource source;
  private final Map<String, Arithmetic> overrides;
  private final Model model;

  private NetworkModel(ModelSource source, Map<String, Arithmetic> overrides) {
    this.source = source;
    this.overrides = overrides;
    this.model = source.resolve(overrides);
  }

  /**
   * Reads a {@code .rel} file, or a graph file, which gets the one measure {@code R =
   * reliability(all)}.
   *
   * @throws RelcException with every error in the file
   */
  public static NetworkModel load(Path file) {
    return read(() -> ModelSource.read(file, GraphModel.PLAIN, Engine.DIALECT, Job.unlimited()));
  }

  /**
   * Reads the text of a model, whose imports are found from the working directory.
   *
   * @throws RelcException with every error in the text
   */
  public static NetworkModel parse(String text) {
    return parse(text, Path.of(""));
  }

  static NetworkModel parse(String text, Path folder) {
    return read(() -> ModelSource.parse(new Source("model", text), folder, Engine.DIALECT));
  }

  /** Starts an empty model. */
  public static ModelBuilder builder() {
    return new ModelBuilder();
  }

  private static NetworkModel read(Supplier<ModelSource> reader) {
    return RelcException.guard(
        () -> Job.unlimited().withDeepStack(() -> new NetworkModel(reader.get(), Map.of())));
  }

  /**
   * Returns this model with another value for a param.
   *
   * @throws RelcException if there is no such param, or the value puts something out of range
   */
  public NetworkModel withParam(String name, double value) {
    return RelcException.guard(
        () -> {
          Map<String, Arithmetic> changed = new HashMap<>(overrides);
          changed.put(name, RelReader.arithmetic(new Source(name, ModelBuilder.number(value))));
          return new NetworkModel(source, changed);
        });
  }

  /** Returns the names of the nodes. */
  public List<String> nodes() {
    return model.network().nodes().stream().map(Component::name).toList();
  }

  /** Returns the names of the links. */
  public List<String> links() {
    return model.network().links().stream().map(Component::name).toList();
  }

  /** Returns the names of the measures. */
  public List<String> measures() {
    return model.measures().stream().map(Measure::name).toList();
  }

  /** Returns the names of the plans. */
  public List<String> plans() {
    return model.plans().stream().map(Plan::name).toList();
  }

  /** Returns the warnings and notes from reading the model. */
  public List<Message> messages() {
    return Message.of(model.remarks(), MethodNames.USUAL);
  }

  /** Returns the model as one {@code .rel} text, with its imports and params worked out. */
  public String toRel() {
    return RelcException.guard(() -> RelWriter.write(model));
  }

  ModelSource source() {
    return source;
  }

  Map<String, Arithmetic> overrides() {
    return overrides;
  }

  Model model() {
    return model;
  }

  List<Measure> only(String measure) {
    return List.of(model.measure(measure));
  }
}
