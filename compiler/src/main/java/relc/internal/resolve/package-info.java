/** From the syntax tree to the model: names are looked up, and arithmetic is worked out. */
@NullMarked
package relc.internal.resolve;

import org.jspecify.annotations.NullMarked;
