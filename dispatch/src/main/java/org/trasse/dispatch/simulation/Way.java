package org.trasse.dispatch.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.trasse.dispatch.formulation.BookedWay;
import org.trasse.dispatch.formulation.StoredLeg;
import org.trasse.model.orders.Order;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.SectionRun;

/**
 * The legs that a vehicle takes, without times. A <em>run</em> lasts from one halt to the next, and only its start is
 * free to move. A <em>claim</em> is one stay on a block: it begins some seconds after the start of one run, and ends some
 * seconds after the start of the same run or a later one. Runs and claims are numbered in running order. Immutable.
 */
final class Way {
    private final Vehicle vehicle;
    private final int[] legs;
    private final int[] runOfStep;
    private final int[] offsetsS;

    /** For each run, and once more for the end, how long after the first it starts if the train never waits. */
    private final int[] startsS;

    private final int[] aloneS;
    private final int[] runStages;
    private final int[] bookedStartsS;
    private final Claim[] claims;
    private final long[] byBlock;

    /** Fields are set only while the way is built. */
    private static final class Claim {
        int block;
        int step;
        int claimRun;
        int claimS;
        int releaseRun;
        int releaseS;
        int bookedS;
    }

    Way(Vehicle vehicle, int[] legs) {
        this.vehicle = vehicle;
        this.legs = legs;
        runOfStep = new int[legs.length];
        offsetsS = new int[legs.length];
        for (int step = 1; step < legs.length; step++) {
            Profile before = vehicle.profile(legs[step - 1]);
            runOfStep[step] = runOfStep[step - 1] + (before.halt() ? 1 : 0);
            offsetsS[step] = before.halt() ? 0 : offsetsS[step - 1] + before.duration();
        }
        int runs = runOfStep[legs.length - 1] + 1;
        startsS = new int[runs + 1];
        aloneS = new int[runs];
        runStages = new int[runs];
        bookedStartsS = new int[runs];
        Arrays.fill(aloneS, Integer.MIN_VALUE);
        Arrays.fill(runStages, -1);
        for (int step = 0; step < legs.length; step++) {
            int run = runOfStep[step];
            startsS[run + 1] = startsS[run] + endS(step);
            int readyS = run == 0 ? Integer.MIN_VALUE : aloneS[run - 1] + durationS(run - 1);
            aloneS[run] = Math.max(
                    Math.max(aloneS[run], readyS), vehicle.leg(legs[step]).earliest() - offsetsS[step]);
            runStages[run] = runStages[run] < 0 ? vehicle.stageOf(legs[step]) : runStages[run];
        }
        claims = findClaims();
        byBlock = new long[claims.length];
        Arrays.setAll(byBlock, claim -> (long) claims[claim].block << Integer.SIZE | claim);
        Arrays.sort(byBlock);
    }

    Vehicle vehicle() {
        return vehicle;
    }

    int steps() {
        return legs.length;
    }

    int leg(int step) {
        return legs[step];
    }

    /** The step that takes one of some legs, of which every path has one. */
    int stepAmong(List<Integer> some) {
        return IntStream.range(0, legs.length)
                .filter(step -> some.contains(legs[step]))
                .findFirst()
                .orElseThrow();
    }

    boolean hasLegsOf(Way other) {
        return this == other || Arrays.equals(legs, other.legs);
    }

    int runOf(int step) {
        return runOfStep[step];
    }

    /** When a step begins, from the start of its run. */
    int beginS(int step) {
        return offsetsS[step];
    }

    int endS(int step) {
        return offsetsS[step] + vehicle.profile(legs[step]).duration();
    }

    int runs() {
        return aloneS.length;
    }

    /** With the least dwell at its end. */
    int durationS(int run) {
        return startsS[run + 1] - startsS[run];
    }

    /** When a run starts if nothing is in the train's way. */
    int aloneS(int run) {
        return aloneS[run];
    }

    int bookedStartS(int run) {
        return bookedStartsS[run];
    }

