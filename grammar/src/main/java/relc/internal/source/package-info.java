/** Source texts, places in them, and the diagnostics that point there. */
@NullMarked
package relc.internal.source;

import org.jspecify.annotations.NullMarked;
