package org.trasse.importer.internal.changes;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.importer.internal.realtime.RealtimeIds;
import org.trasse.importer.internal.realtime.RealtimeMessage;
import org.trasse.importer.internal.realtime.RealtimeTrips;
import org.trasse.importer.internal.realtime.VehicleReport;
import org.trasse.importer.internal.source.CallChange;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Warnings;
import org.trasse.importer.internal.timetablesapi.ChangeFile;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Update;
import org.trasse.model.timetable.Published;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timed;

/**
 * Turns the change files of the DB Timetables API and the feed messages of GTFS Realtime into updates of trains. Each record
 * bears on the trip and the call that its id names. They are added in the order in which they became known.
 */
public final class ChangesReader {
    /** The extensions by which such files are found in a folder. */
    public static final Set<String> EXTENSIONS = Set.of("xml", "pb");

    private static final Duration SAME_RUN = Duration.ofHours(12);
    private static final String NOT_IN_THE_WINDOW = "because their trains are not in the area within its window";

    private final Scenario all;
    private final CarriedTrips trips;
    private final RealtimeIds ids;
    private final Map<String, List<Service>> byName;
    private final Map<String, TripChanges> byTrip = new HashMap<>();
    private final Set<Integer> touched = new TreeSet<>();
    private final Map<Integer, TrainChanges> told = new HashMap<>();
    private final Map<Service, Instant> added;
    private final Set<String> lackingProfiles = new TreeSet<>();

    /** Takes the timetable from which the profile set was made, and the trips that feeds are known to have {@link #added} to it. */
    public ChangesReader(Scenario all, Published published, Map<Service, Instant> added) {
        this.all = all;
        this.added = new LinkedHashMap<>(added);
        trips = new CarriedTrips(all.set(), published.timetable());
        ids = new RealtimeIds(all.set(), published, added.keySet());
        byName = published.timetable().services().stream().collect(Collectors.groupingBy(Service::name));
    }

    public RealtimeIds ids() {
        return ids;
    }

    /** The trips that feeds have added, which need profiles as extra trains, each with the latest time at which it is expected. */
    public Map<Service, Instant> added() {
        return added;
    }

    /** The names of the trains that are reported to run through a stop for which they have no profiles. */
    public Set<String> lackingProfiles() {
        return lackingProfiles;
    }

    /** Takes a file of either kind. */
    public void add(SourceFile source, Warnings warnings) {
        if (RealtimeMessage.recognises(source)) {
            add(RealtimeMessage.read(source, null), Instant.MIN, warnings);
        } else {
            add(source.path().toString(), ChangeFile.read(source, null), warnings);
        }
    }

    public void add(String name, ChangeFile file, Warnings warnings) {
        Optional<String> point = all.set().findPoint(file.station());
        Predicate<Service.Call> isAtStation = call ->
                point.isPresent() && all.set().findPoint(call.stop().name()).equals(point);
        var passed = new PassedOver();
        Set<String> portions = file.stops().stream()
                .flatMap(stop -> stop.stated().stream())
                .flatMap(service -> service.portions().stream())
                .collect(Collectors.toSet());
        for (ChangeFile.Stop stop :
                file.stops().stream().filter(ChangeFile.Stop::saysAnything).toList()) {
            Service service =
                    serviceOf(stop).or(() -> addTrip(stop, portions, passed)).orElse(null);
            if (service != null && added.containsKey(service)) {
                stop.expected().forEach(time -> expect(service, time));
            }
            if (service != null && isCarried(service, passed)) {
                if (changesOf(service).add(file.station(), stop, isAtStation)) {
                    touched.addAll(trips.trainsOf(service.id()));
                } else {
                    warnings.add(
                            "records are of stops that are not planned",
                            () -> stop.where() + ": " + service.name() + " has no planned stop at " + file.station()
                                    + ", so the record is passed over");
                }
            }
        }
        passed.tell(name, file.stops().size(), warnings);
    }

    /** Passes over what was reported before some time, or before what is known of its trip. */
    public void add(RealtimeMessage message, Instant staleBefore, Warnings warnings) {
        var passed = new PassedOver();
        var listener = new RealtimeTrips.Listener() {
            @Override
            public boolean follows(Service service) {
                return isCarried(service, passed);
            }

            @Override
            public void update(Service service, Optional<Instant> time, NavigableMap<Integer, CallChange> calls) {
                take(service, time, changes -> changes.replace(time, calls));
            }

            @Override
            public void position(Service service, VehicleReport report) {
                take(service, Optional.of(report.time()), changes -> changes.locate(report));
            }

            @Override
            public void added(Service service) {
                service.calls().stream().flatMap(Timed::times).forEach(time -> expect(service, time));
            }

            @Override
            public void passedOver(String name, String why) {
                passed.add(name, why);
            }

            private void take(Service service, Optional<Instant> time, Predicate<TripChanges> taken) {
                if (time.filter(at -> !at.isAfter(staleBefore)).isPresent()) {
                    passed.add(service.name(), "because they are stale");
                } else if (taken.test(changesOf(service))) {
                    touched.addAll(trips.trainsOf(service.id()));
                } else {
                    passed.add(service.name(), "because newer ones have come before them");
                }
            }
        };
        // Some feeds are stamped when they are saved, long after the day that they are about.
        RealtimeMessage dated = message.time().filter(this::isNearTheTimetable).isPresent()
                ? message
                : new RealtimeMessage(message.name(), Optional.empty(), message.entities());
        new RealtimeTrips(ids, all.set().clock().zone(), listener)
                .read(dated, all.set().clock().instant((all.firstS() + all.lastS()) / 2));
        passed.tell(message.name(), message.entities().size(), warnings);
    }

