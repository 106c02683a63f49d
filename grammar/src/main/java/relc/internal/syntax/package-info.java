/** The syntax tree of the {@code .rel} language, and the reader that makes it. */
@NullMarked
package relc.internal.syntax;

import org.jspecify.annotations.NullMarked;
