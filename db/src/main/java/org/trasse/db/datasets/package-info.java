/**
 * Imported infrastructure, timetables and rolling stock. Each import is an immutable version, known by the hash of its
 * files.
 */
package org.trasse.db.datasets;
