package relc.internal.resolve;

import java.util.Optional;
import java.util.StringJoiner;
import relc.internal.syntax.Name;

/**
 * How to read a graph file. What is absent is found from the file's content.
 *
 * @param nodeTable whether the file is a table of nodes, named by the column {@code id}
 * @param flags whether the options come from the command line, which decides how a hint spells them
 */
public record ImportOptions(
    Optional<String> format,
    Optional<Boolean> directed,
    Optional<Boolean> merge,
    Optional<Name> from,
    Optional<Name> to,
    Optional<Name> id,
    boolean nodeTable,
    boolean flags) {

  /** Returns keys and values in turn as the user would write them. */
  public String spell(String... keysAndValues) {
    StringJoiner out = flags ? new StringJoiner(" ") : new StringJoiner(", ", "[", "]");
    for (int i = 0; i < keysAndValues.length; i += 2) {
      String value = Name.spell(keysAndValues[i + 1]);
      out.add(flags ? "--" + keysAndValues[i] + "=" + value : keysAndValues[i] + " = " + value);
    }
    return out.toString();
  }
}
