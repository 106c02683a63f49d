/** Builds a loop-free routing DAG toward a sink from a network of two-way links. */
@NullMarked
package relc.internal.route;

import org.jspecify.annotations.NullMarked;
