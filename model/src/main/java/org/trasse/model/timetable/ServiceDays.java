package org.trasse.model.timetable;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Set;
import java.util.stream.Stream;

/** The days on which trips of a feed run: some days of the week within a period, and exceptions. */
public record ServiceDays(
        Set<DayOfWeek> weekdays, LocalDate first, LocalDate last, Set<LocalDate> added, Set<LocalDate> removed) {
    public ServiceDays {
        weekdays = Set.copyOf(weekdays);
        added = Set.copyOf(added);
        removed = Set.copyOf(removed);
    }

    public boolean include(LocalDate day) {
        return added.contains(day)
                || (weekdays.contains(day.getDayOfWeek())
                        && !day.isBefore(first)
                        && !day.isAfter(last)
                        && !removed.contains(day));
    }

    /** The days that it includes, but for those of its period that lie more than a year after the first. */
    public Stream<LocalDate> firstYear() {
        return Stream.concat(
                        added.stream(),
                        Stream.iterate(first, day -> !day.isAfter(last), day -> day.plusDays(1))
                                .limit(366))
                .distinct()
                .filter(this::include);
    }

    /** Days among which are the first and the last that it may include. */
    public Stream<LocalDate> extremes() {
        return Stream.concat(added.stream(), weekdays.isEmpty() ? Stream.empty() : Stream.of(first, last));
    }
}
