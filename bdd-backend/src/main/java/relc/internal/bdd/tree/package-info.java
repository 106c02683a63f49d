/** Tables of likely states over a tree decomposition, for networks too wide for a frontier. */
@NullMarked
package relc.internal.bdd.tree;

import org.jspecify.annotations.NullMarked;
