/** Finds where one more train fits into the reference timetable. */
package org.trasse.dispatch.slots;
