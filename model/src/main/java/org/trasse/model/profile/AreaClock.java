package org.trasse.model.profile;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;

/** Relates an area's times, which are seconds since the midnight before its window, to the clocks of its timetable. */
public record AreaClock(LocalDate day, ZoneId zone) {
    public Instant origin() {
        return day.atStartOfDay(zone).toInstant();
    }

    public int seconds(Instant instant) {
        return Math.toIntExact(Duration.between(origin(), instant).toSeconds());
    }

    public LocalDateTime local(int seconds) {
        return LocalDateTime.ofInstant(origin().plusSeconds(seconds), zone);
    }
}
