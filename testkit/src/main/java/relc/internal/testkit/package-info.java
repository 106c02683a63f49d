/** Truth by brute force, and models to try it on. Only tests use this. */
@NullMarked
package relc.internal.testkit;

import org.jspecify.annotations.NullMarked;
