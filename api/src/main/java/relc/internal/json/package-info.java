/** Writes JSON, for the commands and for the report. */
@NullMarked
package relc.internal.json;

import org.jspecify.annotations.NullMarked;
