/** Second stage: the order in which a kernel is decided, and what that will cost. */
@NullMarked
package relc.internal.bdd.order;

import org.jspecify.annotations.NullMarked;
