/** Numbers as people read them, and files written whole or not at all. */
@NullMarked
package relc.internal.output;

import org.jspecify.annotations.NullMarked;
