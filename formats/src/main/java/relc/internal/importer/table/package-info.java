/** Tables, edge lists, matrices and workbooks. */
@NullMarked
package relc.internal.importer.table;

import org.jspecify.annotations.NullMarked;
