/**
 * Reads the trains of a GTFS feed.
 */
package org.trasse.importer.internal.gtfs;
