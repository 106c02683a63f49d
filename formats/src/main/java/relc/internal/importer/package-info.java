/** Readers of graph files. */
@NullMarked
package relc.internal.importer;

import org.jspecify.annotations.NullMarked;
