/** The search for the picks, and its proof. */
@NullMarked
package relc.internal.plan.search;

import org.jspecify.annotations.NullMarked;
