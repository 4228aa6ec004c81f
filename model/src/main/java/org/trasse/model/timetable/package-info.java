/**
 * Published timetables, whatever their format: dated services with their calls, and feeds whose trips repeat by a
 * calendar.
 */
package org.trasse.model.timetable;
