/** Fourth stage: a frontier expanded into a diagram, or streamed into a number. */
@NullMarked
package relc.internal.bdd.diagram;

import org.jspecify.annotations.NullMarked;
