/** The sum-of-disjoint-products back end. */
@NullMarked
package relc.internal.sdp;

import org.jspecify.annotations.NullMarked;
