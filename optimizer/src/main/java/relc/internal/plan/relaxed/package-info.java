/** The linear relaxation of a plan. */
@NullMarked
package relc.internal.plan.relaxed;

import org.jspecify.annotations.NullMarked;
