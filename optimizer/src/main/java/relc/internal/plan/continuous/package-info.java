/** How far to take each continuous upgrade, once the picks are made. */
@NullMarked
package relc.internal.plan.continuous;

import org.jspecify.annotations.NullMarked;
