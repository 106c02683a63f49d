/** Node-link JSON and GeoJSON. */
@NullMarked
package relc.internal.importer.json;

import org.jspecify.annotations.NullMarked;
