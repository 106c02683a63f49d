/** Rows of numbers as SVG charts and as CSV. */
@NullMarked
package relc.internal.chart;

import org.jspecify.annotations.NullMarked;
