/** The reliability polynomial: exact counts of the working and the failed states by their size. */
@NullMarked
package relc.internal.polynomial;

import org.jspecify.annotations.NullMarked;
