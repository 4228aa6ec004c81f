package org.trasse.importer.internal.changes;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.realtime.VehicleReport;
import org.trasse.importer.internal.source.CallChange;
import org.trasse.importer.internal.source.Warnings;
import org.trasse.model.problem.Problem;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.profile.TrainTrip;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Update;
import org.trasse.model.timetable.Service;

/**
 * What the changes to its trips mean for one train. It runs wherever one of its trips does, and at the later of their times.
 * A trip that its vehicle has not begun yet is held at its first stop, and the trips before it are not made late.
 */
final class TrainChanges {
    /**
     * Where the timetable has no planned time, Trasse's own may be off by some minutes, and by more the further the stop is
     * from a published time. Only a changed time beyond that shows a delay.
     */
    private static final int COMPUTED_TIME_ERROR_S = 300;

    private static final double ERROR_PER_SECOND = 0.1;
    private static final int FURTHEST_S = 86_400;

    private final Scenario all;
    private final int number;
    private final CarriedTrips carried;
    private final AreaTrain train;
    private final List<SectionRun> reference;
    private final Warnings warnings;
    private final int nowS;
    private final BitSet running = new BitSet();
    /** The delay at each event of the trips that have begun, by its changed time. */
    private final NavigableMap<Integer, Integer> delaysS = new TreeMap<>();

    private final Map<Integer, Integer> departuresS = new HashMap<>();
    private final Map<Integer, String> tracks = new HashMap<>();
    private final Map<Integer, Integer> nextStops = new HashMap<>();
    private final TrainSighting sighting;
    private boolean lacksProfiles;

    TrainChanges(
            Scenario all,
            int number,
            CarriedTrips carried,
            Map<String, TripChanges> byTrip,
            int nowS,
            Warnings warnings) {
        this.all = all;
        this.number = number;
        this.carried = carried;
        this.nowS = nowS;
        this.warnings = warnings;
        train = all.set().trains().get(number);
        reference = all.sections(all.reference(), number);
        sighting = new TrainSighting(all.set(), reference);
        List<TrainTrip> trips = carried.of(number);
        running.set(0, reference.size());
        trips.forEach(trip -> running.clear(trip.firstStop(), trip.lastStop()));
        Map<TrainTrip, TripChanges.Run> runs = new LinkedHashMap<>();
        for (TrainTrip trip : trips) {
            TripChanges changes = byTrip.get(trip.id());
            TripChanges.Run run =
                    changes == null ? new TripChanges.Run(-1, Integer.MAX_VALUE, Set.of(), Map.of()) : changes.run();
            IntStream.range(0, reference.size())
                    .filter(stop -> trip.runsFrom(stop, run.firstCall(), run.lastCall()))
                    .forEach(running::set);
            runs.put(trip, run);
        }
        runs.forEach((trip, run) ->
                Optional.ofNullable(byTrip.get(trip.id())).ifPresent(changes -> read(trip, changes, run)));
        runThrough(runs);
        if (running.cardinality() < lastStop() - firstStop()) {
            warn("a part in the middle of its way is cancelled, so its vehicle is taken to run there empty");
        }
    }

    /** The updates that lead from an earlier state of knowledge to this one. */
    List<Update> since(TrainChanges before, int knownS) {
        if (running.isEmpty()) {
            return before.running.isEmpty() ? List.of() : List.of(new Update.Cancellation(knownS, number));
        }
        Map<Integer, Integer> times = new HashMap<>(departuresS);
        before.departuresS.keySet().forEach(stop -> times.putIfAbsent(stop, Constraints.NO_TIME));
        times.replaceAll((stop, timeS) -> timeS <= nowS ? Constraints.NO_TIME : timeS);
        times.entrySet()
                .removeIf(time ->
                        time.getValue() == Constraints.NO_TIME && !before.departuresS.containsKey(time.getKey()));
        Map<Integer, String> given = new HashMap<>(tracks);
        before.tracks.keySet().forEach(stop -> given.putIfAbsent(stop, ""));
        boolean revoked = before.running.isEmpty();
        var report = new Update.Report(
                knownS,
                number,
                delayS().isEmpty() && before.delayS().isPresent() ? OptionalInt.of(0) : delayS(),
                null,
                revoked || firstStop() != before.firstStop() ? OptionalInt.of(firstStop()) : OptionalInt.empty(),
                revoked || lastStop() != before.lastStop() ? OptionalInt.of(lastStop()) : OptionalInt.empty(),
                times,
                given);
        List<Update> updates =
                new ArrayList<>(revoked ? List.of(new Update.Reinstatement(knownS, number), report) : List.of(report));
        if (!nextStops.equals(before.nextStops)) {
            updates.add(new Update.Skipping(knownS, number, nextStops));
        }
        return updates;
    }

