/**
 * Fits a conflict-free reference timetable to the published one.
 */
package org.trasse.dispatch.timetable;
