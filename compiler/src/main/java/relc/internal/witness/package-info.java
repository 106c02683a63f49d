/** Searches that find one working set of components for an event. */
@NullMarked
package relc.internal.witness;

import org.jspecify.annotations.NullMarked;
