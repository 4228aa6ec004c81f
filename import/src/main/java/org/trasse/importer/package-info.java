/**
 * Reads users' files, and writes those that Trasse exports. {@link org.trasse.importer.Importer} recognises the format
 * of infrastructure, timetables and rolling stock, and stores them as versions. Each format has a package under {@code
 * internal}.
 */
package org.trasse.importer;