    /** The updates that lead to this state of knowledge from any other, with where the train is. They are known from the start. */
    List<Update> whole() {
        int knownS = Constraints.NO_TIME;
        if (running.isEmpty()) {
            return List.of(new Update.Cancellation(knownS, number));
        }
        Map<Integer, Integer> times = new HashMap<>();
        Map<Integer, String> given = new HashMap<>();
        for (int stop = 0; stop < train.stops().size(); stop++) {
            times.put(stop, departuresS.getOrDefault(stop, Constraints.NO_TIME));
            given.put(stop, tracks.getOrDefault(stop, ""));
        }
        OptionalInt delayS = delayS();
        return List.of(
                new Update.Reinstatement(knownS, number),
                new Update.Report(
                        knownS,
                        number,
                        OptionalInt.of(delayS.orElse(0)),
                        null,
                        OptionalInt.of(firstStop()),
                        OptionalInt.of(lastStop()),
                        times,
                        given),
                new Update.Skipping(knownS, number, nextStops),
                sighting.of(number, delayS));
    }

    /** Whether it is to run through a stop, and has no legs for that. */
    boolean lacksProfiles() {
        return lacksProfiles;
    }

    /** That of its last event before now, or else of its first, as far as the position of its vehicle allows. */
    private OptionalInt delayS() {
        Map.Entry<Integer, Integer> event =
                Optional.ofNullable(delaysS.floorEntry(nowS)).orElse(delaysS.firstEntry());
        return sighting.delayS(event == null ? OptionalInt.empty() : OptionalInt.of(event.getValue()));
    }

    /** The train runs through a stop if every trip that it carries there does. Each of its legs leaves out as many as it can. */
    private void runThrough(Map<TrainTrip, TripChanges.Run> runs) {
        IntPredicate skipped = stop -> {
            List<TrainTrip> there = runs.keySet().stream()
                    .filter(trip -> trip.firstStop() <= stop && stop <= trip.lastStop())
                    .toList();
            return !there.isEmpty()
                    && there.stream()
                            .allMatch(trip -> requireNonNull(runs.get(trip))
                                            .skipped()
                                            .contains(trip.at(stop).lastCall())
                                    && trip.at(stop).nextCall() <= trip.at(stop).lastCall());
        };
        for (int stop = firstStop(); stop + 1 < lastStop(); ) {
            int from = stop;
            int end = IntStream.rangeClosed(from + 1, lastStop())
                    .filter(next -> next == lastStop() || !skipped.test(next))
                    .findFirst()
                    .orElseThrow();
            stop = IntStream.rangeClosed(from + 2, end)
                    .filter(next -> train.runsThrough(from, next))
                    .max()
                    .orElse(from + 1);
            if (stop > from + 1) {
                nextStops.put(from, stop);
            }
            if (stop < end) {
                lacksProfiles = true;
                warn("it does not stop at " + pointName(stop)
                        + ", but keeps that stop in the plan, because it has no profiles that run through");
            }
        }
    }

    private int firstStop() {
        return Math.max(0, running.nextSetBit(0));
    }

    private int lastStop() {
        return running.length();
    }

    private void read(TrainTrip trip, TripChanges changes, TripChanges.Run run) {
        if (IntStream.range(0, reference.size())
                .noneMatch(stop -> trip.runsFrom(stop, run.firstCall(), run.lastCall()))) {
            if (running.get(trip.firstStop())) {
                warn("its portion " + trip.name() + " is cancelled, and the rest of the train runs");
            }
        } else {
            changes.position().ifPresent(position -> locate(trip, position));
            changes.byCall().forEach((call, change) -> {
                if (call >= run.firstCall() && call <= run.lastCall()) {
                    read(trip, changes.service().calls().get(call), call, change);
                }
            });
        }
        run.diversion().forEach((call, station) -> {
            if (call >= trip.at(trip.firstStop()).lastCall()
                    && call < trip.at(trip.lastStop()).nextCall()) {
                warn(trip.name() + " is diverted by " + station
                        + ". The plan has only those parts of its booked way between which it keeps planned stops");
            }
        });
    }

    /** Before a portion is coupled and after it is uncoupled, its position is that of another train. */
    private void locate(TrainTrip trip, VehicleReport position) {
        boolean isPortion = carried.of(number).stream()
                .takeWhile(other -> !other.equals(trip))
                .anyMatch(other -> other.firstStop() < trip.lastStop() && trip.firstStop() < other.lastStop());
        if (!sighting.add(trip, isPortion, position)
                && carried.trainsOf(trip.id()).size() == 1) {
            warn("its position is not on its way through the area, and is passed over");
        }
    }