    /** -1 for a run of nothing but what is committed. */
    int stageOfRun(int run) {
        return runStages[run];
    }

    /** Whether the first run is under way, and cannot be moved. */
    boolean isUnderWay() {
        return vehicle.leg(legs[0]).latest() != Leg.NEVER;
    }

    int claims() {
        return claims.length;
    }

    int block(int claim) {
        return claims[claim].block;
    }

    int stepOf(int claim) {
        return claims[claim].step;
    }

    int stageOfClaim(int claim) {
        return vehicle.stageOf(legs[claims[claim].step]);
    }

    /** Whether the train is on the block already, or its route there is set. */
    boolean isCommitted(int claim) {
        return claims[claim].step == 0 && isUnderWay();
    }

    int claimRun(int claim) {
        return claims[claim].claimRun;
    }

    int claimS(int claim) {
        return claims[claim].claimS;
    }

    int releaseRun(int claim) {
        return claims[claim].releaseRun;
    }

    int releaseS(int claim) {
        return claims[claim].releaseS;
    }

    /** The claim's place in the booked sequence: when the timetable has the train take the block, or would on this way. */
    int bookedS(int claim) {
        return claims[claim].bookedS;
    }

    /** The stored leg that makes a claim. For a committed claim it is the last one to which the train is committed. */
    StoredLeg storedLegOf(int claim) {
        for (int step = claims[claim].step; step < legs.length; step++) {
            StoredLeg leg = vehicle.stored(legs[step]);
            if (leg != null) {
                return leg;
            }
        }
        return vehicle.lastCommitted().orElseThrow();
    }

    /** The claim of a block that is booked nearest to a time, or -1 if there is none at that visit. */
    int claimNear(int block, int bookedS) {
        int nearest = -1;
        int leastS = Order.Behind.SAME_VISIT_S;
        for (int at = firstOn(block); at < byBlock.length && claims[(int) byBlock[at]].block == block; at++) {
            int distanceS = Math.abs(bookedS((int) byBlock[at]) - bookedS);
            if (distanceS < leastS) {
                leastS = distanceS;
                nearest = (int) byBlock[at];
            }
        }
        return nearest;
    }

    /** A claim of a block that the train holds together with another claim, or -1. */
    int claimHeldWith(int block, int other) {
        for (int at = firstOn(block); at < byBlock.length && claims[(int) byBlock[at]].block == block; at++) {
            if (holdsTogether((int) byBlock[at], other)) {
                return (int) byBlock[at];
            }
        }
        return -1;
    }

    /** Whether two claims overlap in time, however long the train waits anywhere. */
    boolean holdsTogether(int claim, int other) {
        return beginsBeforeEndOf(claims[claim], claims[other]) && beginsBeforeEndOf(claims[other], claims[claim]);
    }

    /** The stages that the train begins late, given the start of each run. One that it has begun counts if it would end late. */
    BitSet lateStages(IntUnaryOperator startS, Driving driving) {
        var late = new BitSet();
        int begun = -1;
        for (int step = 0; step < legs.length; step++) {
            StoredLeg leg = vehicle.stored(legs[step]);
            if (leg == null || !(leg.option().leavesStop() || leg.option().reachesStop())) {
                continue;
            }
            int stage = vehicle.stageOf(legs[step]);
            int departureS = startS.applyAsInt(runOfStep[step]) + offsetsS[step];
            if (leg.option().leavesStop()) {
                begun = stage;
                late.set(stage, departureS > vehicle.bookedStage(stage).departure());
            } else if (stage != begun) {
                late.set(
                        stage,
                        driving.hurried().get(stage)
                                || departureS + leg.course().runningS()
                                        > vehicle.bookedStage(stage).arrival());
            }
        }
        return late;
    }

