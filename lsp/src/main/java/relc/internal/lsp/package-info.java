/** The language server: what the parser and the resolver know, in the terms of the protocol. */
@NullMarked
package relc.internal.lsp;

import org.jspecify.annotations.NullMarked;
