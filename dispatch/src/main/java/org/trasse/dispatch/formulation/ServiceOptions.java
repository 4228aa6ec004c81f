package org.trasse.dispatch.formulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.disruption.ServiceCosts;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.orders.Siding;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.ServiceTerms;
import org.trasse.model.situation.Services;
import org.trasse.model.situation.TrainConstraints;

/**
 * Lists what each vehicle of an open scenario may do: run as booked, end early, turn short onto another train, or stay where it is.
 *
 * <p>A train that is turned short may be run on by any of several vehicles, so no one vehicle can be charged for the sections that
 * go unserved. Instead each is credited with those that it serves, and pays what it falls short of the most that it could.
 * The true cost differs from the sum of these penalties by the constant {@link #offsetS}.
 */
final class ServiceOptions {
    /** A vehicle is offered this many short turns after one another, beyond those that have been ordered. */
    private static final int MOST_TURNS = 2;

    /** A train that is this late may end early, although nothing blocks it. */
    private static final int LATE_S = 600;

    private final Scenario scenario;
    private final Constraints constraints;
    private final Services services;
    private final PortionsAtRisk portions;
    private final Takeovers takeovers;
    private final Sidings sidings;

    /**
     * How a vehicle has come to a duty.
     *
     * @param owed the splits to which it is booked to bring a portion, and has not
     */
    private record Way(Duty.Served served, List<Integer> trains, int turns, List<PortionTie> owed) {}

    /** @param blocks those of the problem, to which it adds its own */
    ServiceOptions(Scenario scenario, PortionsAtRisk portions, List<String> blocks) {
        this.scenario = scenario;
        this.portions = portions;
        constraints = scenario.constraints();
        services = constraints.services();
        takeovers = new Takeovers(scenario, portions, blocks);
        sidings = new Sidings(scenario.set());
    }

    /** The options of the vehicle that begins as a train. */
    Duty of(int train) {
        List<Integer> booked = Stream.iterate(
                        Optional.of(train),
                        Optional::isPresent,
                        each -> each.flatMap(this::bookedTurn).map(Constraints.Turnaround::leaving))
                .flatMap(Optional::stream)
                .toList();
        List<PortionTie> owed = portions.splits().stream()
                .filter(split -> booked.contains(split.leader()))
                .toList();
        return duty(train, constraints.of(train).firstStop(), new Way(Duty.Served.NOTHING, List.of(), 0, owed));
    }

    /** Whether a train of a working either makes all its stops with that vehicle, or does not run. */
    boolean leavesAlone(int train, Duty working) {
        return !takeovers.concern(train)
                && scenario.wholeOf(train) == train
                && working.allEndings()
                        .allMatch(ending -> ending.change == null
                                || !ending.train.constraints().runs())
                && working.chain().stream().allMatch(duty -> duty.endings.get(0).change == null)
                && scenario.set().trains().get(train).legs().stream().allMatch(leg -> leg.skippedStops() == 0);
    }

    /** What must be added to the cost of a plan for these vehicles. It is negative where they could serve more than there is. */
    long offsetS(List<Duty> vehicles) {
        long offsetS = -vehicles.stream().mapToLong(Duty::bestWorthS).sum();
        for (int train = 0; train < constraints.trains().size(); train++) {
            TrainConstraints own = constraints.of(train);
            ServiceTerms terms = services.terms().get(train);
            offsetS += terms.unservedS(own.firstStop(), own.lastStop());
            for (Step step : own.state().committed()) {
                LegOption leg = scenario.set().trains().get(train).legs().get(step.leg());
                offsetS += leg.leavesStop() ? terms.skippedS(leg.section(), leg.nextStop()) : 0;
            }
        }
        return offsetS;
    }

