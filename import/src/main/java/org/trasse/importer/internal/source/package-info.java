/**
 * What all readers are built from: files and archives in any usual encoding, tables, JSON and YAML values, dates, and
 * errors that name the file, line and column.
 */
package org.trasse.importer.internal.source;
