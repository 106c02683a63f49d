/** The zones into which breakers, switches and ties cut a network, and what a fault takes down. */
@NullMarked
package relc.internal.zone;

import org.jspecify.annotations.NullMarked;
