package org.trasse.model.timetable;

import java.time.ZoneId;
import java.util.List;

/** Published services, and the time zone whose clocks they follow. */
public record Timetable(ZoneId zone, List<Service> services) {
    public Timetable {
        services = List.copyOf(services);
    }
}
