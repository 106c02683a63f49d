/** Minimal cut sets, read from a diagram. */
@NullMarked
package relc.internal.bdd.cuts;

import org.jspecify.annotations.NullMarked;
