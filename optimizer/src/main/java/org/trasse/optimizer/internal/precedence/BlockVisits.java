package org.trasse.optimizer.internal.precedence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.trasse.model.Numbering;
import org.trasse.model.problem.BlockUse;
import org.trasse.optimizer.internal.path.TrainGraph;

/**
 * Joins the block uses of a train's legs into visits. On any path, the uses of one visit follow one another without a
 * gap. A train that may leave a block and come back has a visit for each time.
 */
final class BlockVisits {
    private static final long UNREACHED = Long.MAX_VALUE;

    private final UsableLegs legs;
    private final TrainGraph graph;
    private final Numbering<Key> numbers = new Numbering<>();

    /** For each leg, the visit of each of its uses, and the same as a set. */
    private final int[][] visitOf;

    private final BitSet[] visited;
    private final List<List<Use>> openings = new ArrayList<>();
    private final List<List<Use>> closings = new ArrayList<>();

    /** @param turn the most visits to the block that a path can have made before */
    private record Key(int block, int turn) {}

    /** A use of a block on a leg. */
    record Use(int leg, BlockUse use) {}

    BlockVisits(UsableLegs legs) {
        this.legs = legs;
        graph = legs.graph();
        visitOf = new int[graph.legCount()][];
        visited = new BitSet[graph.legCount()];
        numberVisits();
        for (int visit = 0; visit < count(); visit++) {
            openings.add(new ArrayList<>());
            closings.add(new ArrayList<>());
        }
        for (int leg : legs.inOrder()) {
            for (int i = 0; i < visitOf[leg].length; i++) {
                int visit = visitOf[leg][i];
                if (legs.isStart(leg) || anyLacks(legs.previous(leg), visit)) {
                    openings.get(visit).add(new Use(leg, graph.uses(leg)[i]));
                }
                if (legs.isEnd(leg) || anyLacks(legs.next(leg), visit)) {
                    closings.get(visit).add(new Use(leg, graph.uses(leg)[i]));
                }
            }
        }
    }

    int count() {
        return numbers.values().size();
    }

    int block(int visit) {
        return numbers.values().get(visit).block();
    }

    /** The visit of each use of a leg. The caller must not change the array. */
    int[] on(int leg) {
        return visitOf[leg];
    }

    boolean has(int leg, int visit) {
        return visited[leg].get(visit);
    }

    /** The uses with which a visit may begin. */
    List<Use> openings(int visit) {
        return openings.get(visit);
    }

    /** The uses with which it may end. */
    List<Use> closings(int visit) {
        return closings.get(visit);
    }

    /**
     * For every visit, the least time to its release from a claim by one of some uses, over the paths that have both. That
     * is {@link Outline#UNBOUNDED} if no path has both, or if the train can wait between the release and the claim.
     */
    long[] leastFrom(List<Use> claims) {
        long[] least = new long[count()];
        Arrays.fill(least, UNREACHED);
        includeLaterLegs(departuresOf(claims), least);
        includeEarlierLegs(departuresOf(claims), least);
        Arrays.setAll(least, visit -> least[visit] == UNREACHED ? Outline.UNBOUNDED : least[visit]);
        return least;
    }

    /** For each leg, the least time from the claim to its departure. */
    private long[] departuresOf(List<Use> claims) {
        long[] departures = new long[graph.legCount()];
        Arrays.fill(departures, UNREACHED);
        claims.forEach(claim -> departures[claim.leg()] = -claim.use().from());
        return departures;
    }

    private void includeLaterLegs(long[] departures, long[] least) {
        for (int leg : legs.inOrder()) {
            if (departures[leg] != UNREACHED) {
                for (int next : legs.next(leg)) {
                    departures[next] = Math.min(departures[next], departures[leg] + graph.duration(leg));
                }
            }
        }
        for (int visit = 0; visit < least.length; visit++) {
            for (Use closing : closings.get(visit)) {
                if (departures[closing.leg()] != UNREACHED) {
                    least[visit] = Math.min(
                            least[visit],
                            departures[closing.leg()] + closing.use().to());
                }
            }
        }
    }

    private void includeEarlierLegs(long[] departures, long[] least) {
        for (int position = legs.inOrder().size() - 1; position >= 0; position--) {
            int leg = legs.inOrder().get(position);
            for (int before : departures[leg] == UNREACHED ? List.<Integer>of() : legs.previous(leg)) {
                boolean unbounded = departures[leg] == Outline.UNBOUNDED;
                long withoutWait = departures[leg] - graph.duration(before);
                departures[before] =
                        Math.min(departures[before], unbounded || legs.halts(before) ? Outline.UNBOUNDED : withoutWait);
                for (int i = 0; i < visitOf[before].length; i++) {
                    BlockUse use = graph.uses(before)[i];
                    int visit = visitOf[before][i];
                    if (!has(leg, visit)) {
                        boolean freed = unbounded || (legs.halts(before) && !use.held());
                        least[visit] = Math.min(least[visit], freed ? Outline.UNBOUNDED : withoutWait + use.to());
                    }
                }
            }
        }
    }

    private boolean anyLacks(List<Integer> some, int visit) {
        for (int leg : some) {
            if (!has(leg, visit)) {
                return true;
            }
        }
        return false;
    }

    private void numberVisits() {
        var blocks = new Numbering<Integer>();
        for (int leg : legs.inOrder()) {
            visitOf[leg] = Arrays.stream(graph.uses(leg))
                    .mapToInt(use -> blocks.numberOf(use.block()))
                    .toArray();
        }
        // For each leg and block, the most visits that a path can have made by the end of the leg.
        int[][] made = new int[graph.legCount()][];
        for (int leg : legs.inOrder()) {
            made[leg] = mostOf(legs.previous(leg), made, blocks.values().size());
            visited[leg] = new BitSet();
            var used = new BitSet();
            for (int i = 0; i < visitOf[leg].length; i++) {
                BlockUse use = graph.uses(leg)[i];
                int block = visitOf[leg][i];
                int turn = used.get(block) ? made[leg][block] : 0;
                for (int before : legs.previous(leg)) {
                    if (made[before][block] > turn) {
                        turn = made[before][block] - (continues(before, use) ? 1 : 0);
                    }
                }
                used.set(block);
                made[leg][block] = turn + 1;
                visitOf[leg][i] = numbers.numberOf(new Key(use.block(), turn));
                visited[leg].set(visitOf[leg][i]);
            }
        }
    }

    private static int[] mostOf(List<Integer> some, int[][] counts, int length) {
        int[] most = new int[length];
        for (int leg : some) {
            for (int i = 0; i < length; i++) {
                most[i] = Math.max(most[i], counts[leg][i]);
            }
        }
        return most;
    }

    /** Whether a use always touches the last use of its block on the leg before. */
    private boolean continues(int before, BlockUse use) {
        BlockUse[] uses = graph.uses(before);
        for (int i = uses.length - 1; i >= 0; i--) {
            if (uses[i].block() == use.block()) {
                long duration = graph.duration(before);
                return (uses[i].held() || !legs.halts(before))
                        && uses[i].to() >= duration + use.from()
                        && uses[i].from() <= duration + use.to();
            }
        }
        return false;
    }
}
