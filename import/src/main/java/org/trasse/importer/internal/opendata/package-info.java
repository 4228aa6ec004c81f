/**
 * Reads Deutsche Bahn's open infrastructure tables: operating points, line sections, stops and platforms.
 */
package org.trasse.importer.internal.opendata;
