/** The calls that the commands and the Java API share. */
@NullMarked
package relc.internal.engine;

import org.jspecify.annotations.NullMarked;
