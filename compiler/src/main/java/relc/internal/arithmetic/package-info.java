/** The language's arithmetic: worked out, bounded, differentiated and written down. */
@NullMarked
package relc.internal.arithmetic;

import org.jspecify.annotations.NullMarked;
