/**
 * GTFS Realtime: reads trip updates and vehicle positions, and writes trip updates.
 */
package org.trasse.importer.internal.realtime;
