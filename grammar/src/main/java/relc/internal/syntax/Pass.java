package relc.internal.syntax;

import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Indexes;

/**
 * One pass through the loops around a statement.
 *
 * @param whole works out what stands between the braces of a name
 */
public record Pass(@Nullable Indexes indexes, ToLongFunction<Arithmetic> whole) {}
