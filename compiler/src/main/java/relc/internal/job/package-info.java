/** The threads, time and memory that one piece of work may use. */
@NullMarked
package relc.internal.job;

import org.jspecify.annotations.NullMarked;