    private Duty duty(int number, int firstStop, Way way) {
        int lastStop = constraints.of(scenario.wholeOf(number)).lastStop();
        var train =
                new ConstrainedTrain(scenario, number, constraints.of(number).between(firstStop, lastStop));
        Optional<ServiceChange.End> ordered = services.endOf(number)
                .filter(end -> end.stop() > firstStop || way.trains().isEmpty());
        Optional<ServiceChange.End> begun = ordered.filter(end -> isBegun(end, train));
        List<ServiceChange.End> changes =
                begun.isPresent() ? List.of(untilTheLineOpens(begun.get())) : changes(train, ordered, way);
        List<ServiceChange.End> accepted =
                changes.stream().filter(constraints.orders()::isAccepted).toList();

        List<Duty.Ending> endings =
                new ArrayList<>(begun.isEmpty() && accepted.isEmpty() ? asBooked(train, way) : List.of());
        Map<Takeovers.Takeover, Duty> onward = new HashMap<>();
        for (ServiceChange.End change : accepted.isEmpty() ? changes : accepted) {
            ConstrainedTrain cut = train.endingAt(change.stop());
            Way further = after(cut, change, way);
            if (change instanceof ServiceChange.ShortTurn turn) {
                Duty next = onward.computeIfAbsent(
                        takeovers.of(turn), takeover -> duty(turn.onto(), turn.ontoStop(), further));
                endings.add(Duty.Ending.turning(cut, turn, next, services.turnS()));
            } else {
                endings.add(Duty.Ending.last(cut, change, atTheEnd(further)));
            }
        }
        return new Duty(train, endings);
    }

    /** At its booked end a vehicle goes on as it is booked to, or, if that train may be cancelled or have another, does not. */
    private List<Duty.Ending> asBooked(ConstrainedTrain train, Way way) {
        Way further = after(train, null, way);
        Duty.Ending last = Duty.Ending.last(train, null, atTheEnd(further));
        Constraints.Turnaround turn = bookedTurn(train.number()).orElse(null);
        if (turn == null || way.trains().contains(turn.leaving())) {
            return List.of(last);
        }
        int next = turn.leaving();
        boolean gone = constraints.of(next).state().isInside();
        if ((gone && services.turnOnto(next).isPresent())
                || services.endOf(next).filter(this::isPast).isPresent()) {
            return List.of(last);
        }
        var onward =
                Duty.Ending.turning(train, null, duty(next, constraints.of(next).firstStop(), further), turn.leastS());
        return gone || !mayCancel(next) ? List.of(onward) : List.of(onward, last);
    }

    private Way after(ConstrainedTrain train, ServiceChange.@Nullable End change, Way way) {
        int number = train.number();
        int from = train.constraints().firstStop();
        int to = train.constraints().lastStop();
        ServiceTerms terms = services.terms().get(number);
        boolean turns = change instanceof ServiceChange.ShortTurn;
        long worthS = terms.unservedS(from, to)
                - (turns ? terms.turnSurchargeS(to) : 0)
                - ServiceCosts.withdrawalS(constraints, number, Optional.ofNullable(change));
        List<Integer> claims = new ArrayList<>(takeovers.claimedBy(number, from, to));
        if (way.trains().isEmpty()
                && from < to
                && portions.splits().stream().anyMatch(split -> split.portion() == number)) {
            claims.add(takeovers.ownVehicleOf(number));
        }
        return new Way(
                way.served().and(worthS, claims),
                Stream.concat(way.trains().stream(), Stream.of(number)).toList(),
                way.turns() + (turns ? 1 : 0),
                way.owed().stream()
                        .filter(split -> split.leader() != number || to < split.leaderStop())
                        .toList());
    }

    /** A vehicle keeps the portions that it has not brought to their splits, so these cannot run with them. */
    private Duty.Served atTheEnd(Way way) {
        return way.served()
                .and(
                        0,
                        way.owed().stream()
                                .map(split -> takeovers.ownVehicleOf(split.portion()))
                                .toList());
    }

