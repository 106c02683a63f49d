/** Which components matter most to a measure. */
@NullMarked
package relc.internal.importance;

import org.jspecify.annotations.NullMarked;
