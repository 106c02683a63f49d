/** Upgrade plans: what to buy with a budget. {@link relc.internal.plan.Planner} is the way in. */
@NullMarked
package relc.internal.plan;

import org.jspecify.annotations.NullMarked;
