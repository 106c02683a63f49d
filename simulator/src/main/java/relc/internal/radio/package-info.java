/** Random deployments, and the links that a radio makes in each. */
@NullMarked
package relc.internal.radio;

import org.jspecify.annotations.NullMarked;
