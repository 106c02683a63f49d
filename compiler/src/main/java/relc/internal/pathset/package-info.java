/** Searches that find one path set: components whose working makes an event hold. */
@NullMarked
package relc.internal.pathset;

import org.jspecify.annotations.NullMarked;