    private void read(TrainTrip trip, Service.Call planned, int call, CallChange change) {
        OptionalInt inside = trip.stopOf(call);
        if (inside.isEmpty()) {
            // Outside the area, only a delay on the way towards it matters, and where delays are carried onward only
            // the last.
            int lastBefore = trip.at(trip.firstStop()).lastCall();
            change.departure()
                    .changed()
                    .filter(estimate ->
                            estimate.basis() == CallChange.Basis.LOCAL_MINUTE ? call <= lastBefore : call == lastBefore)
                    .ifPresent(estimate -> approach(
                            trip,
                            estimate,
                            Optional.ofNullable(planned.departure())
                                    .or(() -> Optional.ofNullable(
                                            change.departure().planned()))));
            return;
        }
        int stop = inside.getAsInt();
        BookedStop booked = train.stops().get(stop);
        boolean arrives = stop > trip.firstStop() || call > 0;
        if (arrives) {
            event(
                    trip,
                    stop,
                    true,
                    change.arrival(),
                    planned.arrival(),
                    stop == 0 ? booked.arrival() : reference.get(stop - 1).arrival());
        }
        if (stop < trip.lastStop()) {
            event(
                    trip,
                    stop,
                    false,
                    change.departure(),
                    planned.departure(),
                    reference.get(stop).departure());
        }
        Stream.of(change.departure().track(), change.arrival().track())
                .filter(track -> track != null && !track.isEmpty())
                .findFirst()
                .ifPresent(track -> give(stop, track));
    }

    private void approach(TrainTrip trip, CallChange.Estimate estimate, Optional<Instant> published) {
        sighting.reported(estimate);
        if (published.isPresent()) {
            int timeS = seconds(estimate.near(published.get()));
            late(trip, timeS, timeS - seconds(published.get()));
        } else if (estimate.basis() != CallChange.Basis.LOCAL_MINUTE) {
            late(trip, reference.get(trip.firstStop()).departure() - 1, estimate.delayS());
        }
    }

    /** Notes the delay of one event. A departure that is stated to be late holds the train, and one that is only carried onward does not. */
    private void event(
            TrainTrip trip,
            int stop,
            boolean arrives,
            CallChange.Event event,
            @Nullable Instant published,
            int referenceS) {
        CallChange.Estimate estimate = event.changed().orElse(null);
        if (estimate == null) {
            return;
        }
        Instant expected = published != null ? published : all.set().clock().instant(referenceS);
        int changedS = seconds(estimate.near(expected));
        Optional<Integer> plannedS = Optional.ofNullable(published)
                .or(() -> event.plannedNear(expected))
                .map(this::seconds);
        if (plannedS.isEmpty()
                && estimate.basis() == CallChange.Basis.LOCAL_MINUTE
                && changedS - referenceS <= errorS(referenceS)) {
            warn("it has no planned time at " + pointName(stop)
                    + ", so its time there is not taken as a delay. Import that station's plan file to use it");
            return;
        }
        if (Math.abs(changedS - referenceS) > FURTHEST_S) {
            warn("its time at " + pointName(stop) + " is more than a day from the timetable's, and is passed over");
            return;
        }
        int delayS = changedS - Math.max(referenceS, plannedS.orElse(referenceS));
        late(trip, changedS, delayS);
        sighting.reported(estimate);
        // A portion that joins the train has come there on its own.
        if (estimate.basis() != CallChange.Basis.CARRIED && !(arrives && stop == trip.firstStop())) {
            sighting.add(stop, arrives, changedS, estimate);
            if (!arrives && delayS > 0) {
                departuresS.merge(stop, changedS, Math::max);
            }
        }
    }

    private double errorS(int referenceS) {
        return COMPUTED_TIME_ERROR_S
                + ERROR_PER_SECOND
                        * train.stops().stream()
                                .filter(stop -> stop.arrivalPublished() || stop.departurePublished())
                                .mapToInt(stop -> Math.abs(stop.departure() - referenceS))
                                .min()
                                .orElse(0);
    }

    private void late(TrainTrip trip, int timeS, int delayS) {
        int beginsS = reference.get(trip.firstStop()).departure();
        if (trip.firstStop() <= firstStop() || beginsS + delayS <= nowS) {
            delaysS.merge(timeS, Math.max(0, delayS), Math::max);
        } else if (delayS > 0) {
            departuresS.putIfAbsent(trip.firstStop(), beginsS + delayS);
        }
    }

    private void give(int stop, String track) {
        List<Course> courses = all.set().courses();
        if (train.legs().stream()
                .anyMatch(leg -> stop == 0
                        ? leg.section() == 0
                                && leg.leavesStop()
                                && courses.get(leg.profile()).fromTrack().equals(track)
                        : leg.section() == stop - 1
                                && leg.reachesStop()
                                && courses.get(leg.profile()).toTrack().equals(track))) {
            tracks.putIfAbsent(stop, track);
        } else {
            warn("it has no profile to track " + track + " at " + pointName(stop)
                    + ", so its track there is left to the plan");
        }
    }

    private int seconds(Instant time) {
        return (int) Math.max(
                -Problem.MAX_TIME / 2,
                Math.min(
                        Problem.MAX_TIME / 2,
                        Duration.between(all.set().clock().origin(), time).toSeconds()));
    }

    private String pointName(int stop) {
        return all.set().nameOf(train.stops().get(stop).point());
    }

    private void warn(String what) {
        warnings.addOnce(train.name() + ": " + what);
    }
}
