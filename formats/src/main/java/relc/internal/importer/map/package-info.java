/** Networks from maps. Only this package and the reader of GeoJSON load JTS. */
@NullMarked
package relc.internal.importer.map;

import org.jspecify.annotations.NullMarked;
