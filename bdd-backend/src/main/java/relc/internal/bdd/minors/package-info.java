/** Bounds from two narrow minors of a network of any width. */
@NullMarked
package relc.internal.bdd.minors;

import org.jspecify.annotations.NullMarked;
