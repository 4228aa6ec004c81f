package org.trasse.model.profile;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Relates an area's times, which are seconds since the midnight before its window, to the clocks of its timetable. */
public record AreaClock(LocalDate day, ZoneId zone) {
    private static final DateTimeFormatter DATE_AND_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    public Instant origin() {
        return day.atStartOfDay(zone).toInstant();
    }

    public int seconds(Instant instant) {
        return Math.toIntExact(Duration.between(origin(), instant).toSeconds());
    }

    public int seconds(LocalDateTime local) {
        return seconds(local.atZone(zone).toInstant());
    }

    public Instant instant(int seconds) {
        return origin().plusSeconds(seconds);
    }

    public LocalDateTime local(int seconds) {
        return LocalDateTime.ofInstant(origin().plusSeconds(seconds), zone);
    }

    /** The date and time, as in 2024-05-14 07:00:00. */
    public String text(int seconds) {
        return DATE_AND_TIME.format(local(seconds));
    }

    /** The time of day alone. */
    public String time(int seconds) {
        return DateTimeFormatter.ISO_LOCAL_TIME.format(local(seconds));
    }
}
