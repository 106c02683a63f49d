package relc;

import org.jspecify.annotations.Nullable;
import relc.internal.source.Setting;

/** Writes the settings that a message mentions as the Java API has them. */
enum MethodNames implements Setting.Spelling {
  USUAL,
  /** For {@link Analyzer#simulate}, which takes its samples as an argument. */
  IN_SIMULATE;

  /** The spelling that replaces this one in a process that serves another language. */
  static volatile Setting.@Nullable Spelling client;

  @Override
  public String of(Setting setting, @Nullable String value) {
    Setting.Spelling other = client;
    return other == null ? inJava(setting, value) : other.of(setting, value);
  }

  String inJava(Setting setting, @Nullable String value) {
    return switch (setting) {
      case TIMEOUT -> call("Analyzer.withTimeout", value);
      case TOLERANCE -> call("Analyzer.withTolerance", value);
      case SAMPLES ->
          this == USUAL ? call("Analyzer.withSamples", value) : argument("samples", value);
      case BEST -> "Analyzer.withBestEffort";
      case SET -> "NetworkModel.withParam";
      case VARY -> "Analyzer.sweep";
      case MEASURE -> "the argument 'measure'";
      case ORDER -> argument("order", value);
      case CLASS -> value == null ? "the argument 'name'" : "emit(target, \"" + value + "\")";
      case PACKAGE -> "emit(target, \"" + (value == null ? "org.example" : value) + ".Backbone\")";
      case MEMORY -> "its option -Xmx";
      case TERMINALS -> "the terminals of ModelBuilder.hopCount";
      case DIRECTED, FORMAT, FROM, ID, MERGE, SHEET, TO ->
          "an import with " + argument(setting.key(), value);
      case READ -> "an import with " + (value == null ? "options" : value);
      case LINK_P -> defaults("link", value);
      case NODE_P -> defaults("node", value);
      default -> Setting.PLAIN.of(setting, value);
    };
  }

  private static String call(String method, @Nullable String value) {
    return value == null ? method : method + "(" + value + ")";
  }

  private static String argument(String name, @Nullable String value) {
    return value == null ? name : name + " = " + value;
  }

  /** A graph file that is loaded alone takes no options, so it must be imported into a model. */
  private static String defaults(String kind, @Nullable String value) {
    String p = value == null ? "..." : value.replaceAll("^'|'$", "");
    return "ModelBuilder.importFile and add(\"default " + kind + " [p = " + p + "]\")";
  }
}
