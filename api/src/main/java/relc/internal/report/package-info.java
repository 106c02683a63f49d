/** One self-contained HTML page about a model. */
@NullMarked
package relc.internal.report;

import org.jspecify.annotations.NullMarked;
