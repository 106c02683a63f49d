/** The order in which to build a network's candidates. */
@NullMarked
package relc.internal.rank;

import org.jspecify.annotations.NullMarked;
