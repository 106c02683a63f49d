/** Writes models and tables in the forms that other programs, and relc itself, read. */
@NullMarked
package relc.internal.export;

import org.jspecify.annotations.NullMarked;
