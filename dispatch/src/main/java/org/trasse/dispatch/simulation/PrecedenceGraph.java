package org.trasse.dispatch.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The earliest start of every run, given which train goes first on each block. This is a longest path in the alternative
 * graph of Mascis and Pacciarelli, found by label correcting. Times only ever rise, and each change can be undone.
 */
final class PrecedenceGraph {
    private static final int NONE = -1;

    /** A run is checked for waiting for itself each time that it has been moved this often. */
    private static final int MOVES_PER_CHECK = 3;

    private final Movements movements;
    private final Closures closures;
    private final IntPredicate slowsDown;
    private final int[] startsS;
    private final int[] causes;
    private final int[] moves;
    private final int[] visits;
    private int visit;

    /** For each node, the claims that it releases on blocks that are closed at some time. */
    private final Map<Integer, List<Integer>> endangered = new HashMap<>();

    private final int[] lastArcs;
    private final IntList arcs;
    private int firstOpenArc;
    private final IntList trail = new IntList();
    private final NodeQueue queue;

    /** The fields of an arc in {@link #arcs}. */
    private static final int FROM = 0;

    private static final int TO = 1;
    private static final int LAG_S = 2;
    private static final int FIRST = 3;
    private static final int SECOND = 4;
    private static final int NEXT = 5;
    private static final int ARC_WIDTH = 6;

    /** A state to which the graph can return. */
    record Mark(int arcs, int trail) {}

    /** @param slowsDown whether a run may still be made slower for a speed restriction, and need not wait for its end */
    PrecedenceGraph(Movements movements, Closures closures, IntPredicate slowsDown) {
        this.movements = movements;
        this.closures = closures;
        this.slowsDown = slowsDown;
        int nodes = movements.nodes();
        startsS = new int[nodes];
        causes = new int[nodes];
        moves = new int[nodes];
        visits = new int[nodes];
        lastArcs = new int[nodes];
        arcs = new IntList(4 * ARC_WIDTH * nodes);
        queue = new NodeQueue(nodes);
        Arrays.fill(causes, NONE);
        Arrays.fill(lastArcs, NONE);
        for (int node = 0; node < nodes; node++) {
            int run = movements.runOf(node);
            startsS[node] = movements.way(movements.vehicleOfNode(node)).aloneS(run);
            if (run > 0) {
                link(node - 1, node, movements.durationS(node - 1));
            }
        }
        for (int block : closures.blocks()) {
            for (int at = movements.firstOn(block); at < movements.firstOn(block + 1); at++) {
                int node = movements.releaseNode(movements.bookedAt(at));
                endangered.computeIfAbsent(node, key -> new ArrayList<>()).add(movements.bookedAt(at));
                enqueue(node);
            }
        }
    }

    Movements movements() {
        return movements;
    }

    int startS(int node) {
        return startsS[node];
    }

    int claimS(int claim) {
        return startsS[movements.claimNode(claim)] + movements.claimOffsetS(claim);
    }

    int releaseS(int claim) {
        return startsS[movements.releaseNode(claim)] + movements.releaseOffsetS(claim);
    }

    /** Makes the second claim wait until the first is released. */
    void precede(int first, int second) {
        add(
                movements.releaseNode(first),
                movements.claimNode(second),
                movements.releaseOffsetS(first) - movements.claimOffsetS(second),
                first,
                second);
    }

    /** Makes one run start at least so long after another. */
    void link(int from, int to, int lagS) {
        add(from, to, lagS, NONE, NONE);
    }

    /** Makes a run that is not under way start later. */
    void notBefore(int node, int startS) {
        move(node, startS, NONE);
    }

    /** Moves runs until all that has been added holds. If that cannot be, the times are of no use until an undo. */
    @Nullable
    Obstruction settle() {
        while (!queue.isEmpty()) {
            int node = queue.remove();
            Obstruction found = endangered.isEmpty() ? null : avoidClosures(node);
            for (int arc = lastArcs[node]; arc != NONE && found == null; arc = arcs.get(arc + NEXT)) {
                int startS = startsS[node] + arcs.get(arc + LAG_S);
                found = startS > startsS[arcs.get(arc + TO)] ? move(arcs.get(arc + TO), startS, arc) : null;
            }
            if (found != null) {
                queue.clear();
                return found;
            }
        }
        return null;
    }

