/** Measures as numbers and as functions, on whichever back end is given. */
@NullMarked
package relc.internal.measure;

import org.jspecify.annotations.NullMarked;
