/** Runs blocks of samples on Apache Spark. */
@NullMarked
package relc.internal.spark;

import org.jspecify.annotations.NullMarked;
