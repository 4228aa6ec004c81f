package org.trasse.optimizer.internal.precedence;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Parts of two trains' routes that share blocks on which neither train can pass the other. If both parts are taken, one of
 * the trains goes first.
 */
record Encounter(Place first, Place second, Lead firstLeads, Lead secondLeads) {
    /** A part of a train's route. */
    record Place(int train, int part) {}

    /** One train goes before another: each gap leads from an event of the leader to one of the follower. */
    record Lead(int leader, int follower, List<Gap> gaps) {
        boolean holdsIn(Map<Integer, Outline.Timing> timings) {
            long[] ahead = requireNonNull(timings.get(leader)).times();
            long[] behind = requireNonNull(timings.get(follower)).times();
            return gaps.stream().allMatch(gap -> behind[gap.to()] - ahead[gap.from()] >= gap.least());
        }

        Lead widenedBy(long buffer) {
            return new Lead(
                    leader,
                    follower,
                    gaps.stream()
                            .map(gap -> new Gap(gap.from(), gap.to(), gap.least() + buffer))
                            .toList());
        }
    }

    /** The least time in ticks from one event to another. */
    record Gap(int from, int to, long least) {}

    private record Shared(Outline.Visit first, Outline.Visit second) {}

    /** There is one for each run of shared blocks. */
    static List<Encounter> between(Outline first, int firstPart, Outline second, int secondPart) {
        List<List<Shared>> runs = new ArrayList<>();
        for (Outline.Visit own : first.parts.get(firstPart).visits) {
            for (Outline.Visit other : second.parts.get(secondPart).visits) {
                if (own.block() == other.block()) {
                    var shared = new Shared(own, other);
                    List<Shared> run = runs.isEmpty() ? List.of() : runs.get(runs.size() - 1);
                    if (run.isEmpty() || canPass(first, second, run.get(run.size() - 1), shared)) {
                        runs.add(new ArrayList<>());
                    }
                    runs.get(runs.size() - 1).add(shared);
                }
            }
        }
        return runs.stream()
                .map(run -> new Encounter(
                        new Place(first.train, firstPart),
                        new Place(second.train, secondPart),
                        lead(first, second, run),
                        lead(
                                second,
                                first,
                                run.stream()
                                        .map(shared ->
                                                new Shared(/* first= */ shared.second(), /* second= */ shared.first()))
                                        .toList())))
                .toList();
    }

    /** Whether one train can be first on one block, and the other on the other. */
    private static boolean canPass(Outline first, Outline second, Shared one, Shared other) {
        return first.leastBetween(other.first(), one.first()) + second.leastBetween(one.second(), other.second()) <= 0
                || first.leastBetween(one.first(), other.first()) + second.leastBetween(other.second(), one.second())
                        <= 0;
    }

    private static Lead lead(Outline leader, Outline follower, List<Shared> run) {
        Map<List<Integer>, Gap> gaps = new LinkedHashMap<>();
        for (Shared shared : leader.isExact() && follower.isExact() ? run : decisive(leader, follower, run)) {
            Outline.Visit left = shared.first();
            Outline.Visit taken = shared.second();
            gaps.merge(
                    List.of(left.release(), taken.claim()),
                    new Gap(left.release(), taken.claim(), left.releaseOffset() - taken.claimOffset()),
                    (one, other) -> one.least() >= other.least() ? one : other);
        }
        return new Lead(leader.train, follower.train, List.copyOf(gaps.values()));
    }

    /**
     * The few blocks of a run that set the follower's times. Leaving out the others can only weaken the bound. Against an
     * opposing train that is the block which the leader leaves last.
     */
    private static List<Shared> decisive(Outline leader, Outline follower, List<Shared> run) {
        Shared start = run.stream()
                .min(Comparator.comparingInt(shared -> shared.second().claim()))
                .orElseThrow();
        Shared end = run.stream()
                .max(Comparator.comparingInt(shared -> shared.first().release()))
                .orElseThrow();
        if (start.equals(end)) {
            return List.of(end);
        }
        Shared critical = run.stream()
                .max(Comparator.comparingLong(shared -> leader.leastBetween(start.first(), shared.first())
                        + follower.leastBetween(shared.second(), end.second())))
                .orElseThrow();
        return List.of(start, critical, end);
    }
}
