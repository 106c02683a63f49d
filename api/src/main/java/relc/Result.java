package relc;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each kind of result its equality: two are equal if they say the same. */
abstract class Result {
  /** Returns all that the result says, as values that have an equality of their own. */
  abstract List<?> content();

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Result result
        && getClass().isInstance(other)
        && content().equals(result.content());
  }

  @Override
  public int hashCode() {
    return content().hashCode();
  }
}
