/**
 * Reads surveyed track from OpenStreetMap, as PBF or as XML. A file is streamed twice, for its ways and then for their
 * nodes, and only the railway is kept.
 */
package org.trasse.importer.internal.osm;
