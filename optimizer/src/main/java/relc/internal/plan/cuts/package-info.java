/** The cuts that a measure fails by, and the sums over them that bound it. */
@NullMarked
package relc.internal.plan.cuts;

import org.jspecify.annotations.NullMarked;
