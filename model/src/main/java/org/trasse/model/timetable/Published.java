package org.trasse.model.timetable;

import java.util.Optional;

/** The services of a time window, and the GTFS feed that they are from, if they are. Reports name trips and stops in its terms. */
public record Published(Timetable timetable, Optional<Feed> feed) {}
