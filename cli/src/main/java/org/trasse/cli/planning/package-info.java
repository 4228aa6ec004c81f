/** The commands for a planner's questions: how full the timetable is, where a train fits, and what a variant is worth. */
package org.trasse.cli.planning;
