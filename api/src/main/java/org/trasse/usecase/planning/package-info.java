/** A planner's questions about a timetable: how full it is, and where a further train fits. */
package org.trasse.usecase.planning;