    /** The stages that take longer than is booked even without waiting, as over a detour or a slower switch. */
    BitSet longStages() {
        var longer = new BitSet();
        int leavesS = Leg.NEVER;
        for (int step = 0; step < legs.length; step++) {
            StoredLeg leg = vehicle.stored(legs[step]);
            int timeS = startsS[runOfStep[step]] + offsetsS[step];
            leavesS = leg != null && leg.option().leavesStop() ? timeS : leavesS;
            if (leg != null && leg.option().reachesStop()) {
                SectionRun booked = vehicle.bookedStage(vehicle.stageOf(legs[step]));
                longer.set(
                        vehicle.stageOf(legs[step]),
                        timeS + leg.course().runningS() - leavesS > booked.arrival() - booked.departure());
            }
        }
        return longer;
    }

    private int firstOn(int block) {
        int at = Arrays.binarySearch(byBlock, (long) block << Integer.SIZE);
        return at < 0 ? -at - 1 : at;
    }

    private boolean beginsBeforeEndOf(Claim claim, Claim other) {
        return claim.claimRun <= other.releaseRun && fromS(claim) < toS(other);
    }

    private int fromS(Claim claim) {
        return startsS[claim.claimRun] + claim.claimS;
    }

    private int toS(Claim claim) {
        return startsS[claim.releaseRun] + claim.releaseS;
    }

    private Claim[] findClaims() {
        List<Claim> found = new ArrayList<>();
        Map<Integer, Claim> lastOn = new HashMap<>();
        int bookedShiftS = isUnderWay() ? aloneS[0] - vehicle.committedDelayS() : aloneS[0];
        for (int step = 0; step < legs.length; step++) {
            int run = runOfStep[step];
            bookedShiftS = bookedDepartureS(step).orElse(bookedShiftS + startsS[run] + offsetsS[step])
                    - startsS[run]
                    - offsetsS[step];
            bookedStartsS[run] = offsetsS[step] == 0 ? bookedShiftS + startsS[run] : bookedStartsS[run];
            Profile profile = vehicle.profile(legs[step]);
            for (BlockUse use : profile.uses()) {
                if (vehicle.isTie(use.block())) {
                    continue;
                }
                boolean held = use.held() && profile.halt() && step + 1 < legs.length;
                var claim = new Claim();
                claim.block = use.block();
                claim.step = step;
                claim.claimRun = run;
                claim.claimS = offsetsS[step] + use.from();
                claim.releaseRun = held ? run + 1 : run;
                claim.releaseS = held ? use.to() - profile.duration() : offsetsS[step] + use.to();
                Claim last = lastOn.get(use.block());
                if (last == null || !extend(last, claim)) {
                    int withinS = step == 0 && isUnderWay() ? Leg.NEVER : Order.Behind.SAME_VISIT_S;
                    int bookedS = vehicle.bookedS(use.block(), bookedShiftS + fromS(claim), withinS);
                    claim.bookedS = last == null ? bookedS : Math.max(bookedS, last.bookedS + 1);
                    lastOn.put(use.block(), claim);
                    found.add(claim);
                }
            }
        }
        found.sort((first, second) ->
                fromS(first) != fromS(second) ? fromS(first) - fromS(second) : toS(first) - toS(second));
        return found.toArray(Claim[]::new);
    }

    private OptionalInt bookedDepartureS(int step) {
        StoredLeg leg = vehicle.stored(legs[step]);
        if (leg == null) {
            return OptionalInt.empty();
        }
        BookedWay booked = vehicle.booked(leg.train());
        return leg.option().leavesStop()
                ? OptionalInt.of(booked.section(leg.section()).departure())
                : booked.departureS(leg.number());
    }

    /** Joins a later use of a block to a claim, if the two are one stay however long the train waits. */
    private boolean extend(Claim earlier, Claim later) {
        boolean touches =
                later.claimRun <= earlier.releaseRun && fromS(later) <= toS(earlier) && fromS(later) >= fromS(earlier);
        if (!touches
                || later.releaseRun < earlier.releaseRun
                || (later.releaseRun > earlier.releaseRun && toS(later) < toS(earlier))) {
            return false;
        }
        if (toS(later) >= toS(earlier)) {
            earlier.releaseRun = later.releaseRun;
            earlier.releaseS = later.releaseS;
        }
        return true;
    }
}
