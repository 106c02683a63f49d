/**
 * The Java API of relc. Load or build a {@link relc.NetworkModel}, and hand it to an {@link
 * relc.Analyzer}. Nothing outside this package is public, whatever its modifiers say.
 */
@NullMarked
package relc;

import org.jspecify.annotations.NullMarked;
