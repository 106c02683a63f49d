/** Hop counts and hop limits. */
@NullMarked
package relc.internal.bdd.hops;

import org.jspecify.annotations.NullMarked;
