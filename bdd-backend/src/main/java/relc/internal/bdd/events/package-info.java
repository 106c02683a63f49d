/** Events beyond connection: gates, limits on length, and flows. */
@NullMarked
package relc.internal.bdd.events;

import org.jspecify.annotations.NullMarked;
