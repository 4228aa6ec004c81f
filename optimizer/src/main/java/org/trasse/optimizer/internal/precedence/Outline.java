package org.trasse.optimizer.internal.precedence;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.trasse.model.problem.Step;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;

/**
 * What a train can do, as the precedence model sees it. The train takes a route of <em>parts</em>, and its <em>events</em>
 * get times in ticks. Every path within the cost for which the outline was made can be expressed in it, at no more than
 * its cost. Immutable once it is built.
 */
abstract sealed class Outline permits LegOutline, BlockOutline {
    /** In place of a part: on every route. */
    static final int ALWAYS = -1;

    /** In place of a least time: there is none. */
    static final long UNBOUNDED = Long.MIN_VALUE / 4;

    final int train;
    final List<Range> events = new ArrayList<>();
    final List<Part> parts = new ArrayList<>();
    final List<Integer> starts = new ArrayList<>();
    final List<Gap> gaps = new ArrayList<>();
    final List<Charge> charges = new ArrayList<>();

    /** The parts that every route takes. */
    final BitSet unavoidable = new BitSet();

    /** Both ends are inclusive. */
    record Range(long from, long to) {}

    /** A piece of a route. */
    static final class Part {
        final List<Integer> next = new ArrayList<>();
        final List<Visit> visits = new ArrayList<>();

        /** If there are any, {@link #windowEvent} lies in one of them. They are in order, and do not touch. */
        final List<Range> windows = new ArrayList<>();

        int windowEvent;
        boolean mayEnd;

        void setWindows(List<Pricer.Stretch> stretches) {
            for (Pricer.Stretch stretch : stretches.stream()
                    .sorted(Comparator.comparingInt(Pricer.Stretch::from))
                    .toList()) {
                int last = windows.size() - 1;
                if (last >= 0 && stretch.from() <= windows.get(last).to() + 1) {
                    long to = Math.max(windows.get(last).to(), stretch.to());
                    windows.set(last, new Range(windows.get(last).from(), to));
                } else {
                    windows.add(new Range(stretch.from(), stretch.to()));
                }
            }
        }
    }

    /** A block is claimed some time after one event, and released some time after another. */
    record Visit(int block, int claim, long claimOffset, int release, long releaseOffset) {}

    /** On a route with both parts, one event is at least so much later than another. */
    record Gap(int from, int to, long least, int part, int otherPart) {}

    /**
     * On a route with the part, an event after the due time costs a penalty, and a weight for each second. The train's cost is
     * the sum, over all accounts, of the greatest charge on each. Due times and costs are in seconds.
     */
    record Charge(int account, int part, int event, long due, long weight, long penalty) {}

    /** A route with times. Events that it does not pass have any time. */
    @SuppressWarnings("ArrayRecordComponent")
    record Timing(BitSet route, long[] times) {}

    /** A visit with its times. */
    record Stay(int block, long from, long to, Encounter.Place place) {}

    Outline(int train) {
        this.train = train;
    }

    /** Whether every timing is a path of the train. An outline that is not exact needs only the events that precedences name. */
    abstract boolean isExact();

    /** The least time from the claim of one visit to the release of another, both of one part. */
    abstract long leastBetween(Visit claimed, Visit released);

    /** The parts that the train could take in place of one, and that part. No route has two of them. */
    abstract List<Integer> alternatives(int part);

    /** A part with visits, and those to which a clash on it would most likely move. */
    abstract List<Integer> near(int part);

    abstract Timing timingOf(TrainPath path);

    /** The path that a timing stands for, if the outline is exact. */
    abstract Optional<List<Step>> stepsOf(Timing timing);

    List<Stay> stays(Timing timing) {
        List<Stay> stays = new ArrayList<>();
        timing.route().stream().forEach(part -> {
            for (Visit visit : parts.get(part).visits) {
                stays.add(new Stay(
                        visit.block(),
                        timing.times()[visit.claim()] + visit.claimOffset(),
                        timing.times()[visit.release()] + visit.releaseOffset(),
                        new Encounter.Place(train, part)));
            }
        });
        return stays;
    }

    /** One route among parts that include at least one. */
    BitSet routeAmong(IntPredicate taken) {
        var route = new BitSet();
        List<Integer> options = starts;
        while (true) {
            Optional<Integer> part = options.stream().filter(taken::test).findFirst();
            if (part.isEmpty() || route.get(part.get())) {
                return route;
            }
            route.set(part.get());
            options = parts.get(part.get()).next;
        }
    }

    int addPart() {
        parts.add(new Part());
        return parts.size() - 1;
    }

    /** Call it when all parts are linked. */
    void findUnavoidableParts() {
        for (int part = 0; part < parts.size(); part++) {
            unavoidable.set(part, !canEndWithout(part));
        }
    }

    private boolean canEndWithout(int avoided) {
        var seen = new BitSet();
        seen.set(avoided);
        for (Deque<Integer> open = new ArrayDeque<>(starts); !open.isEmpty(); ) {
            int part = open.pop();
            if (!seen.get(part)) {
                if (parts.get(part).mayEnd) {
                    return true;
                }
                seen.set(part);
                parts.get(part).next.forEach(open::push);
            }
        }
        return false;
    }
}
