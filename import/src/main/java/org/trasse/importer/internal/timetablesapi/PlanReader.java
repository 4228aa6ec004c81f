package org.trasse.importer.internal.timetablesapi;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.ClockChange;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.GermanConventions;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Warnings;
import org.trasse.model.InputException;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;
import org.trasse.model.timetable.Traffic;

/**
 * Reads plan files of the DB Timetables API into a {@link Timetable}. A file gives each train's stops, but times only
 * at its own station and at the train's origin. What several files say of one train is merged.
 */
public final class PlanReader {

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuMMddHHmm", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);
    /** The trip, its departure at its origin, and the number of this stop. */
    private static final Pattern ID = Pattern.compile("(?<service>-?\\d+-(?<origin>\\d{10}))(-(?<stop>\\d{1,6}))?");

    private final Map<String, Service> services = new TreeMap<>();
    /** For the id of each service that a departure names as its previous trip, that departure's service. */
    private final Map<String, String> formedFrom = new HashMap<>();
    /** Where the files first have each service. */
    private final Map<String, String> places = new HashMap<>();

    private final Warnings warnings = new Warnings();

    private PlanReader() {}

    public static Read<Timetable> read(List<SourceFile> files) {
        var reader = new PlanReader();
        var errors = new Errors();
        files.forEach(file -> errors.check(() -> reader.readFile(PlanFile.read(file))));
        errors.throwIfAny();
        List<Service> usable = reader.services.values().stream()
                .flatMap(service -> reader.finish(service).stream())
                .toList();
        if (usable.isEmpty()) {
            String cause = reader.warnings.all().stream()
                    .findFirst()
                    .map(first -> " " + first + ".")
                    .orElse("");
            throw new InputException("There is no usable train in "
                    + files.get(0).path() + (files.size() > 1 ? " or the other files." : ".") + cause
                    + " Trasse needs the API's plan files; change files (fchg) have no planned times.");
        }
        var timetable = new Timetable(GermanConventions.GERMANY, usable);
        return new Read<>(timetable, reader.warnings.report(timetable.counts()));
    }

    /** Either end may state a turnaround. The times can be put in order only now that all files have given theirs. */
    private Optional<Service> finish(Service merged) {
        Service service = merged.linked(merged.portions(), first(merged.continuesAs(), formedFrom.get(merged.id())));
        String train = places.get(service.id()) + ": train " + service.name();
        List<Service> readings = ClockChange.readings(service);
        if (readings.isEmpty()) {
            boolean atOneStop = service.calls().stream()
                    .anyMatch(call -> call.arrival() != null
                            && call.departure() != null
                            && call.departure().isBefore(call.arrival()));
            warnings.leaveOut(train + " is left out, because "
                    + (atOneStop
                            ? "it departs before it arrives"
                            : "its times run backwards from one stop to a later one"));
        } else if (readings.size() > 1
                && ClockChange.duration(readings.get(0)).equals(ClockChange.duration(readings.get(1)))) {
            warnings.add(
                    "trains run in the hour that comes twice",
                    () -> train
                            + " runs in the hour that comes twice when the clocks go back, and is taken to run in the first");
        }
        return readings.stream().findFirst();
    }

    private void readFile(PlanFile file) {
        for (PlanFile.Entry entry : file.entries()) {
            String name = (entry.attribute("tl", "c") + " " + entry.attribute("tl", "n")).strip();
            String train = entry.where() + ": train " + (name.isEmpty() ? entry.id() : name);
            if (GermanConventions.isBus(entry.attribute("tl", "c"))) {
                warnings.add("buses are left out", () -> train + " is left out, because it is a bus");
                continue;
            }
            try {
                Service service = service(file.station(), entry);
                services.merge(service.id(), service, PlanReader::merge);
                places.putIfAbsent(service.id(), entry.where());
                serviceId(entry.attribute("dp", "tra")).forEach(previous -> formedFrom.put(previous, service.id()));
            } catch (InputException e) {
                warnings.leaveOut(train + " is left out, because " + e.getMessage());
            }
        }
    }

    /** The train that a record of a change file states in full. Where the record has no planned time or path, the changed one serves. */
    static Optional<Service> statedBy(String station, PlanFile.Entry entry) {
        if (!entry.parts().containsKey("tl") || GermanConventions.isBus(entry.attribute("tl", "c"))) {
            return Optional.empty();
        }
        try {
            return ClockChange.readings(service(station, entry.with("pt", "ct").with("ppth", "cpth"))).stream()
                    .findFirst();
        } catch (InputException incomplete) {
            return Optional.empty();
        }
    }

