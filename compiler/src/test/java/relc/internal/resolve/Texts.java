package relc.internal.resolve;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import relc.internal.job.Job;
import relc.internal.model.Model;
import relc.internal.model.Quantity;
import relc.internal.model.Unit;
import relc.internal.source.Diagnostics;
import relc.internal.source.Source;
import relc.internal.syntax.Statement;

/** Models without imports, for the tests of this module. */
public final class Texts {
  private static final GraphReader NO_FILES =
      new GraphReader() {
        @Override
        public List<String> formats() {
          return List.of();
        }

        @Override
        public boolean isModel(Source source, boolean likely) {
          return true;
        }

        @Override
        public GraphFile read(
            Source source,
            ImportOptions options,
            Set<String> known,
            Diagnostics diagnostics,
            Job job) {
          throw new AssertionError("a model of this module imports " + source.name());
        }

        @Override
        public LinkTable readLinkTable(
            Source source,
            Statement.Import.Table kind,
            ImportOptions options,
            Diagnostics diagnostics,
            Job job) {
          throw new AssertionError("a model of this module imports " + source.name());
        }
      };

  private static final Dialect DIALECT =
      new Dialect(
          List.of(
              new Quantity("reliability", Quantity.Arguments.NODES, Unit.PROBABILITY, "hops"),
              new Quantity("ehc", Quantity.Arguments.NEAREST, Unit.HOPS)),
          NO_FILES);

  private Texts() {}

  public static Model model(String... lines) {
    return ModelSource.parse(new Source("m.rel", String.join("\n", lines)), Path.of(""), DIALECT)
        .resolve(Map.of());
  }

  static Model read(Path file) {
    return ModelSource.read(file, GraphModel.PLAIN, DIALECT, Job.unlimited()).resolve(Map.of());
  }
}
