/** The chance that a packet crosses a routing DAG, by flooding or by unicast. */
@NullMarked
package relc.internal.routing;

import org.jspecify.annotations.NullMarked;
