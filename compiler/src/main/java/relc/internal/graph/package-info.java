/** Graphs in flat arrays, and the few linear-time algorithms that the back ends share. */
@NullMarked
package relc.internal.graph;

import org.jspecify.annotations.NullMarked;
