package relc.internal.export;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import relc.internal.model.Model;

/** The formats in which a model can be written, and read back to the same results. */
public enum OutputFormat {
  REL,
  GRAPHML,
  DOT;

  /** Returns the format that a file's extension stands for. */
  public static Optional<OutputFormat> of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "rel" -> Optional.of(REL);
      case "graphml", "xml" -> Optional.of(GRAPHML);
      case "dot", "gv" -> Optional.of(DOT);
      default -> Optional.empty();
    };
  }

  public String write(Model model) {
    return switch (this) {
      case REL -> RelWriter.write(model);
      case GRAPHML -> GraphmlWriter.write(model);
      case DOT -> DotWriter.write(model);
    };
  }
}
