package org.trasse.importer.internal.changes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.importer.internal.realtime.VehicleReport;
import org.trasse.importer.internal.source.CallChange;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.problem.Leg;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionLine;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.profile.TrainTrip;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Passing;
import org.trasse.model.situation.Update;

/** Gathers what the reports on a train say of where it is. A time that had passed when it was reported is taken as a fact. */
final class TrainSighting {
    /** A position from a satellite is put on straight lines between operating points, which the track does not follow. */
    private static final int POSITION_ERROR_M = 400;

    private static final int MOST_OFF_ITS_WAY_M = 1500;

    /** A place that only follows from a delay is right to within this time. */
    private static final int INFERRED_ERROR_S = 60;

    private final ProfileSet set;
    private final List<SectionRun> reference;
    private final List<Passing> events = new ArrayList<>();
    private List<Passing> ofVehicle = List.of();
    private int vehicleS = Constraints.NO_TIME;
    private int reportedS = Constraints.NO_TIME;

    TrainSighting(ProfileSet set, List<SectionRun> reference) {
        this.set = set;
        this.reference = reference;
    }

    void reported(CallChange.Estimate estimate) {
        reportedS = Math.max(reportedS, reportedS(estimate));
    }

    /** A stated time at one of its stops. */
    void add(int stop, boolean arrives, int timeS, CallChange.Estimate estimate) {
        int endS = timeS + (estimate.basis() == CallChange.Basis.LOCAL_MINUTE ? 59 : 0);
        int latestS = endS <= reportedS(estimate) ? endS : Leg.NEVER;
        if (!arrives || stop > 0) {
            events.add(arrives ? Passing.arrival(stop, timeS, latestS) : Passing.departure(stop, timeS, latestS));
        }
    }

    /**
     * Of the positions of coupled trips, the latest counts. Returns false if it is not on the train's way.
     *
     * @param isPortion whether the trip is coupled to another. Where it joins or splits, its position says nothing of that one
     */
    boolean add(TrainTrip trip, boolean isPortion, VehicleReport position) {
        int timeS = set.clock().seconds(position.time());
        if (timeS < vehicleS) {
            return true;
        }
        List<Passing> passings = new ArrayList<>();
        OptionalInt stop = position.call().isEmpty()
                ? OptionalInt.empty()
                : trip.stopOf(position.call().getAsInt());
        if (position.standing() && stop.isPresent()) {
            passings.add(Passing.arrival(stop.getAsInt(), Constraints.NO_TIME, timeS));
            passings.add(Passing.departure(stop.getAsInt(), timeS + 1, Leg.NEVER));
        } else {
            position.call().ifPresent(call -> {
                trip.stopOf(call - 1)
                        .ifPresent(left -> passings.add(Passing.departure(left, Constraints.NO_TIME, timeS)));
                stop.ifPresent(next -> passings.add(
                        next == 0
                                ? Passing.departure(0, timeS + 1, Leg.NEVER)
                                : Passing.arrival(next, timeS + 1, Leg.NEVER)));
            });
            position.coordinate()
                    .ifPresent(coordinate -> passings.addAll(near(trip, position.call(), coordinate, timeS)));
        }
        passings.removeIf(passing -> passing.section() < 0 || passing.section() >= reference.size());
        boolean apart = isPortion
                && passings.stream().anyMatch(at -> at.section() < trip.firstStop() || at.section() >= trip.lastStop());
        if (!passings.isEmpty() && !apart) {
            ofVehicle = passings;
            vehicleS = timeS;
        }
        return !passings.isEmpty();
    }

    /** The delay that is nearest to a reported one, among those that put the train where its vehicle is. */
    OptionalInt delayS(OptionalInt reportedDelayS) {
        int delayS = reportedDelayS.orElse(0);
        for (Passing passing : currentPosition()) {
            delayS += passing.correctionS(bookedS(passing) + delayS);
        }
        return currentPosition().isEmpty() ? reportedDelayS : OptionalInt.of(Math.max(0, delayS));
    }

