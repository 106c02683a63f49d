/** Measures and plans as formulas to read and as code for other tools. */
@NullMarked
package relc.internal.emit;

import org.jspecify.annotations.NullMarked;
