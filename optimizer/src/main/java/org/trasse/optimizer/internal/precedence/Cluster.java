package org.trasse.optimizer.internal.precedence;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.trasse.optimizer.internal.heuristics.Sketch;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.solver.Program;
import org.trasse.optimizer.internal.threads.Workers;

/**
 * Some trains as if the others did not exist. Each step solves their {@link PrecedenceModel} and adds the encounters in which
 * its solution clashes. One thread at a time may use it.
 */
final class Cluster {
    /** Trains that come this close would probably clash in the next solution. */
    private static final int NEAR_S = 200;

    private static final double SHORTEST_SOLVE_S = 0.3;
    private static final int MOST_ENCOUNTERS = 40_000;
    private static final long UNLIMITED = Long.MAX_VALUE / 4;

    private final Outlines outlines;
    private final Set<Encounter> encounters = new LinkedHashSet<>();
    private final Set<List<Encounter.Place>> met = new HashSet<>();
    private final Set<Cycle> cycles = new LinkedHashSet<>();
    private final Map<Integer, Outline.Timing> timings = new TreeMap<>();
    private List<Encounter.Lead> leads = List.of();
    private NestedBound proven;
    private boolean solved;
    private double spentS;

    /** Whether one of its parts was too hard to solve in one stride. Its own first stride is then a short one. */
    private boolean hasHardPart;

    /** How far above the bound the next solve looks. One that finds nothing there raises the bound by as much. */
    private long stride = UNLIMITED;

    /** @param paths for its trains, which it starts from */
    Cluster(Outlines outlines, NestedBound known, List<TrainPath> paths) {
        this.outlines = outlines;
        proven = known;
        take(paths);
        solved = paths.size() == 1;
        meetWhereClashing();
    }

    /** It keeps the bounds and the encounters of its parts. */
    Cluster(List<Cluster> parts) {
        outlines = parts.get(0).outlines;
        proven = NestedBound.sumOf(parts.stream().map(Cluster::proven).toList());
        for (Cluster part : parts) {
            encounters.addAll(part.encounters);
            met.addAll(part.met);
            cycles.addAll(part.cycles);
            timings.putAll(part.timings);
        }
        hasHardPart = parts.stream().anyMatch(part -> part.stride < UNLIMITED);
        solved = !meetWhereClashing() && parts.stream().allMatch(Cluster::isSolved);
        leads = parts.stream().flatMap(part -> part.leads.stream()).toList();
    }

    List<Integer> trains() {
        return proven.trains();
    }

    NestedBound proven() {
        return proven;
    }

    /** Whether its timings cost no more than its bound, and do not clash. */
    boolean isSolved() {
        return solved;
    }

    /** Whether a model of it would take too long even to load. */
    boolean isTooLarge() {
        return encounters.size() > MOST_ENCOUNTERS;
    }

    double spentS() {
        return spentS;
    }

    /** The last solution, by train. */
    Map<Integer, Outline.Timing> timings() {
        return timings;
    }

    /** What its trains cost in a plan, in seconds. */
    long costIn(List<TrainPath> plan) {
        return outlines.ticks().cost(trains().stream().map(plan::get).toList());
    }

    /** Takes these trains' paths from a plan if they meet the bound, since they fit the other trains. */
    void adopt(List<TrainPath> plan) {
        if (costIn(plan) <= proven.bound()) {
            take(trains().stream().map(plan::get).toList());
            solved = true;
        }
    }

    /** Solves the model once, for longer the more time the cluster has had. Only costs below the cutoff are of interest. */
    void step(long cutoff, double timeLimitS) {
        long begun = System.nanoTime();
        if (hasHardPart && spentS == 0) {
            stride = (cutoff - proven.bound()) / 4;
        }
        long most = Math.min(cutoff - 1, proven.bound() + stride);
        PrecedenceModel.Outcome outcome = new PrecedenceModel(outlines, trains(), encounters, cycles)
                .solve(proven, most, timings, Math.min(timeLimitS, Math.max(SHORTEST_SOLVE_S, spentS)));
        proven = proven.raisedTo(outcome.bound());
        if (!outcome.timings().isEmpty()) {
            leads = outcome.leads();
            var shift = new LeftShift(outlines, outcome.timings(), leads);
            timings.putAll(shift.timings());
            cycles.addAll(shift.cycles());
            boolean clashes = meetWhereClashing();
            solved = !clashes && shift.cycles().isEmpty() && outcome.cost() <= proven.bound();
        }
        if (outcome.status() == Program.Status.INFEASIBLE) {
            stride = Math.min(UNLIMITED, stride * 2 + 1);
        } else if (!outcome.isProven()) {
            stride = Math.max(0, Math.min(most, outcome.cost()) - proven.bound()) / 2;
        }
        spentS += (double) (System.nanoTime() - begun) / 1e9;
    }

    /** The paths of the last solution, if its outlines are exact. */
    List<TrainPath> paths() {
        return outlines.paths(timings);
    }

    /** The last solution, with more time between each leader and its follower, since real trains are less nimble. */
    Sketch sketch(int buffer) {
        List<Encounter.Lead> wider =
                leads.stream().map(lead -> lead.widenedBy(buffer)).toList();
        Map<Integer, List<Obstacles.Reservation>> stays = new TreeMap<>();
        new LeftShift(outlines, timings, wider)
                .timings()
                .forEach((train, timing) -> stays.put(
                        train,
                        outlines.of(train).stays(timing).stream()
                                .map(stay -> new Obstacles.Reservation(
                                        stay.block(),
                                        (int) stay.from(),
                                        (int) Math.min(Integer.MAX_VALUE / 2, stay.to() + buffer),
                                        train))
                                .filter(stay -> stay.from() < stay.to())
                                .toList()));
        return new Sketch(stays);
    }

    private void take(List<TrainPath> paths) {
        paths.forEach(
                path -> timings.put(path.train(), outlines.of(path.train()).timingOf(path)));
        leads = List.of();
    }

    /** Returns whether two trains overlap on parts that had not met. Parts that only come close meet as well. */
    private boolean meetWhereClashing() {
        List<Clash> fresh = Clash.among(timings, outlines, outlines.instance().ticks(NEAR_S)).stream()
                .filter(clash -> !met.contains(List.of(clash.first(), clash.second())))
                .toList();
        for (Clash clash : fresh) {
            if (!met.contains(List.of(clash.first(), clash.second()))) {
                meet(clash.first(), clash.second());
            }
        }
        return fresh.stream().anyMatch(clash -> clash.overlap() > 0);
    }

    /** The parts nearby meet too, or the next solution would just move the clash there. */
    private void meet(Encounter.Place first, Encounter.Place second) {
        Workers.checkStopped();
        Outline one = outlines.of(first.train());
        Outline other = outlines.of(second.train());
        List<Integer> otherParts = other.near(second.part());
        for (int part : one.near(first.part())) {
            for (int otherPart : otherParts) {
                for (Encounter encounter : Encounter.between(one, part, other, otherPart)) {
                    met.add(List.of(encounter.first(), encounter.second()));
                    encounters.add(encounter);
                }
            }
        }
    }
}
