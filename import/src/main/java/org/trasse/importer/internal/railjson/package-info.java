/**
 * Reads surveyed track from RailJSON, the format of the Open Source Railway Designer (OSRD).
 */
package org.trasse.importer.internal.railjson;
