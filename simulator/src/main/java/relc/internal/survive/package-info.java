/** How much traffic survives the failure of a region (Rak 2015). */
@NullMarked
package relc.internal.survive;

import org.jspecify.annotations.NullMarked;
