package org.trasse.dispatch.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.dispatch.formulation.BookedWay;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.formulation.StoredLeg;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;

/**
 * One train of the problem, with what its legs mean. A <em>stage</em> is a section of one of the stored trains that it
 * runs as, counted from 0 over all of them.
 */
final class Vehicle {
    private final ScenarioFormulation formulation;
    private final Train train;
    private final int[] runningOrder;
    private final int[][] next;
    private final Profile[] profiles;
    private final @Nullable StoredLeg[] stored;
    private final List<Integer> parts;
    private final Map<Integer, Integer> firstStages = new HashMap<>();
    private final List<SectionRun> bookedStages = new ArrayList<>();
    private final int[] stages;
    private final int[] unbookedBlocks;
    private final Map<Integer, List<Occupation>> bookedOccupations = new HashMap<>();

    Vehicle(ScenarioFormulation formulation, Problem problem, int number) {
        this.formulation = formulation;
        train = problem.trains().get(number);
        parts = formulation.chains().get(number);
        Scenario scenario = formulation.input();
        for (int part : parts) {
            firstStages.put(part, bookedStages.size());
            BookedWay booked = booked(part);
            IntStream.range(0, booked.sections()).mapToObj(booked::section).forEach(bookedStages::add);
            for (Occupation each : Occupation.joined(scenario.set()
                    .occupations(part, scenario.reference().paths().get(part)))) {
                bookedOccupations
                        .computeIfAbsent(each.block(), block -> new ArrayList<>(1))
                        .add(each);
            }
        }
        int count = train.legs().size();
        runningOrder =
                train.legsInRunningOrder().stream().mapToInt(Integer::intValue).toArray();
        next = new int[count][];
        profiles = new Profile[count];
        stored = new StoredLeg[count];
        stages = new int[count];
        unbookedBlocks = new int[count];
        for (int leg = 0; leg < count; leg++) {
            List<Integer> successors = leg(leg).next();
            next[leg] = new int[successors.size()];
            Arrays.setAll(next[leg], successors::get);
            profiles[leg] = problem.profiles().get(leg(leg).profile());
            StoredLeg own = formulation.storedLeg(number, leg);
            stored[leg] = own;
            stages[leg] = own == null ? -1 : stage(own.train(), own.section());
            if (own != null) {
                BookedWay booked = booked(own.train());
                unbookedBlocks[leg] = blocksBeyond(own, block -> booked.uses(own.section(), block));
            }
        }
    }

    Scenario scenario() {
        return formulation.input();
    }

    BookedWay booked(int part) {
        return formulation.booked(part);
    }

    List<Integer> startLegs() {
        return train.start();
    }

    /** Each leg before its successors. The caller must not change the array, nor that of {@link #next}. */
    int[] runningOrder() {
        return runningOrder;
    }

    int[] next(int leg) {
        return next[leg];
    }

    int legCount() {
        return stored.length;
    }

    Leg leg(int leg) {
        return train.legs().get(leg);
    }

    Profile profile(int leg) {
        return profiles[leg];
    }

    @Nullable
    StoredLeg stored(int leg) {
        return stored[leg];
    }

    int stageCount() {
        return bookedStages.size();
    }

    int stage(int part, int section) {
        return requireNonNull(firstStages.get(part)) + section;
    }

    /** -1 for a leg that stands for no stored one. */
    int stageOf(int leg) {
        return stages[leg];
    }

    SectionRun bookedStage(int stage) {
        return bookedStages.get(stage);
    }

    /** How many blocks of a leg are not on the booked way of its section. */
    int unbookedBlocks(int leg) {
        return unbookedBlocks[leg];
    }

    /** How many of a leg's real blocks are not among some. */
    int blocksBeyond(StoredLeg leg, IntPredicate among) {
        int count = 0;
        for (BlockUse use : leg.profile().uses()) {
            count += among.test(use.block()) || isRestriction(use.block()) ? 0 : 1;
        }
        return count;
    }

    /** Whether a block only stands for a tie between portions. No train claims such a block in a simulation. */
    boolean isTie(int block) {
        return formulation.ties().isVirtual(block);
    }

    boolean isRestriction(int block) {
        return scenario().set().blocks().get(block).kind() == Block.Kind.RESTRICTION;
    }

    /** When the reference timetable has it take a block, at the visit nearest to a time. That time itself if there is none so near. */
    int bookedS(int block, int nearS, int withinS) {
        int bookedS = nearS;
        int leastS = withinS;
        for (Occupation each : bookedOccupations.getOrDefault(block, List.of())) {
            int distanceS = Math.max(0, Math.max(each.fromS() - nearS, nearS - each.toS() + 1));
            if (distanceS < leastS) {
                leastS = distanceS;
                bookedS = each.fromS();
            }
        }
        return bookedS;
    }

    /** The part that it runs as now, and the last leg of that to which it is committed. */
    Optional<StoredLeg> lastCommitted() {
        return parts.stream()
                .flatMap(part -> committed(part).stream()
                        .map(step -> StoredLeg.of(scenario().set(), part, step.leg())))
                .reduce((earlier, later) -> later);
    }

    /** How late it was when it began the last section to which it is committed. */
    int committedDelayS() {
        int delayS = 0;
        for (int part : parts) {
            for (Step step : committed(part)) {
                StoredLeg leg = StoredLeg.of(scenario().set(), part, step.leg());
                OptionalInt bookedS = leg.option().leavesStop()
                        ? OptionalInt.of(booked(part).section(leg.section()).departure())
                        : booked(part).departureS(step.leg());
                delayS = bookedS.isPresent() ? step.departure() - bookedS.getAsInt() : delayS;
            }
        }
        return delayS;
    }

    private List<Step> committed(int part) {
        return scenario().constraints().of(part).state().committed();
    }
}
