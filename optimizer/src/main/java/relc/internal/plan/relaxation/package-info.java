/** The linear relaxation of a plan, from the cut-set lower bounds of its measures. */
@NullMarked
package relc.internal.plan.relaxation;

import org.jspecify.annotations.NullMarked;
