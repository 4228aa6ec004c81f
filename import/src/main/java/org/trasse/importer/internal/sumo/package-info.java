/**
 * Writes a plan on surveyed track as a simulation for Eclipse SUMO, which then drives the trains by its own physics and
 * signalling.
 */
package org.trasse.importer.internal.sumo;
