/**
 * The model: what a {@code .rel} file or a graph file means, with every name and number resolved.
 */
@NullMarked
package relc.internal.model;

import org.jspecify.annotations.NullMarked;
