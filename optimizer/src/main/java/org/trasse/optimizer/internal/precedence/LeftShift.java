package org.trasse.optimizer.internal.precedence;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves the events of a solution as early as its routes and leads allow, in ticks. These are longest paths, found by Bellman
 * and Ford's method. A cycle that rules such times out is noted, and one of its leads is dropped.
 */
final class LeftShift {
    private final List<Outline> outlines;
    private final Map<Integer, Outline.Timing> solved;
    private final Map<Integer, Integer> firstEvent = new HashMap<>();
    private final List<List<Arc>> leaving = new ArrayList<>();
    private final List<Cycle> cycles = new ArrayList<>();
    private final long[] times;
    private final @Nullable Arc[] pushedBy;

    private record Arc(int from, int to, long least, Encounter.@Nullable Lead lead, int train, int part) {}

    LeftShift(Outlines all, Map<Integer, Outline.Timing> solved, List<Encounter.Lead> leads) {
        int perSecond = all.ticks().perSecond();
        outlines = solved.keySet().stream().map(all::of).toList();
        this.solved = solved;
        outlines.forEach(this::addTrain);
        for (Encounter.Lead lead : leads) {
            for (Encounter.Gap gap : lead.gaps()) {
                int from = event(lead.leader(), gap.from());
                leaving.get(from)
                        .add(new Arc(from, event(lead.follower(), gap.to()), gap.least(), lead, 0, Outline.ALWAYS));
            }
        }
        times = new long[leaving.size()];
        pushedBy = new Arc[times.length];
        do {
            outlines.forEach(outline -> startEarliest(outline, perSecond));
        } while (!propagate());
        outlines.stream().filter(outline -> !outline.isExact()).forEach(this::claimLate);
    }

    List<Cycle> cycles() {
        return cycles;
    }

    Map<Integer, Outline.Timing> timings() {
        Map<Integer, Outline.Timing> timings = new TreeMap<>();
        for (Outline outline : outlines) {
            int first = event(outline.train, 0);
            long[] own = Arrays.copyOfRange(times, first, first + outline.events.size());
            timings.put(outline.train, new Outline.Timing(timing(outline).route(), own));
        }
        return timings;
    }

    private Outline.Timing timing(Outline outline) {
        return requireNonNull(solved.get(outline.train));
    }

    private int event(int train, int event) {
        return requireNonNull(firstEvent.get(train)) + event;
    }

    private void addTrain(Outline outline) {
        int first = leaving.size();
        firstEvent.put(outline.train, first);
        outline.events.forEach(event -> leaving.add(new ArrayList<>()));
        BitSet route = timing(outline).route();
        for (Outline.Gap gap : outline.gaps) {
            if ((gap.part() == Outline.ALWAYS || route.get(gap.part()))
                    && (gap.otherPart() == Outline.ALWAYS || route.get(gap.otherPart()))) {
                leaving.get(first + gap.from())
                        .add(new Arc(
                                first + gap.from(), first + gap.to(), gap.least(), null, outline.train, gap.part()));
            }
        }
    }

    /** An event stays within the run of windows that the solution has it in. */
    private void startEarliest(Outline outline, int perSecond) {
        int first = event(outline.train, 0);
        for (int event = 0; event < outline.events.size(); event++) {
            times[first + event] = outline.events.get(event).from();
            pushedBy[first + event] = null;
        }
        timing(outline).route().stream().mapToObj(outline.parts::get).forEach(part -> {
            long solvedAt = timing(outline).times()[part.windowEvent] + perSecond - 1;
            part.windows.stream()
                    .mapToLong(Outline.Range::from)
                    .filter(from -> from <= solvedAt)
                    .max()
                    .ifPresent(
                            from -> times[first + part.windowEvent] = Math.max(times[first + part.windowEvent], from));
        });
    }

    /** Returns false if it has broken a cycle. */
    private boolean propagate() {
        Deque<Integer> open = new ArrayDeque<>();
        IntStream.range(0, times.length).forEach(open::add);
        var queued = new BitSet();
        queued.set(0, times.length);
        for (long steps = 1; !open.isEmpty(); steps++) {
            int event = open.remove();
            queued.clear(event);
            for (Arc arc : leaving.get(event)) {
                if (times[event] + arc.least() > times[arc.to()]) {
                    times[arc.to()] = times[event] + arc.least();
                    pushedBy[arc.to()] = arc;
                    if (!queued.get(arc.to())) {
                        queued.set(arc.to());
                        open.add(arc.to());
                    }
                }
            }
            if (steps % times.length == 0 && breakCycles()) {
                return false;
            }
        }
        return true;
    }

    /** A cycle among the arcs that last pushed each event has a positive length. */
    private boolean breakCycles() {
        int before = cycles.size();
        int[] reachedFrom = new int[times.length];
        for (int start = 0; start < times.length; start++) {
            Arc arc = pushedBy[start];
            while (arc != null && reachedFrom[arc.to()] == 0) {
                reachedFrom[arc.to()] = start + 1;
                arc = pushedBy[arc.from()];
            }
            if (arc != null && reachedFrom[arc.to()] == start + 1) {
                breakCycle(arc);
            }
        }
        return cycles.size() > before;
    }

    private void breakCycle(Arc first) {
        List<Arc> arcs = new ArrayList<>();
        Arc arc = first;
        do {
            arcs.add(arc);
            arc = requireNonNull(pushedBy[arc.from()]);
        } while (!arc.equals(first));
        Arc dropped =
                arcs.stream().filter(each -> each.lead() != null).findFirst().orElse(first);
        leaving.get(dropped.from()).remove(dropped);
        cycles.add(new Cycle(
                arcs.stream().flatMap(each -> Stream.ofNullable(each.lead())).toList(),
                arcs.stream()
                        .filter(each -> each.part() != Outline.ALWAYS)
                        .map(each -> new Encounter.Place(each.train(), each.part()))
                        .toList()));
    }

    /** In a relaxed outline nothing but a lead pushes a claim, so each is moved up to the releases that follow from it. */
    private void claimLate(Outline outline) {
        timing(outline).route().stream()
                .mapToObj(outline.parts::get)
                .flatMap(part -> part.visits.stream())
                .map(visit -> event(outline.train, visit.claim()))
                .forEach(claim -> leaving.get(claim).stream()
                        .mapToLong(arc -> times[arc.to()] - arc.least())
                        .min()
                        .ifPresent(latest -> times[claim] = latest));
    }
}
