package org.trasse.importer.internal.timetablesapi;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.CallChange;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.GermanConventions;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.model.InputException;
import org.trasse.model.timetable.Service;

/** A change file ({@code fchg} or {@code rchg}) of the DB Timetables API: what departs from the plan at one station. */
public record ChangeFile(String station, List<Stop> stops) {
    /**
     * The changes to one stop of one trip.
     *
     * @param service the id of the planned service, or empty if the stop's id has another form
     * @param number the stop's number within the trip, from 1
     * @param name its category and number, which the API gives only for a train that is not in the plan
     * @param stated the whole trip, which it gives for a train that is added, or so late that its plan file may be gone
     */
    public record Stop(
            String where,
            String service,
            OptionalInt number,
            String name,
            CallChange change,
            Optional<Service> stated) {
        public Stop updatedBy(Stop later) {
            return new Stop(
                    later.where,
                    service,
                    number,
                    name.isEmpty() ? later.name : name,
                    change.updatedBy(later.change),
                    stated.or(later::stated));
        }

        /** False for a record with nothing but messages. */
        public boolean saysAnything() {
            return change.saysAnything() || stated.isPresent();
        }

        /** The times at which the train is now expected at the station, as far as the record tells. */
        public Stream<Instant> expected() {
            return Stream.of(change.arrival(), change.departure())
                    .flatMap(event -> Stream.ofNullable(
                            event.estimate() == null
                                    ? event.planned()
                                    : event.estimate().time()));
        }
    }

    /** Takes the time at which the API gave it, if that is known. */
    public static ChangeFile read(SourceFile source, @Nullable Instant answeredAt) {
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
                        new CallChange(event(entry, "ar", answeredAt), event(entry, "dp", answeredAt)),
                        PlanReader.statedBy(file.station(), entry)))));
        errors.throwIfAny();
        return new ChangeFile(file.station(), stops);
    }

    /** {@code ct} is the changed time, {@code cp} the platform, {@code cs} the status and {@code cpth} the path. */
    private static CallChange.Event event(PlanFile.Entry entry, String element, @Nullable Instant answeredAt) {
        Function<String, Optional<String>> given = name -> Optional.ofNullable(
                        entry.parts().getOrDefault(element, Map.of()).get(name))
                .map(String::strip);
        Function<String, Optional<String>> filled = name -> given.apply(name).filter(text -> !text.isEmpty());
        try {
            return new CallChange.Event(
                    filled.apply("ct")
                            .map(text -> new CallChange.Estimate(
                                    PlanReader.time(text), 0, CallChange.Basis.LOCAL_MINUTE, answeredAt))
                            .orElse(null),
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
