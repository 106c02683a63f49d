/** The {@code relc} command. */
@NullMarked
package relc.internal.cli;

import org.jspecify.annotations.NullMarked;
