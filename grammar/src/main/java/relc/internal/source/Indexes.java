package relc.internal.source;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The values of the loops around a statement, as a chain from the innermost. */
public record Indexes(String name, long value, @Nullable Indexes outer) {
  public OptionalLong of(String index) {
    return name.equals(index)
        ? OptionalLong.of(value)
        : outer == null ? OptionalLong.empty() : outer.of(index);
  }

  @Override
  public String toString() {
    return (outer == null ? "" : outer + ", ") + name + " = " + value;
  }
}
