package org.trasse.model.disruption;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.orders.Siding;
import org.trasse.model.portions.Tied;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Services;

/**
 * Checks that a stored plan is one for real vehicles, and changes the service only as it is allowed to. It reads what each
 * train does from its path, and shares no code with the formulation, so a fault there cannot hide here.
 */
public final class VehicleChecker {
    private final Scenario scenario;
    private final ProfileSet set;
    private final Plan plan;
    private final Constraints booked;
    private final Services services;
    private final List<List<SectionRun>> runs;
    private final List<PortionTie> ties;
    private final List<String> violations = new ArrayList<>();
    private final List<Stay> stays = new ArrayList<>();

    /** A vehicle that stands on a block between two trains, or after its last. */
    private record Stay(Occupation occupation, int arriving, int leaving) {}

    private VehicleChecker(Scenario scenario, Plan plan) {
        this.scenario = scenario;
        this.plan = plan;
        set = scenario.set();
        booked = scenario.constraints().unsettled();
        services = scenario.constraints().services();
        ties = services.allowed().isEmpty() ? List.of() : Tied.in(scenario.under(booked));
        runs = IntStream.range(0, set.trains().size())
                .mapToObj(train -> scenario.sections(plan, train))
                .toList();
    }

    /** The rules that the plan breaks; empty for a valid plan. The scenario must not be open. */
    public static List<String> violations(Scenario scenario, Plan plan) {
        var checker = new VehicleChecker(scenario, plan);
        if (!checker.services.allowed().isEmpty()) {
            IntStream.range(0, checker.runs.size()).forEach(checker::checkTrain);
            scenario.constraints().turnarounds().forEach(checker::checkTurn);
            checker.services.changesOf(ServiceChange.Cancellation.class).forEach(checker::noteStabling);
            checker.checkStays();
        }
        return List.copyOf(checker.violations);
    }

    private void checkTrain(int train) {
        List<SectionRun> own = runs.get(train);
        int whole = scenario.wholeOf(train);
        long bringing = turns(turn -> turn.leaving() == train);
        long taking = turns(turn -> turn.arriving() == train);
        require(bringing <= 1 && taking <= 1, train, "shares a vehicle with two trains at once");
        if (own.isEmpty()) {
            require(bringing + taking == 0, train, "does not run, but is part of a turn");
            require(
                    whole != train || services.allows(ServiceMeasure.CANCEL),
                    train,
                    "is cancelled, which is not allowed");
            return;
        }
        boolean ownVehicle = whole == train
                && own.get(0).section() == booked.of(train).firstStop()
                && services.terms().get(train).hasVehicle()
                && booked.turnarounds().stream().noneMatch(turn -> turn.leaving() == train)
                && !lacksItsLeader(train);
        require(ownVehicle == (bringing == 0), train, ownVehicle ? "has two vehicles" : "has no vehicle");
        if (last(train).nextStop() < booked.of(whole).lastStop()) {
            ServiceMeasure needed = taking > 0 ? ServiceMeasure.SHORT_TURN : ServiceMeasure.CANCEL;
            require(services.allows(needed), train, "ends early, but " + needed + " is not allowed");
            require(!last(train).toTrack().isEmpty(), train, "ends on the open line");
            require(services.endOf(train).isPresent(), train, "ends early, and nothing is said of its vehicle");
        }
        require(
                services.allows(ServiceMeasure.SKIP_STOPS)
                        || own.stream().allMatch(run -> run.nextStop() == run.section() + 1),
                train,
                "leaves out a stop, which is not allowed");
        require(
                whole == train
                        || runs.get(whole).isEmpty()
                        || last(whole).nextStop() <= own.get(0).section(),
                train,
                "runs where its first part runs too");
    }

    /** Whether a train is to split from one that was going to bring it there, and now does not. */
    private boolean lacksItsLeader(int train) {
        return ties.stream()
                .anyMatch(tie -> !tie.isJoin()
                        && tie.portion() == train
                        && runs.get(tie.leader()).stream().noneMatch(run -> run.nextStop() == tie.leaderStop()));
    }

