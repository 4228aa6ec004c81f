package org.trasse.importer.internal.timetablesapi;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.GermanConventions;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.model.InputException;

/** A change file ({@code fchg} or {@code rchg}) of the DB Timetables API: what departs from the plan at one station. */
public record ChangeFile(String station, List<Stop> stops) {
    /**
     * The changes to one stop of one trip.
     *
     * @param service the id of the planned service, or empty if the stop's id has another form
     * @param number the stop's number within the trip, from 1
     * @param name its category and number, which the API gives only for a train that is not in the plan
     */
    public record Stop(String where, String service, OptionalInt number, String name, Event arrival, Event departure) {
        /** A later record replaces the attributes that it has, and keeps the others. */
        public Stop updatedBy(Stop later) {
            return new Stop(
                    later.where,
                    service,
                    number,
                    name,
                    arrival.updatedBy(later.arrival),
                    departure.updatedBy(later.departure));
        }

        /** False for a record with nothing but messages. */
        public boolean saysAnything() {
            return arrival.saysAnything() || departure.saysAnything();
        }
    }

    /**
     * An arrival or a departure. What is null, the record does not give.
     *
     * @param time the changed time, {@code ct}
     * @param planned the planned time, {@code pt}
     * @param track the changed platform, {@code cp}; empty if that is taken back
     * @param cancelled whether the status {@code cs} is {@code c}; the status {@code p} revokes a cancellation
     * @param path the changed path, {@code cpth}: the stations before an arrival, or after a departure
     */
    public record Event(
            @Nullable Instant time,
            @Nullable Instant planned,
            @Nullable String track,
            @Nullable Boolean cancelled,
            @Nullable List<String> path) {
        public boolean isCancelled() {
            return Boolean.TRUE.equals(cancelled);
        }

        /** Whether it shows that the train does arrive, or depart. */
        public boolean takesPlace() {
            return !isCancelled() && saysAnything();
        }

        /** The changed time. In the hour that the clocks show twice, that which suits the expected time. */
        public Optional<Instant> timeNear(Instant expected) {
            return Optional.ofNullable(isCancelled() ? null : time)
                    .map(changed -> ClockChange.nearest(changed, expected));
        }

        /** The planned time, in the same way. */
        public Optional<Instant> plannedNear(Instant expected) {
            return Optional.ofNullable(planned).map(own -> ClockChange.nearest(own, expected));
        }

        private boolean saysAnything() {
            return time != null || track != null || cancelled != null || path != null;
        }

        private Event updatedBy(Event later) {
            return new Event(
                    PlanReader.first(later.time, time),
                    PlanReader.first(later.planned, planned),
                    PlanReader.first(later.track, track),
                    PlanReader.first(later.cancelled, cancelled),
                    PlanReader.first(later.path, path));
        }
    }

    public static ChangeFile read(SourceFile source) {
        PlanFile file = PlanFile.read(
                source, "a change file of the DB Timetables API, which is XML with <timetable station=\"...\">");
        var errors = new Errors();
        List<Stop> stops = new ArrayList<>();
        file.entries()
                .forEach(entry -> errors.check(() -> stops.add(new Stop(
                        entry.where(),
                        PlanReader.serviceId(entry.id()).findFirst().orElse(""),
                        PlanReader.stopNumber(entry.id()),
                        (entry.attribute("tl", "c") + " " + entry.attribute("tl", "n")).strip(),
                        event(entry, "ar"),
                        event(entry, "dp")))));
        errors.throwIfAny();
        return new ChangeFile(file.station(), stops);
    }

    private static Event event(PlanFile.Entry entry, String element) {
        Function<String, Optional<String>> given = name -> Optional.ofNullable(
                        entry.parts().getOrDefault(element, Map.of()).get(name))
                .map(String::strip);
        Function<String, Optional<String>> filled = name -> given.apply(name).filter(text -> !text.isEmpty());
        try {
            return new Event(
                    filled.apply("ct").map(PlanReader::time).orElse(null),
                    filled.apply("pt").map(PlanReader::time).orElse(null),
                    given.apply("cp").map(GermanConventions::track).orElse(null),
                    given.apply("cs").map("c"::equals).orElse(null),
                    given.apply("cpth")
                            .map(path -> PlanReader.list(path).toList())
                            .orElse(null));
        } catch (InputException e) {
            throw new InputException(
                    entry.where() + ": " + e.getMessage() + ". Correct it, or download the file again.", e);
        }
    }
}
