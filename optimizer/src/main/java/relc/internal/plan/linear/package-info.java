/** Linear programs that are solved many times over. */
@NullMarked
package relc.internal.plan.linear;

import org.jspecify.annotations.NullMarked;
