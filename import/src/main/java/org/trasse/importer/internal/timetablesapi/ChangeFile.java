package org.trasse.importer.internal.timetablesapi;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.GermanConventions;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.model.InputException;

/** A change file ({@code fchg} or {@code rchg}) of the DB Timetables API: what departs from the plan at one station. */
public record ChangeFile(String station, List<Stop> stops) {
    /**
     * The changes to one train's stop.
     *
     * @param service the id of the planned service, or empty if the stop's id has another form
     * @param name its category and number, which the API gives only for a train that is not in the plan
     */
    public record Stop(String where, String service, String name, Event arrival, Event departure) {}

    /**
     * An arrival or a departure.
     *
     * @param time the changed time, from {@code ct}
     * @param track from {@code cp}, or empty
     * @param cancelled whether {@code cs} is {@code c}
     */
    public record Event(@Nullable Instant time, String track, boolean cancelled) {}

    public static ChangeFile read(SourceFile source) {
        PlanFile file = PlanFile.read(
                source, "a change file of the DB Timetables API, which is XML with <timetable station=\"...\">");
        var errors = new Errors();
        List<Stop> stops = new ArrayList<>();
        file.entries()
                .forEach(entry -> errors.check(() -> stops.add(new Stop(
                        entry.where(),
                        PlanReader.serviceId(entry.id()).findFirst().orElse(""),
                        (entry.attribute("tl", "c") + " " + entry.attribute("tl", "n")).strip(),
                        event(entry, "ar"),
                        event(entry, "dp")))));
        errors.throwIfAny();
        return new ChangeFile(file.station(), stops);
    }

    private static Event event(PlanFile.Entry entry, String element) {
        String time = entry.attribute(element, "ct");
        try {
            return new Event(
                    time.isEmpty() ? null : PlanReader.time(time),
                    GermanConventions.track(entry.attribute(element, "cp")),
                    entry.attribute(element, "cs").equals("c"));
        } catch (InputException e) {
            throw new InputException(
                    entry.where() + ": " + e.getMessage() + ". Correct it, or download the file again.", e);
        }
    }
}