    /** The last thing that has happened to the train and the next that has not, and the position of its vehicle. */
    Update.Sighting of(int train, OptionalInt delayS) {
        Optional<Passing> last = lastEvent();
        Optional<Passing> next = events.stream()
                .filter(event -> last.isEmpty() || Passing.RUNNING_ORDER.compare(event, last.get()) > 0)
                .min(Passing.RUNNING_ORDER);
        boolean located = currentPosition().stream().anyMatch(Passing::hasHappened);
        Optional<Passing> inferred = located || (last.isPresent() && next.isEmpty())
                ? Optional.empty()
                : inferred(
                                next,
                                next.map(event -> OptionalInt.of(Math.max(0, event.earliestS() - bookedS(event))))
                                        .orElse(delayS))
                        .filter(place -> last.isEmpty() || Passing.RUNNING_ORDER.compare(place, last.get()) > 0);
        // A prediction that the vehicle has since overtaken says nothing.
        Optional<Passing> ahead = next.filter(event -> currentPosition().stream()
                .noneMatch(place -> place.hasHappened() && Passing.RUNNING_ORDER.compare(place, event) >= 0));
        List<Passing> passings = Stream.of(inferred.or(() -> last).stream(), currentPosition().stream(), ahead.stream())
                .flatMap(some -> some)
                .sorted(Passing.RUNNING_ORDER)
                .toList();
        return new Update.Sighting(Constraints.NO_TIME, train, passings, inferred.isEmpty());
    }

    private Optional<Passing> lastEvent() {
        return events.stream().filter(Passing::hasHappened).max(Passing.RUNNING_ORDER);
    }

    /** Empty if the train has arrived or left since. */
    private List<Passing> currentPosition() {
        return lastEvent().filter(last -> last.earliestS() > vehicleS).isPresent() ? List.of() : ofVehicle;
    }

    /** The last arrival or departure that a train so late has made. One that is late to leave a stop may have come on time. */
    private Optional<Passing> inferred(Optional<Passing> next, OptionalInt delayS) {
        boolean mayStandThere = next.filter(event -> event.share() == 0
                        && event.section() > 0
                        && reference.get(event.section() - 1).arrival() <= reportedS)
                .isPresent();
        if (delayS.isEmpty() || mayStandThere) {
            return Optional.empty();
        }
        return reference.stream()
                .flatMap(run -> Stream.of(0.0, 1.0).map(share -> {
                    int timeS = run.timeAt(set, share) + delayS.getAsInt();
                    return new Passing(run.section(), share, timeS - INFERRED_ERROR_S, timeS + INFERRED_ERROR_S);
                }))
                .filter(place -> place.latestS() <= reportedS
                        && (next.isEmpty() || Passing.RUNNING_ORDER.compare(place, next.get()) < 0))
                .max(Passing.RUNNING_ORDER);
    }

    /** At a stop, the one end of the range lies before it and the other after it. */
    private List<Passing> near(TrainTrip trip, OptionalInt nextCall, Coordinate coordinate, int timeS) {
        return IntStream.range(trip.firstStop(), trip.lastStop())
                .filter(section -> nextCall.isEmpty()
                        || (trip.at(section).lastCall() <= nextCall.getAsInt()
                                && nextCall.getAsInt() <= trip.at(section + 1).nextCall()))
                .mapToObj(section -> SectionLine.of(set, reference.get(section))
                        .nearest(coordinate)
                        .map(foot -> Map.entry(section, foot)))
                .flatMap(Optional::stream)
                .filter(found -> found.getValue().offM() <= MOST_OFF_ITS_WAY_M)
                .min(Comparator.comparingDouble(found -> found.getValue().offM()))
                .filter(found -> !isBeyondItsWay(found.getKey(), found.getValue()))
                .map(found -> Passing.near(
                        set, reference, found.getKey(), found.getValue().share(), POSITION_ERROR_M, timeS))
                .orElse(List.of());
    }

    private boolean isBeyondItsWay(int section, SectionLine.Foot foot) {
        return foot.offM() > POSITION_ERROR_M
                && ((section == 0 && foot.share() == 0) || (section == reference.size() - 1 && foot.share() == 1));
    }

    private int bookedS(Passing place) {
        return reference.get(place.section()).timeAt(set, place.share());
    }

    private int reportedS(CallChange.Estimate estimate) {
        return estimate.reportedAt() == null ? Constraints.NO_TIME : set.clock().seconds(estimate.reportedAt());
    }
}
