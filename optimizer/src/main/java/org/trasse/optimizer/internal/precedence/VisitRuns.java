package org.trasse.optimizer.internal.precedence;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** The order in which a train's paths open their {@link BlockVisits visits}, as runs of visits that no path enters or leaves midway. */
final class VisitRuns {
    private final BlockVisits visits;

    /** Stands for the time before the first visit. */
    private final int entry;

    /** For each visit and for the entry, the visits that a path may open next. */
    private final BitSet[] following;

    private final BitSet last = new BitSet();

    /**
     * Visits that follow one another.
     *
     * @param next the first visit of each run that may come next
     */
    record Run(List<Integer> visits, List<Integer> next, boolean mayEnd) {}

    VisitRuns(UsableLegs legs, BlockVisits visits) {
        this.visits = visits;
        entry = visits.count();
        following = Stream.generate(BitSet::new).limit(entry + 1L).toArray(BitSet[]::new);
        var atEntry = new BitSet();
        atEntry.set(entry);
        BitSet[] lastOpened = new BitSet[legs.graph().legCount()];
        for (int leg : legs.inOrder()) {
            lastOpened[leg] = new BitSet();
            if (legs.isStart(leg)) {
                open(leg, -1, atEntry, lastOpened[leg]);
            }
            for (int before : legs.previous(leg)) {
                open(leg, before, lastOpened[before], lastOpened[leg]);
            }
            if (legs.isEnd(leg)) {
                last.or(lastOpened[leg]);
            }
        }
    }

    /** The first run has no visits, and every path begins with it. */
    List<Run> runs() {
        int[] preceding = new int[entry];
        Stream.of(following).flatMapToInt(BitSet::stream).forEach(visit -> preceding[visit]++);
        var inner = new BitSet();
        for (int visit = 0; visit < entry; visit++) {
            int next = following[visit].nextSetBit(0);
            if (following[visit].cardinality() == 1 && !last.get(visit) && preceding[next] == 1) {
                inner.set(next);
            }
        }
        List<Run> runs = new ArrayList<>(List.of(run(List.of(), entry)));
        for (int first = inner.nextClearBit(0); first < entry; first = inner.nextClearBit(first + 1)) {
            List<Integer> own = new ArrayList<>(List.of(first));
            for (int next = following[first].nextSetBit(0);
                    next >= 0 && inner.get(next);
                    next = following[next].nextSetBit(0)) {
                own.add(next);
            }
            runs.add(run(own, own.get(own.size() - 1)));
        }
        return runs;
    }

    private Run run(List<Integer> own, int end) {
        return new Run(own, following[end].stream().boxed().toList(), last.get(end));
    }

    /** Links the visits that a leg opens after the leg before, which is -1 if there is none. */
    private void open(int leg, int before, BitSet lastBefore, BitSet lastAfter) {
        int previous = -1;
        for (int visit : visits.on(leg)) {
            if (before < 0 || !visits.has(before, visit)) {
                if (previous < 0) {
                    for (int earlier = lastBefore.nextSetBit(0);
                            earlier >= 0;
                            earlier = lastBefore.nextSetBit(earlier + 1)) {
                        following[earlier].set(visit);
                    }
                } else {
                    following[previous].set(visit);
                }
                previous = visit;
            }
        }
        if (previous < 0) {
            lastAfter.or(lastBefore);
        } else {
            lastAfter.set(previous);
        }
    }
}
