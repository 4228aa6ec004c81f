package org.trasse.dispatch.formulation;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Objective;
import org.trasse.model.situation.Services;
import org.trasse.model.situation.TrainConstraints;

/** One stored train under its constraints: which legs it may take, from when, and what they cost. */
final class ConstrainedTrain {
    /** A train that is due to leave the area this long before a closure begins may still be late enough to meet it. */
    private static final int LATE_ENOUGH_S = 3600;

    private final Scenario scenario;
    private final ProfileSet set;
    private final int number;
    private final AreaTrain train;
    private final TrainConstraints constraints;
    private final Objective objective;
    private final Preferences preferences;
    private final List<Constraints.ExitConnection> exitConnections;
    private final int nowS;
    private final int entryS;
    private final boolean mayUseWrongTrack;
    private final List<ServiceChange.SkippedStops> orderedSkips;

    /** @param constraints its own, or in an open scenario those of a part that it could run */
    ConstrainedTrain(Scenario scenario, int number, TrainConstraints constraints) {
        this.scenario = scenario;
        set = scenario.set();
        this.number = number;
        train = set.trains().get(number);
        this.constraints = constraints;
        objective = scenario.constraints().objective();
        preferences = new Preferences(scenario, number);
        Services services = scenario.constraints().services();
        int whole = services.isOpen() ? scenario.wholeOf(number) : number;
        exitConnections = scenario.constraints().exitConnections().stream()
                .filter(exit -> exit.train() == whole
                        && constraints.lastStop() == train.stops().size() - 1)
                .toList();
        List<ServiceChange.SkippedStops> ordered = !services.isOpen()
                ? services.skipsOf(number)
                : scenario.constraints().orders().decisions().stream()
                        .flatMap(decision -> decision.accepted()
                                        && decision.order() instanceof ServiceChange.SkippedStops skip
                                        && skip.train() == number
                                ? Stream.of(skip)
                                : Stream.empty())
                        .toList();
        orderedSkips = Stream.concat(reportedSkips(), ordered.stream()).toList();
        nowS = scenario.constraints().nowS();
        List<SectionRun> reference = preferences.reference();
        int delayS = scenario.entryDelaysS().get(number);
        entryS = reference.get(constraints.firstStop()).departure() + delayS;
        int lateExitS = reference.get(reference.size() - 1).end() + delayS + LATE_ENOUGH_S;
        mayUseWrongTrack = !scenario.constraints().stated()
                || scenario.constraints().closures().stream()
                        .filter(closure -> closure.toS() > reference.get(0).departure() && closure.fromS() < lateExitS)
                        .flatMap(closure -> closure.blocks().stream())
                        .anyMatch(block ->
                                set.isSurveyed() || set.blocks().get(block).kind() == Block.Kind.OPEN_LINE);
    }

    /** The stop at which a train stands or which it reaches next, and its first stop if it is committed to nothing. */
    static int nextStop(Scenario scenario, int train) {
        TrainConstraints own = scenario.constraints().of(train);
        List<Step> committed = own.state().committed();
        return committed.isEmpty()
                ? own.firstStop()
                : scenario.set()
                        .trains()
                        .get(train)
                        .legs()
                        .get(committed.get(committed.size() - 1).leg())
                        .nextStop();
    }

    ConstrainedTrain endingAt(int stop) {
        return new ConstrainedTrain(scenario, number, constraints.between(constraints.firstStop(), stop));
    }

    int number() {
        return number;
    }

    BookedStop stop(int stop) {
        return train.stops().get(stop);
    }

    /** Whether the route is set that takes it to its platform at a stop. */
    boolean isCommittedTo(int stop) {
        return committed().stream()
                .map(step -> option(step.leg()))
                .anyMatch(leg -> leg.reachesStop() && leg.nextStop() == stop);
    }

    /** The profile with which it arrives at a stop in the reference timetable. */
    int bookedArrival(int stop) {
        List<LegOption> booked = preferences.reference().get(stop - 1).legs();
        return booked.get(booked.size() - 1).profile();
    }

    /** The tracks at which it can arrive at a stop, or those from which it can leave it. */
    Set<String> tracksAt(int stop, boolean arriving) {
        return IntStream.range(0, legCount())
                .filter(leg -> arriving
                        ? option(leg).reachesStop() && option(leg).nextStop() == stop
                        : option(leg).leavesStop() && option(leg).section() == stop)
                .mapToObj(leg -> arriving ? course(leg).toTrack() : course(leg).fromTrack())
                .collect(Collectors.toSet());
    }

    String name() {
        return train.name();
    }

    TrainConstraints constraints() {
        return constraints;
    }

    List<Step> committed() {
        return constraints.state().committed();
    }

    boolean isInside() {
        return constraints.state().isInside();
    }

    List<Constraints.ExitConnection> exitConnections() {
        return exitConnections;
    }

    boolean mayUseWrongTrack() {
        return mayUseWrongTrack;
    }

    int legCount() {
        return train.legs().size();
    }

    StoredLeg storedLeg(int leg) {
        return StoredLeg.of(set, number, leg);
    }

    LegOption option(int leg) {
        return train.legs().get(leg);
    }

    Course course(int leg) {
        return set.courses().get(option(leg).profile());
    }

