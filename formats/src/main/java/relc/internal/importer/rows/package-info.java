/** What all readers share: the rows that they find, and the rules for them. */
@NullMarked
package relc.internal.importer.rows;

import org.jspecify.annotations.NullMarked;
