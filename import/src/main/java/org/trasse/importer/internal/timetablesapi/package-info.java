/**
 * Reads the plan files and change files of DB's Timetables API.
 */
package org.trasse.importer.internal.timetablesapi;
