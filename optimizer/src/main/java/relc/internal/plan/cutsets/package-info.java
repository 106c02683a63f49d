/**
 * The likely minimal cut sets of a measure, and the lower bound on its unreliability that they
 * give. A measure asks about one <em>event</em>, or about one for each row of its families.
 */
@NullMarked
package relc.internal.plan.cutsets;

import org.jspecify.annotations.NullMarked;
