/** What a measure means: the facts of its quantity, its failure laws, and its compiled form. */
@NullMarked
package relc.internal.definition;

import org.jspecify.annotations.NullMarked;
