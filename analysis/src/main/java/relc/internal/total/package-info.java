/** Families of measures, and arithmetic on measures. */
@NullMarked
package relc.internal.total;

import org.jspecify.annotations.NullMarked;