    /** The ways in which a train can still end early. What has been ordered stays among them, so that the last plan stays possible. */
    private List<ServiceChange.End> changes(ConstrainedTrain train, Optional<ServiceChange.End> ordered, Way way) {
        int number = train.number();
        int firstStop = train.constraints().firstStop();
        int reached = train.committed().isEmpty() ? firstStop + 1 : ConstrainedTrain.nextStop(scenario, number);
        ServiceTerms terms = services.terms().get(number);
        List<ServiceChange.End> changes = new ArrayList<>();
        if (way.trains().isEmpty() && train.committed().isEmpty() && mayCancel(number)) {
            changes.add(
                    new ServiceChange.Cancellation(number, train.stop(firstStop).point(), firstStop));
        }
        // If nothing may be cancelled, a vehicle must be there for the next train that it is booked on.
        boolean mayEnd = portions.mayChange(scenario.wholeOf(number))
                && (services.allows(ServiceMeasure.CANCEL) || bookedTurn(number).isEmpty());
        // The same goes for a portion that is to split from it.
        int earliest = portions.splits().stream()
                .filter(split -> split.leader() == number && !services.allows(ServiceMeasure.CANCEL))
                .mapToInt(PortionTie::leaderStop)
                .reduce(reached, Math::max);
        for (int stop = earliest; stop < train.constraints().lastStop() && mayEnd; stop++) {
            if (Takeovers.isStation(train.stop(stop))) {
                boolean turning = isBeforeBlockage(train, stop);
                boolean troubled = terms.nextBlocked(stop).isPresent()
                        || scenario.entryDelaysS().get(number) >= LATE_S;
                if (services.allows(ServiceMeasure.CANCEL) && terms.depots().contains(stop) && troubled) {
                    changes.add(new ServiceChange.Cancellation(
                            number, train.stop(stop).point(), stop));
                } else if (services.allows(ServiceMeasure.CANCEL) && turning) {
                    changes.addAll(stablings(train, stop, OptionalInt.of(terms.blockedUntilS())));
                }
                changes.addAll(turning && way.turns() < MOST_TURNS ? turns(train, stop) : List.of());
            }
        }
        // Once the route to the platform is set, it is too late to find the time for a shunting move.
        changes.removeIf(change -> change.siding() != null && train.isCommittedTo(change.stop()));
        ordered.filter(end -> changes.stream().noneMatch(change -> isSameWay(change, end)))
                .ifPresent(changes::add);
        changes.removeIf(change -> constraints.orders().isRefused(change)
                || (change instanceof ServiceChange.ShortTurn turn
                        && way.trains().contains(turn.onto())));
        return changes;
    }

    /** Whether two are the same but for how long the vehicle is to stand. */
    static boolean isSameWay(ServiceChange.End change, ServiceChange.End other) {
        return change.isSameAs(other) && Objects.equals(change.siding(), other.siding());
    }

    private boolean isBeforeBlockage(ConstrainedTrain train, int stop) {
        OptionalInt blocked = services.terms().get(train.number()).nextBlocked(stop);
        return blocked.isPresent()
                && IntStream.rangeClosed(stop, blocked.getAsInt())
                                .mapToObj(train::stop)
                                .filter(Takeovers::isStation)
                                .count()
                        <= Takeovers.STATIONS;
    }

    private List<ServiceChange.End> stablings(ConstrainedTrain train, int stop, OptionalInt untilS) {
        String point = train.stop(stop).point();
        List<ServiceChange.End> ends =
                new ArrayList<>(List.of(new ServiceChange.Cancellation(train.number(), point, stop, null, untilS)));
        Set<String> platforms = train.tracksAt(stop, true);
        sidings.beside(train.bookedArrival(stop)).stream()
                .filter(siding -> !platforms.contains(siding.track()))
                .limit(1)
                .forEach(siding ->
                        ends.add(new ServiceChange.Cancellation(train.number(), point, stop, siding, untilS)));
        return ends;
    }

