/** The formats of tools for one kind of network. */
@NullMarked
package relc.internal.importer.domain;

import org.jspecify.annotations.NullMarked;