    private static Service service(String station, PlanFile.Entry entry) {
        Matcher id = ID.matcher(entry.id());
        if (!id.matches()) {
            throw new InputException("its id '" + entry.id() + "' is not of the form trip-yyMMddHHmm-stop");
        }
        String category = entry.attribute("tl", "c");
        if (category.isEmpty() || entry.attribute("tl", "n").isEmpty()) {
            throw new InputException("it has no <tl> with a category c and a number n");
        }

        Instant arrival = entry.parts().containsKey("ar") ? time(entry.attribute("ar", "pt")) : null;
        Instant departure = entry.parts().containsKey("dp") ? time(entry.attribute("dp", "pt")) : null;

        String track = GermanConventions.track(either(entry, "pp"));
        List<Service.Call> calls = new ArrayList<>(
                list(entry.attribute("ar", "ppth")).map(Service.Call::untimed).toList());
        if (!calls.isEmpty()) {
            calls.set(0, new Service.Call(calls.get(0).stop(), null, time(id.group("origin")), null, false));
        }
        calls.add(new Service.Call(
                PublishedStop.named(station),
                arrival,
                departure,
                track.isEmpty() ? null : track,
                false,
                GermanConventions.section(either(entry, "pp"))));
        list(entry.attribute("dp", "ppth")).map(Service.Call::untimed).forEach(calls::add);
        if (calls.size() < 2) {
            throw new InputException("it has no <ar> or <dp> with other stops in ppth");
        }
        List<String> portions = list(entry.attribute("ar", "wings") + "|" + entry.attribute("dp", "wings"))
                .flatMap(PlanReader::serviceId)
                .distinct()
                .toList();
        return new Service(
                id.group("service"),
                category,
                entry.attribute("tl", "n"),
                either(entry, "l"),
                traffic(entry.attribute("tl", "f"), category),
                calls,
                portions,
                serviceId(entry.attribute("ar", "tra")).findFirst().orElse(null),
                null);
    }

    private static Service merge(Service known, Service more) {
        List<Service.Call> calls = new ArrayList<>(known.calls());
        for (int i = 0; i < more.calls().size(); i++) {
            Service.Call call = more.calls().get(i);
            boolean inPlace = i < calls.size() && calls.get(i).stop().equals(call.stop());
            int at = inPlace
                    ? i
                    : calls.stream().map(Service.Call::stop).toList().indexOf(call.stop());
            if (at >= 0) {
                Service.Call old = calls.get(at);
                calls.set(
                        at,
                        new Service.Call(
                                call.stop(),
                                first(old.arrival(), call.arrival()),
                                first(old.departure(), call.departure()),
                                first(old.track(), call.track()),
                                false,
                                (old.track() == null ? call : old).platformSection()));
            }
        }
        List<String> portions = Stream.concat(known.portions().stream(), more.portions().stream())
                .distinct()
                .sorted()
                .toList();
        return known.withCalls(calls).linked(portions, first(known.continuesAs(), more.continuesAs()));
    }

    private static Traffic traffic(String flag, String category) {
        Traffic usual = GermanConventions.traffic(category);
        if (usual == Traffic.FREIGHT || usual == Traffic.LONG_DISTANCE) {
            return usual;
        }
        return flag.equals("F") ? Traffic.LONG_DISTANCE : flag.equals("S") ? Traffic.SUBURBAN : usual;
    }

    static Instant time(String text) {
        try {
            return LocalDateTime.parse(text, TIME)
                    .atZone(GermanConventions.GERMANY)
                    .toInstant();
        } catch (DateTimeParseException e) {
            throw new InputException("its time '" + text + "' is not of the form yyMMddHHmm", e);
        }
    }

    static Stream<String> serviceId(String text) {
        Matcher id = ID.matcher(text);
        return id.matches() ? Stream.of(id.group("service")) : Stream.empty();
    }

    /** The number of the stop within its trip, from 1, if an id has it. */
    static OptionalInt stopNumber(String text) {
        Matcher id = ID.matcher(text);
        return id.matches() && id.group("stop") != null
                ? OptionalInt.of(Integer.parseInt(id.group("stop")))
                : OptionalInt.empty();
    }

    private static String either(PlanFile.Entry entry, String attribute) {
        String departing = entry.attribute("dp", attribute);
        return departing.isEmpty() ? entry.attribute("ar", attribute) : departing;
    }

    static Stream<String> list(String text) {
        return Stream.of(text.split("\\|")).map(String::strip).filter(part -> !part.isEmpty());
    }

    private static <T> @Nullable T first(@Nullable T a, @Nullable T b) {
        return a != null ? a : b;
    }
}
