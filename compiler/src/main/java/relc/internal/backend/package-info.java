/** What a back end is asked, and what it answers. */
@NullMarked
package relc.internal.backend;

import org.jspecify.annotations.NullMarked;
