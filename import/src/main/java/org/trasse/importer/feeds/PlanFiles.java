package org.trasse.importer.feeds;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.GermanConventions;

/** A source of the plan files of the DB Timetables API. */
public interface PlanFiles {
    /**
     * The files that there are for the hours between two instants.
     *
     * @param missing is told of each that there is not, in a sentence
     */
    List<Answer> between(Instant from, Instant to, Consumer<String> missing) throws InterruptedException;

    /** The date and hour by which the API knows each file of that time. The hour that the clocks show twice has one file. */
    static List<String> hours(Instant from, Instant to) {
        return Stream.iterate(from.truncatedTo(ChronoUnit.HOURS), to::isAfter, hour -> hour.plus(Duration.ofHours(1)))
                .map(DateTimeFormatter.ofPattern("uuMMdd-HH", Locale.ROOT).withZone(GermanConventions.GERMANY)::format)
                .distinct()
                .toList();
    }
}
