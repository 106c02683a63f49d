/**
 * The constants that were set by measurement. They change the time taken, and never the guarantee.
 */
@NullMarked
package relc.internal.bdd.tuning;

import org.jspecify.annotations.NullMarked;
