/** The formats of general graph tools. */
@NullMarked
package relc.internal.importer.graph;

import org.jspecify.annotations.NullMarked;
