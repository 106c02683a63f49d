/** Benchmarks. Each prints ratios that were taken in one run. */
@NullMarked
package relc.internal.bench;

import org.jspecify.annotations.NullMarked;
