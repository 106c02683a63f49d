package relc.internal.resolve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import relc.internal.syntax.Statement;

/** The statements of a model, by kind. */
final class Statements {
  private final List<Statement> all;
  private final Map<Class<?>, List<?>> byKind = new HashMap<>();

  Statements(List<Statement> all) {
    this.all = all;
  }

  @SuppressWarnings("unchecked") // Each list is filed under the class of its elements.
  <T extends Statement> List<T> of(Class<T> kind) {
    return (List<T>)
        byKind.computeIfAbsent(kind, any -> all.stream().filter(kind::isInstance).toList());
  }

  boolean has(Class<? extends Statement> kind) {
    return !of(kind).isEmpty();
  }
}
