/** Carries out the changes of a variant on lines, on surveyed track and on a timetable. */
package org.trasse.preprocess.internal.variant;
