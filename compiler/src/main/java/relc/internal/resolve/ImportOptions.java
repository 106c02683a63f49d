package relc.internal.resolve;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import relc.internal.model.Lists;
import relc.internal.source.Setting;
import relc.internal.source.Span;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;

/**
 * How to read a graph file. What is absent is found from the file's content.
 *
 * @param given the options by name; a switch is "true" or "false"
 * @param nodeTable whether the file is a table of nodes, named by the column {@code id}
 * @param settings whether the options are the caller's settings, and not those of an import, which
 *     decides how a hint spells them
 */
public record ImportOptions(Map<String, Name> given, boolean nodeTable, boolean settings) {
  /** The options that are a setting of their own; the others are values of {@link Setting#READ}. */
  private static final List<String> SETTINGS =
      List.of("format", "directed", "merge", "from", "to", "id", "sheet");

  private static final List<String> OTHERS =
      List.of("separator", "parallel", "hop_limits", "layer", "all", "snap", "split", "one_way");
  static final List<String> OF_LINKS = Lists.concat(SETTINGS, OTHERS);
  private static final List<String> OF_NODES = List.of("format", "id", "sheet", "separator");
  private static final List<String> SWITCHES =
      List.of("directed", "merge", "hop_limits", "all", "split");

  static ImportOptions of(
      List<Attribute> attributes,
      Span place,
      List<String> formats,
      boolean nodeTable,
      boolean settings) {
    Options options =
        new Options(
            nodeTable ? "import nodes" : "import",
            place,
            attributes,
            nodeTable ? OF_NODES : OF_LINKS);
    options.choice("format", formats);
    SWITCHES.forEach(options::flag);
    Map<String, Name> given = new LinkedHashMap<>();
    OF_LINKS.forEach(key -> options.word(key).ifPresent(value -> given.put(key, value)));
    return new ImportOptions(Collections.unmodifiableMap(given), nodeTable, settings);
  }

  /** Returns the setting that gives an option. */
  static Setting settingOf(String key) {
    return SETTINGS.contains(key) ? Setting.valueOf(key.toUpperCase(Locale.ROOT)) : Setting.READ;
  }

  public ImportOptions without(String key) {
    Map<String, Name> rest = new LinkedHashMap<>(given);
    rest.remove(key);
    return new ImportOptions(Collections.unmodifiableMap(rest), nodeTable, settings);
  }

  public Optional<Name> word(String key) {
    return Optional.ofNullable(given.get(key));
  }

  public Optional<Boolean> flag(String key) {
    return word(key).map(value -> value.key().equals("true"));
  }

  public Optional<String> format() {
    return word("format").map(Name::key);
  }

  public boolean isFormat(String keyword) {
    return format().filter(keyword::equals).isPresent();
  }

  /** Returns the options {@code from} and {@code to}, if both are given. */
  public Optional<List<Name>> ends() {
    return from().flatMap(from -> to().map(to -> List.of(from, to)));
  }

  public Optional<Boolean> directed() {
    return flag("directed");
  }

  public Optional<Boolean> merge() {
    return flag("merge");
  }

  public Optional<Name> from() {
    return word("from");
  }

  public Optional<Name> to() {
    return word("to");
  }

  public Optional<Name> id() {
    return word("id");
  }

  /** Returns keys and values in turn as the user would write them. */
  public String spell(String... keysAndValues) {
    return spell(settings, keysAndValues);
  }

  static String spell(boolean settings, String... keysAndValues) {
    StringJoiner out = settings ? new StringJoiner(" ") : new StringJoiner(", ", "[", "]");
    for (int i = 0; i < keysAndValues.length; i += 2) {
      String key = keysAndValues[i];
      String value =
          keysAndValues[i + 1].matches("\\d+\\.\\d+")
              ? keysAndValues[i + 1]
              : Name.spell(keysAndValues[i + 1]);
      out.add(
          !settings
              ? key + " = " + value
              : SETTINGS.contains(key)
                  ? settingOf(key) + "=" + value
                  : Setting.READ.with(key + "=" + value));
    }
    return out.toString();
  }
}
