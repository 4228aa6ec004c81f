/**
 * Reads and writes Trasse's own tables, which describe a whole railway or override another source.
 */
package org.trasse.importer.internal.tables;
