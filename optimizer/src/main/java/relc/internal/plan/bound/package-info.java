/** What no plan of a branch can beat. */
@NullMarked
package relc.internal.plan.bound;

import org.jspecify.annotations.NullMarked;
