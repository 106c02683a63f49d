/** The measures of a model over ranges of its params, or over time. */
@NullMarked
package relc.internal.sweep;

import org.jspecify.annotations.NullMarked;