    /** A vehicle leaves from the platform where it has arrived, or waits on a spare track. It changes platform only if it must. */
    private List<ServiceChange.End> turns(ConstrainedTrain train, int stop) {
        int number = train.number();
        String point = train.stop(stop).point();
        int arrivalS = train.stop(stop).arrival() + scenario.entryDelaysS().get(number);
        Set<String> arriving = train.tracksAt(stop, true);
        List<ServiceChange.End> turns = new ArrayList<>();
        for (Takeovers.Takeover next :
                takeovers.from(number, stop, Math.max(constraints.nowS(), arrivalS + services.turnS()))) {
            var onto = new ConstrainedTrain(scenario, next.onto(), constraints.of(next.onto()));
            Set<String> leaving = onto.tracksAt(next.stop(), false);
            boolean common = !Collections.disjoint(arriving, leaving);
            boolean longWait = onto.stop(next.stop()).departure() - arrivalS > 2 * Siding.SHUNT_S;
            List<Siding> beside = sidings.beside(train.bookedArrival(stop));
            Stream<Siding> spare = beside.stream()
                    .filter(siding ->
                            longWait && !arriving.contains(siding.track()) && !leaving.contains(siding.track()));
            Stream<Siding> own = beside.stream().filter(siding -> !common && arriving.contains(siding.track()));
            if (common) {
                turns.add(new ServiceChange.ShortTurn(number, point, stop, next.onto(), next.stop(), null));
            }
            Stream.concat(spare.limit(1), own.limit(1))
                    .forEach(siding -> turns.add(
                            new ServiceChange.ShortTurn(number, point, stop, next.onto(), next.stop(), siding)));
        }
        return turns;
    }

    /** A vehicle that is still stabled stays for as long as its line is now expected to be blocked. */
    private ServiceChange.End untilTheLineOpens(ServiceChange.End begun) {
        int nowS = constraints.nowS();
        if (begun instanceof ServiceChange.Cancellation end && end.untilS().orElse(nowS) > nowS) {
            int untilS = Math.max(nowS, services.terms().get(end.train()).blockedUntilS());
            return new ServiceChange.Cancellation(
                    end.train(), end.point(), end.stop(), end.siding(), OptionalInt.of(untilS));
        }
        return begun;
    }

    /** Whether a change can no longer be taken back. A vehicle that only stands at its platform can still be given other work. */
    private boolean isBegun(ServiceChange.End end, ConstrainedTrain train) {
        if (end instanceof ServiceChange.ShortTurn turn) {
            return constraints.of(turn.onto()).state().isInside()
                    || (turn.siding() != null && train.isCommittedTo(end.stop()));
        }
        OptionalInt untilS = ((ServiceChange.Cancellation) end).untilS();
        return isPast(end)
                || (train.isCommittedTo(end.stop())
                        && (end.siding() != null || untilS.orElse(constraints.nowS()) <= constraints.nowS()));
    }

    /** Whether it cancels a whole train that should have left by now. */
    private boolean isPast(ServiceChange.End end) {
        int train = end.train();
        return constraints.of(train).runs()
                && end.stop() == constraints.of(train).firstStop()
                && scenario.section(scenario.reference(), train, end.stop()).departure()
                                + scenario.entryDelaysS().get(train)
                        <= constraints.nowS();
    }

    private boolean mayCancel(int train) {
        int firstStop = constraints.of(train).firstStop();
        return services.allows(ServiceMeasure.CANCEL)
                && portions.mayChange(train)
                && !constraints.orders().isRefused(new ServiceChange.Cancellation(train, "", firstStop));
    }

    private Optional<Constraints.Turnaround> bookedTurn(int train) {
        int whole = scenario.wholeOf(train);
        return constraints.turnarounds().stream()
                .filter(turn -> turn.arriving() == whole)
                .findFirst();
    }
}
