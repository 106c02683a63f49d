/** Small blocks that are too dense for any order. */
@NullMarked
package relc.internal.bdd.dense;

import org.jspecify.annotations.NullMarked;
