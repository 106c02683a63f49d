/** First stage: a plan as an optimisation problem. */
@NullMarked
package relc.internal.plan.problem;

import org.jspecify.annotations.NullMarked;
