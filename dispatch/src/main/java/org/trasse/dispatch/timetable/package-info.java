/**
 * Fits a conflict-free reference timetable to the published one, and compares times with it.
 */
package org.trasse.dispatch.timetable;
