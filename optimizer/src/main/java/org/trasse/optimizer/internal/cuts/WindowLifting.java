package org.trasse.optimizer.internal.cuts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.ConflictInterval;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.LegWindow;
import org.trasse.optimizer.internal.path.TrainGraph;

/**
 * Lifts a clique of single departures that conflict pairwise to a clique of departure windows. It widens each window
 * and adds the trains' other legs, as long as every pair of windows stays inside a headway interval.
 */
final class WindowLifting {
    private static final int UNBOUNDED = Problem.MAX_TIME * 4;

    private final Instance instance;
    private final ConflictTable conflicts;
    private final List<Member> members = new ArrayList<>();

    private static final class Member {
        final int train;
        final int leg;
        final int profile;
        int from;
        int to;

        Member(int train, int leg, int profile, int from, int to) {
            this.train = train;
            this.leg = leg;
            this.profile = profile;
            this.from = from;
            this.to = to;
        }
    }

    private record Range(int from, int to) {}

    WindowLifting(Instance instance, ConflictTable conflicts) {
        this.instance = instance;
        this.conflicts = conflicts;
    }

    /** Adds a departure if the members then still form a clique, and returns whether it did. */
    boolean add(int train, int leg, int departure) {
        Member own = members.stream()
                .filter(member -> member.train == train && member.leg == leg)
                .findFirst()
                .orElse(null);
        Range range =
                own != null || isAlternative(train, leg) ? conflictingRange(train, leg, departure, departure) : null;
        if (range == null || (own != null && (own.from < range.from() || own.to > range.to()))) {
            return false;
        }
        if (own == null) {
            members.add(new Member(train, leg, instance.graph(train).leg(leg).profile(), departure, departure));
        } else {
            own.from = Math.min(own.from, departure);
            own.to = Math.max(own.to, departure);
        }
        return true;
    }

    /** Lifts the clique. {@code latest} gives the last useful departure of a train on a leg. */
    Clique.Windows lift(IntBinaryOperator latest) {
        // Windows compete for room. They first grow towards later times, since trains mostly escape by running late.
        members.forEach(member -> member.to = widestRange(member).to());
        members.forEach(member -> member.from = Math.max(
                instance.graph(member.train).earliest(member.leg),
                widestRange(member).from()));
        for (int train :
                members.stream().mapToInt(member -> member.train).distinct().toArray()) {
            TrainGraph graph = instance.graph(train);
            for (int leg = 0; leg < graph.legCount(); leg++) {
                int last = isAlternative(train, leg) ? latest.applyAsInt(train, leg) : Integer.MIN_VALUE;
                Range range =
                        last < graph.earliest(leg) ? null : conflictingRange(train, leg, graph.earliest(leg), last);
                if (range != null) {
                    int from = Math.max(range.from(), graph.earliest(leg));
                    members.add(new Member(train, leg, graph.leg(leg).profile(), from, range.to()));
                }
            }
        }
        Map<Integer, List<LegWindow>> byTrain = new TreeMap<>();
        members.forEach(member -> byTrain.computeIfAbsent(member.train, train -> new ArrayList<>())
                .add(new LegWindow(member.leg, member.from, member.to)));
        return new Clique.Windows(byTrain);
    }

    private boolean isAlternative(int train, int leg) {
        for (Member member : members) {
            if (member.train == train && !instance.graph(train).areAlternatives(member.leg, leg)) {
                return false;
            }
        }
        return true;
    }

    private Range widestRange(Member member) {
        return requireNonNull(conflictingRange(member.train, member.leg, member.from, member.to));
    }

    /** A range of departures that conflict with every window of the other trains, and overlap a given range. */
    private @Nullable Range conflictingRange(int train, int leg, int meetsFrom, int meetsTo) {
        int profile = instance.graph(train).leg(leg).profile();
        int from = -UNBOUNDED;
        int to = Leg.NEVER;
        for (Member other : members) {
            if (other.train != train) {
                boolean met = false;
                for (ConflictInterval interval : conflicts.between(other.profile, profile)) {
                    int first = Math.max(from, other.to + interval.lower());
                    int last = Math.min(to, other.from + interval.upper());
                    if (!met && !interval.halting() && Math.max(first, meetsFrom) <= Math.min(last, meetsTo)) {
                        met = true;
                        from = first;
                        to = last;
                    }
                }
                if (!met) {
                    return null;
                }
            }
        }
        return new Range(from, to);
    }
}
