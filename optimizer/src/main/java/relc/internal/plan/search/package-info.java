/** The search for the best plan: heuristics, branch and bound, and branch and cut. */
@NullMarked
package relc.internal.plan.search;

import org.jspecify.annotations.NullMarked;