    Profile profile(int leg) {
        return set.profiles().get(option(leg).profile());
    }

    Leg.Preference preference(int leg) {
        return preferences.of(leg);
    }

    int entryS() {
        return committed().isEmpty() ? entryS : committed().get(0).departure();
    }

    /** The legs with which it may leave its first stop from a track, or from any if that is empty. */
    List<Integer> firstLegs(String track) {
        return IntStream.range(0, train.legs().size())
                .filter(leg -> isFirst(leg)
                        && (track.isEmpty() || course(leg).fromTrack().equals(track)))
                .boxed()
                .toList();
    }

    boolean isFirst(int leg) {
        return option(leg).leavesStop() && option(leg).section() == constraints.firstStop();
    }

    boolean isLast(int leg) {
        return option(leg).reachesStop() && option(leg).nextStop() == constraints.lastStop();
    }

    /** Whether the train may take a leg. It runs wrong line only past a closure, and keeps to a track it was given. */
    boolean offers(int leg) {
        LegOption option = option(leg);
        return (mayUseWrongTrack || !option.wrongTrack())
                && makesItsStops(option)
                && (!option.reachesStop()
                        || isGiven(option.nextStop(), course(leg).toTrack()))
                && (!isFirst(leg)
                        || isInside()
                        || isGiven(option.section(), course(leg).fromTrack()));
    }

    /** @param atPlatform whether the vehicle is at the platform of its first stop already */
    int earliestS(int leg, boolean atPlatform) {
        LegOption option = option(leg);
        int settableS = nowS + 1 + RouteSetting.leadS(set, option, atPlatform);
        int earliestS = Math.max(Math.max(entryS, constraints.state().notBeforeS()), settableS);
        if (!option.leavesStop()) {
            return earliestS;
        }
        int bookedS = preferences.reference().get(option.section()).departure();
        int orderedS = constraints.departuresS().getOrDefault(option.section(), earliestS);
        return Math.max(earliestS, Math.max(bookedS, orderedS));
    }

    /** When the reference timetable arrives at the end of a leg whose delay counts. */
    OptionalInt dueArrivalS(int leg) {
        LegOption option = option(leg);
        boolean counts = isLast(leg)
                || (objective == Objective.STOPS
                        && option.reachesStop()
                        && train.stops().get(option.nextStop()).calls());
        return counts
                ? OptionalInt.of(
                        preferences.reference().get(option.nextStop() - 1).arrival())
                : OptionalInt.empty();
    }

    /** What the arrivals of some steps cost that lie after one time and no later than another. */
    long cost(List<Step> steps, int afterS, int untilS) {
        long cost = 0;
        for (Step step : steps) {
            int arrivalS = step.departure() + course(step.leg()).runningS();
            OptionalInt dueS = dueArrivalS(step.leg());
            if (dueS.isPresent() && arrivalS > afterS && arrivalS <= untilS) {
                int lateS = Math.max(0, arrivalS - dueS.getAsInt());
                cost += (long) constraints.weight() * lateS
                        + exitConnections.stream()
                                .filter(exit -> isLast(step.leg()) && lateS > exit.bufferS())
                                .mapToLong(Constraints.ExitConnection::cost)
                                .sum();
            }
        }
        return cost;
    }

    /** One lapses if the train is committed to stopping there, or if it reaches beyond the part that the train runs. */
    private Stream<ServiceChange.SkippedStops> reportedSkips() {
        return constraints.nextStops().entrySet().stream()
                .map(skip -> new ServiceChange.SkippedStops(
                        number, stop(skip.getKey()).point(), skip.getKey(), skip.getValue()))
                .filter(skip -> skip.stop() >= constraints.firstStop() && skip.toStop() <= constraints.lastStop())
                .filter(skip -> committed().stream()
                        .map(step -> option(step.leg()))
                        .noneMatch(leg -> leg.section() == skip.stop() && leg.nextStop() != skip.toStop()));
    }

    /** It leaves out the stops that it is ordered or reported to, and others only while the optimizer may choose. */
    private boolean makesItsStops(LegOption option) {
        for (ServiceChange.SkippedStops skip : orderedSkips) {
            if (option.section() < skip.toStop() && option.nextStop() > skip.stop()) {
                return option.section() == skip.stop() && option.nextStop() == skip.toStop();
            }
        }
        Services services = scenario.constraints().services();
        return option.skippedStops() == 0
                || (services.isOpen()
                        && services.allows(ServiceMeasure.SKIP_STOPS)
                        && !skipsTheEndOfATrip(option)
                        && !scenario.constraints()
                                .orders()
                                .isRefused(new ServiceChange.SkippedStops(
                                        number, stop(option.section()).point(), option.section(), option.nextStop())));
    }

    /** Portions join and split at such a stop, or the vehicle goes on as another train. */
    private boolean skipsTheEndOfATrip(LegOption option) {
        return train.trips().stream()
                .flatMapToInt(trip -> IntStream.of(trip.firstStop(), trip.lastStop()))
                .anyMatch(stop -> option.section() < stop && stop < option.nextStop());
    }

    private boolean isGiven(int stop, String track) {
        return constraints.tracks().getOrDefault(stop, track).equals(track);
    }
}
