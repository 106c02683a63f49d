/** Lower bounds on the loss from a measure's expression, for branch and bound. */
@NullMarked
package relc.internal.plan.bound;

import org.jspecify.annotations.NullMarked;
