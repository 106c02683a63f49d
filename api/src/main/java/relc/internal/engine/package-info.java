/** What the command line and the Java API share: the one place that names the back ends. */
@NullMarked
package relc.internal.engine;

import org.jspecify.annotations.NullMarked;
