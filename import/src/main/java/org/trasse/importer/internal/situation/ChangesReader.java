package org.trasse.importer.internal.situation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Warnings;
import org.trasse.importer.internal.timetablesapi.ChangeFile;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Update;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timed;
import org.trasse.model.timetable.Timetable;

/**
 * Turns the change files of the DB Timetables API into updates of trains. Each record bears on the trip and the call that its
 * id names. Files are added in the order in which they became known, and later records update earlier ones.
 */
public final class ChangesReader {
    private static final int NAMES_SHOWN = 10;

    private final Scenario all;
    private final Warnings warnings;
    private final CarriedTrips trips;
    private final Map<String, Service> services = new LinkedHashMap<>();
    private final Map<String, TripChanges> byTrip = new HashMap<>();
    private final Set<Integer> touched = new TreeSet<>();
    private final Map<Integer, TrainChanges> told = new HashMap<>();

    /** Takes the timetable from which the profile set was made. */
    public ChangesReader(Scenario all, Timetable timetable, Warnings warnings) {
        this.all = all;
        this.warnings = warnings;
        trips = new CarriedTrips(all.set(), timetable);
        timetable.services().forEach(service -> services.put(service.id(), service));
    }

    public void add(SourceFile source) {
        ChangeFile file = ChangeFile.read(source);
        Optional<String> point = all.set().findPoint(file.station());
        Predicate<Service.Call> isAtStation = call ->
                point.isPresent() && all.set().findPoint(call.stop().name()).equals(point);
        List<String> unplanned = new ArrayList<>();
        List<String> outside = new ArrayList<>();
        for (ChangeFile.Stop change :
                file.stops().stream().filter(ChangeFile.Stop::saysAnything).toList()) {
            Service service = serviceOf(change).orElse(null);
            if (service == null) {
                unplanned.add(change.name().isEmpty() ? change.service() : change.name());
            } else if (trips.trainsOf(service.id()).isEmpty()) {
                outside.add(service.name());
            } else if (byTrip.computeIfAbsent(service.id(), id -> new TripChanges(service))
                    .add(file.station(), change, isAtStation)) {
                touched.addAll(trips.trainsOf(service.id()));
            } else {
                warnings.add(
                        "records are of stops that are not planned",
                        () -> change.where() + ": " + service.name() + " has no planned stop at " + file.station()
                                + ", so the record is passed over");
            }
        }
        passOver(source, file, unplanned, "because the area's timetable has no such trip");
        passOver(source, file, outside, "because their trains are not in the area within its window");
    }

    /** What the files that were added since the last call change. */
    public List<Update> updates(int knownS, int nowS) {
        List<Update> updates = new ArrayList<>();
        for (int train : touched) {
            var changes = new TrainChanges(all, train, trips.of(train), byTrip, nowS, warnings);
            updates.addAll(changes.since(
                    Optional.ofNullable(told.put(train, changes))
                            .orElseGet(() -> new TrainChanges(all, train, trips.of(train), Map.of(), nowS, warnings)),
                    knownS));
        }
        touched.clear();
        return updates;
    }

    /** By its id or, in a timetable of another format, by its name and a time near that of the record. */
    private Optional<Service> serviceOf(ChangeFile.Stop change) {
        Instant time = Stream.of(
                        change.departure().planned(),
                        change.arrival().planned(),
                        change.departure().time(),
                        change.arrival().time())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        ToLongFunction<Service> apartS = service -> time == null
                ? 0
                : service.calls().stream()
                        .flatMap(Timed::times)
                        .mapToLong(own -> Math.abs(Duration.between(own, time).toSeconds()))
                        .min()
                        .orElse(0);
        return Optional.ofNullable(services.get(change.service())).or(() -> {
            List<Service> named = services.values().stream()
                    .filter(service ->
                            service.name().equals(change.name()) && apartS.applyAsLong(service) < Times.DAY_S / 2)
                    .toList();
            return time == null && named.size() > 1
                    ? Optional.empty()
                    : named.stream().min(Comparator.comparingLong(apartS));
        });
    }

    private void passOver(SourceFile source, ChangeFile file, List<String> names, String why) {
        if (!names.isEmpty()) {
            warnings.add(
                    "change files have such entries",
                    () -> source.path() + ": " + names.size() + " of "
                            + file.stops().size() + " entries are passed over, " + why + ": "
                            + names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "))
                            + (names.size() > NAMES_SHOWN ? " and others" : ""));
        }
    }
}
