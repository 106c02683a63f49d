package relc.internal.resolve;

import java.util.ArrayList;
import java.util.List;
import relc.internal.syntax.Statement;

/** The statements of a model, by kind. */
final class Statements {
  private final List<Statement> all;

  Statements(List<Statement> all) {
    this.all = all;
  }

  <T extends Statement> List<T> of(Class<T> kind) {
    List<T> found = new ArrayList<>();
    for (Statement statement : all) {
      if (kind.isInstance(statement)) {
        found.add(kind.cast(statement));
      }
    }
    return found;
  }
}
