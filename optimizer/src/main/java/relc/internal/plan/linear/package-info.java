/** Linear programs that are solved again after each change. */
@NullMarked
package relc.internal.plan.linear;

import org.jspecify.annotations.NullMarked;