    /** What the files that were added since the last call change. */
    public List<Update> updates(int knownS, int nowS, Warnings warnings) {
        List<Update> updates = new ArrayList<>();
        changed(nowS, warnings)
                .forEach((train, changes) -> updates.addAll(changes.since(
                        Optional.ofNullable(told.put(train, changes))
                                .orElseGet(() -> new TrainChanges(all, train, trips, Map.of(), nowS, warnings)),
                        knownS)));
        return updates;
    }

    /** All that is known of each train on which the files that were added since the last call bear. */
    public Map<Integer, List<Update>> states(int nowS, Warnings warnings) {
        Map<Integer, List<Update>> states = new TreeMap<>();
        changed(nowS, warnings).forEach((train, changes) -> states.put(train, changes.whole()));
        return states;
    }

    private Map<Integer, TrainChanges> changed(int nowS, Warnings warnings) {
        Map<Integer, TrainChanges> changed = new TreeMap<>();
        for (int train : touched) {
            var changes = new TrainChanges(all, train, trips, byTrip, nowS, warnings);
            changed.put(train, changes);
            if (changes.lacksProfiles()) {
                lackingProfiles.add(all.trainName(train));
            }
        }
        touched.clear();
        return changed;
    }

    /** Adds the trip of a record that the timetable lacks, or says why not. */
    private Optional<Service> addTrip(ChangeFile.Stop stop, Set<String> portions, PassedOver passed) {
        String name = stop.name().isEmpty() ? stop.service() : stop.name();
        if (stop.stated().isEmpty()) {
            passed.add(name, "because the area's timetable has no such trip");
        } else if (portions.contains(stop.service())) {
            passed.add(name, "because they are added, and run coupled to another train");
        } else if (stop.expected().map(this::seconds).allMatch(timeS -> timeS < all.firstS())
                || stop.expected().map(this::seconds).allMatch(timeS -> timeS > all.lastS())) {
            passed.add(name, NOT_IN_THE_WINDOW);
        } else {
            Service service = stop.stated().get();
            ids.add(service);
            stop.expected().forEach(time -> expect(service, time));
            return stop.stated();
        }
        return Optional.empty();
    }

    private void expect(Service addedTrip, Instant time) {
        added.merge(addedTrip, time, BinaryOperator.maxBy(Comparator.naturalOrder()));
    }

    private long seconds(Instant time) {
        return Duration.between(all.set().clock().origin(), time).toSeconds();
    }

    private boolean isNearTheTimetable(Instant time) {
        AreaClock clock = all.set().clock();
        return time.isAfter(clock.instant(all.firstS()).minus(SAME_RUN))
                && time.isBefore(clock.instant(all.lastS()).plus(SAME_RUN));
    }

    private TripChanges changesOf(Service service) {
        return byTrip.computeIfAbsent(service.id(), id -> new TripChanges(service));
    }

    private boolean isCarried(Service service, PassedOver passed) {
        boolean carried = !trips.trainsOf(service.id()).isEmpty();
        if (!carried) {
            passed.add(
                    service.name(),
                    added.containsKey(service) ? "because they are added, and have no profiles" : NOT_IN_THE_WINDOW);
        }
        return carried;
    }

    /** By its id or, in a timetable of another format, by its name and a time near that of the record. */
    private Optional<Service> serviceOf(ChangeFile.Stop stop) {
        List<CallChange.Event> events =
                List.of(stop.change().departure(), stop.change().arrival());
        Instant time = Stream.concat(
                        events.stream().map(CallChange.Event::planned),
                        events.stream()
                                .flatMap(event -> Stream.ofNullable(event.estimate()))
                                .map(CallChange.Estimate::time))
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
        return ids.service(stop.service()).or(() -> {
            List<Service> named = byName.getOrDefault(stop.name(), List.of()).stream()
                    .filter(service -> apartS.applyAsLong(service) < SAME_RUN.toSeconds())
                    .toList();
            return time == null && named.size() > 1
                    ? Optional.empty()
                    : named.stream().min(Comparator.comparingLong(apartS));
        });
    }
}