    Mark mark() {
        firstOpenArc = arcs.size();
        return new Mark(arcs.size(), trail.size());
    }

    /** Each run that has moved since a mark, some of them more than once. */
    void movedSince(Mark mark, IntConsumer nodes) {
        for (int at = mark.trail(); at < trail.size(); at += 3) {
            nodes.accept(trail.get(at));
        }
    }

    void undo(Mark mark) {
        for (int arc = arcs.size() - ARC_WIDTH; arc >= mark.arcs(); arc -= ARC_WIDTH) {
            lastArcs[arcs.get(arc + FROM)] = arcs.get(arc + NEXT);
        }
        for (int at = trail.size() - 3; at >= mark.trail(); at -= 3) {
            startsS[trail.get(at)] = trail.get(at + 1);
            causes[trail.get(at)] = trail.get(at + 2);
        }
        arcs.truncate(mark.arcs());
        trail.truncate(mark.trail());
        firstOpenArc = mark.arcs();
    }

    /** Two runs meet on many blocks, and one arc with the longest lag stands for all of them. */
    private void add(int from, int to, int lagS, int first, int second) {
        int arc = lastArcs[from];
        while (arc >= firstOpenArc && arcs.get(arc + TO) != to) {
            arc = arcs.get(arc + NEXT);
        }
        if (arc < firstOpenArc) {
            arc = arcs.grow(ARC_WIDTH);
            arcs.set(arc + FROM, from);
            arcs.set(arc + TO, to);
            arcs.set(arc + NEXT, lastArcs[from]);
            lastArcs[from] = arc;
        } else if (arcs.get(arc + LAG_S) >= lagS) {
            return;
        }
        arcs.set(arc + LAG_S, lagS);
        arcs.set(arc + FIRST, first);
        arcs.set(arc + SECOND, second);
        if (startsS[from] + lagS > startsS[to]) {
            enqueue(from);
        }
    }

    /** Most arcs lead forwards in the timetable, so in that order most runs move only once. */
    private void enqueue(int node) {
        queue.add(node, movements.way(movements.vehicleOfNode(node)).bookedStartS(movements.runOf(node)));
    }

    private @Nullable Obstruction avoidClosures(int node) {
        for (int claim : endangered.getOrDefault(node, List.of())) {
            int block = movements.block(claim);
            OptionalInt freeS = closures.freeFrom(block, claimS(claim), releaseS(claim));
            if (freeS.isPresent()) {
                int run = movements.claimNode(claim);
                if (movements.wayOf(claim).vehicle().isRestriction(block) && slowsDown.test(run)) {
                    return new Obstruction(Obstruction.Kind.TOO_FAST, run, List.of());
                }
                enqueue(node);
                return move(run, freeS.getAsInt() - movements.claimOffsetS(claim), NONE);
            }
        }
        return null;
    }

    private @Nullable Obstruction move(int node, int startS, int cause) {
        int at = trail.grow(3);
        trail.set(at, node);
        trail.set(at + 1, startsS[node]);
        trail.set(at + 2, causes[node]);
        startsS[node] = startS;
        causes[node] = cause;
        enqueue(node);
        if (movements.runOf(node) == 0
                && movements.way(movements.vehicleOfNode(node)).isUnderWay()) {
            return new Obstruction(Obstruction.Kind.UNDER_WAY, node, waitsOf(node));
        }
        int circular = ++moves[node] % MOVES_PER_CHECK == 0 ? firstRepeated(node) : NONE;
        return circular == NONE ? null : new Obstruction(Obstruction.Kind.CIRCULAR_WAIT, circular, waitsOf(circular));
    }

    private int firstRepeated(int start) {
        visit++;
        int node = start;
        for (; causes[node] != NONE && visits[node] != visit; node = arcs.get(causes[node] + FROM)) {
            visits[node] = visit;
        }
        return causes[node] == NONE ? NONE : node;
    }

    private List<Obstruction.Wait> waitsOf(int start) {
        List<Obstruction.Wait> waits = new ArrayList<>();
        visit++;
        for (int node = start; causes[node] != NONE && visits[node] != visit; node = arcs.get(causes[node] + FROM)) {
            visits[node] = visit;
            int arc = causes[node];
            waits.add(new Obstruction.Wait(arc, arcs.get(arc + FROM), arcs.get(arc + FIRST), arcs.get(arc + SECOND)));
        }
        return waits;
    }
}