    private void checkTurn(Constraints.Turnaround turn) {
        int arriving = turn.arriving();
        int leaving = turn.leaving();
        if (runs.get(arriving).isEmpty() || runs.get(leaving).isEmpty()) {
            return;
        }
        SectionRun in = last(arriving);
        SectionRun out = runs.get(leaving).get(0);
        String from = " the vehicle of " + scenario.trainName(arriving);
        boolean asBooked = booked.turnarounds().stream()
                .anyMatch(each -> each.arriving() == scenario.wholeOf(arriving)
                        && each.leaving() == leaving
                        && in.nextStop() == booked.of(each.arriving()).lastStop());
        require(
                asBooked
                        || set.trains()
                                .get(arriving)
                                .trainType()
                                .equals(set.trains().get(leaving).trainType()),
                leaving,
                "is of another type than" + from);
        require(
                point(arriving, in.nextStop()).equals(point(leaving, out.section())),
                leaving,
                "begins at another station than that of" + from);
        Siding siding =
                services.turnOnto(leaving).map(ServiceChange.ShortTurn::siding).orElse(null);
        String waitsOn = siding == null ? in.toTrack() : siding.track();
        int thereS = in.arrival() + (waitsOn.equals(in.toTrack()) ? 0 : Siding.SHUNT_S);
        int awayS = out.departure() - (waitsOn.equals(out.fromTrack()) ? 0 : Siding.SHUNT_S);
        require(
                siding != null || in.toTrack().equals(out.fromTrack()),
                leaving,
                "leaves from another track than that of" + from);
        require(
                thereS <= awayS && out.departure() - in.arrival() >= (asBooked ? turn.leastS() : services.turnS()),
                leaving,
                "leaves too soon for" + from);
        stand(arriving, leaving, in.arrival(), thereS, awayS, siding);
        if (awayS < out.departure()) {
            int profile = out.legs().get(0).profile();
            set.profiles().get(profile).standingBlocks().stream()
                    .filter(this::isStationTrack)
                    .forEach(block ->
                            stays.add(new Stay(new Occupation(block, awayS, out.departure()), arriving, leaving)));
        }
    }

    private void noteStabling(ServiceChange.Cancellation end) {
        int train = end.train();
        if (!runs.get(train).isEmpty()) {
            require(
                    end.untilS().isPresent()
                            || services.terms()
                                    .get(train)
                                    .depots()
                                    .contains(last(train).nextStop()),
                    train,
                    "ends where its vehicle cannot be put away");
            int arrivalS = last(train).arrival();
            Siding siding = end.siding();
            int thereS = arrivalS
                    + (siding == null || siding.track().equals(last(train).toTrack()) ? 0 : Siding.SHUNT_S);
            stand(train, train, arrivalS, thereS, end.untilS().orElse(thereS), siding);
        }
    }

    /** The vehicle is at its platform, and then until it is called away on the track where it waits. */
    private void stand(int arriving, int leaving, int arrivalS, int thereS, int awayS, @Nullable Siding siding) {
        List<LegOption> legs = last(arriving).legs();
        List<Integer> platform = set.profiles().get(legs.get(legs.size() - 1).profile()).uses().stream()
                .filter(BlockUse::held)
                .map(BlockUse::block)
                .toList();
        platform.forEach(block -> stays.add(new Stay(new Occupation(block, arrivalS, thereS), arriving, leaving)));
        (siding == null || thereS == arrivalS ? platform : siding.standing())
                .forEach(block -> stays.add(new Stay(new Occupation(block, thereS, awayS), arriving, leaving)));
    }

    /** Only what lies ahead counts, since a run does not answer for the past. */
    private void checkStays() {
        int nowS = booked.nowS();
        stays.removeIf(stay ->
                stay.occupation().toS() <= Math.max(nowS, stay.occupation().fromS()));
        for (int train = 0; train < runs.size() && !stays.isEmpty(); train++) {
            for (Occupation other : set.occupations(train, plan.paths().get(train))) {
                for (Stay stay : stays) {
                    if (other.toS() > nowS
                            && stay.occupation().overlaps(other)
                            && train != stay.arriving()
                            && train != stay.leaving()) {
                        violations.add(scenario.trainName(train) + " runs into " + describe(stay));
                    }
                }
            }
        }
        for (Stay stay : stays) {
            stays.stream()
                    .filter(other -> other.arriving() < stay.arriving()
                            && other.occupation().overlaps(stay.occupation()))
                    .forEach(other -> violations.add("the vehicle of " + scenario.trainName(other.arriving())
                            + " stands with " + describe(stay)));
        }
    }

    private String describe(Stay stay) {
        return "the vehicle of " + scenario.trainName(stay.arriving()) + " on "
                + set.blocks().get(stay.occupation().block()).name();
    }

    private boolean isStationTrack(int block) {
        return set.blocks().get(block).kind() == Block.Kind.STATION_TRACK;
    }

    private long turns(Predicate<Constraints.Turnaround> wanted) {
        return scenario.constraints().turnarounds().stream().filter(wanted).count();
    }

    private SectionRun last(int train) {
        return runs.get(train).get(runs.get(train).size() - 1);
    }

    private String point(int train, int stop) {
        return set.trains().get(train).stops().get(stop).point();
    }

    private void require(boolean holds, int train, String otherwise) {
        if (!holds) {
            violations.add(scenario.trainName(train) + " " + otherwise);
        }
    }
}
