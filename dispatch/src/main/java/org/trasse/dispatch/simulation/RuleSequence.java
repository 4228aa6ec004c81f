package org.trasse.dispatch.simulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.Leg;

/**
 * Lets trains go one run at a time, as a signaller does who has only a rule. A run starts unless it would get in the way of a train
 * that goes first: one that is on the shared track already or has its route set for it, else that of higher rank, else that which would come first. Like a signaller, it departs from the
 * rule to avoid a deadlock: it lets the other train go, or goes back to an earlier conflict and keeps the booked sequence there.
 */
final class RuleSequence implements Sequencing {
    /** A run that has let so many trains pass without getting its turn keeps its place behind the next. */
    private static final int MOST_WAITS = 20;

    /**
     * A run cannot pause on the line, so it waits at its start for trains that go first further on. It does so for no longer
     * than this, or a long run through dense traffic would never get its turn.
     */
    private static final int LONGEST_COURTESY_S = 300;

    private final IntUnaryOperator rank;

    /** @param rank of a stored train; the lower goes first */
    RuleSequence(IntUnaryOperator rank) {
        this.rank = rank;
    }

    @Override
    public @Nullable Obstruction apply(PrecedenceGraph graph) {
        Obstruction first = graph.settle();
        return first != null ? first : new Pass(graph).settleConflicts();
    }

    /** A claim of the run whose turn it is, and another train's claim of the same block. */
    private record Conflict(int claim, int other) {}

    /** @param settled whether it is too late to apply the rule, because one of the two is on its way */
    private record Verdict(boolean goesFirst, boolean settled) {}

    /** @param revocable whether it goes against the booked sequence by choice */
    private record Decision(PrecedenceGraph.Mark mark, Conflict conflict, boolean revocable) {}

    /** The decisions on one graph. */
    private final class Pass {
        private final PrecedenceGraph graph;
        private final Movements movements;
        private final NodeQueue turns;
        private final List<Decision> decisions = new ArrayList<>();
        private final Set<Long> keptAsBooked = new HashSet<>();
        private final Set<Long> notWaitedFor = new HashSet<>();
        private final int[] waits;
        private final int[] courtesiesS;

        /** For each node, the claims that it begins or ends. */
        private final int[][] claimsOf;

        Pass(PrecedenceGraph graph) {
            this.graph = graph;
            movements = graph.movements();
            turns = new NodeQueue(movements.nodes());
            waits = new int[movements.nodes()];
            courtesiesS = new int[movements.nodes()];
            int[] counts = new int[movements.nodes()];
            forEachEnd((node, claim) -> counts[node]++);
            claimsOf = IntStream.of(counts).mapToObj(int[]::new).toArray(int[][]::new);
            forEachEnd((node, claim) -> claimsOf[node][--counts[node]] = claim);
            IntStream.range(0, movements.nodes()).forEach(this::enqueue);
        }

        @Nullable
        Obstruction settleConflicts() {
            while (!turns.isEmpty()) {
                int node = turns.remove();
                if (graph.startS(node) > turns.lastS()) {
                    enqueue(node);
                    continue;
                }
                Obstruction deadlock = takeTurn(node);
                if (deadlock != null) {
                    return deadlock;
                }
            }
            return null;
        }

        /** A run makes others wait only if it can start itself. Otherwise they would wait for a train that may come much later. */
        private @Nullable Obstruction takeTurn(int node) {
            PrecedenceGraph.Mark before = graph.mark();
            int decided = decisions.size();
            for (Conflict conflict = firstConflictOf(node); conflict != null; conflict = firstConflictOf(node)) {
                Verdict verdict = judge(conflict, node);
                if (!verdict.goesFirst() || attempt(conflict, true, !isBookedFirst(conflict)) != null) {
                    undo(before, decided);
                    enqueue(node);
                    return !verdict.goesFirst() && !verdict.settled() && waitFor(conflict, node)
                            ? null
                            : decide(conflict, verdict.goesFirst());
                }
            }
            return null;
        }

        /** Waits until the other train is expected to be gone, or gives up waiting for it. Unless neither can be, the conflict is then judged anew. */
        private boolean waitFor(Conflict conflict, int node) {
            PrecedenceGraph.Mark mark = graph.mark();
            int nowS = graph.startS(node);
            boolean possible = precede(conflict, false) == null;
            int startS = graph.startS(node);
            graph.undo(mark);
            if (!possible || startS == nowS || ++waits[node] > MOST_WAITS) {
                return false;
            }
            if (courtesiesS[node] + startS - nowS > LONGEST_COURTESY_S) {
                return notWaitedFor.add(key(conflict.claim(), conflict.other()));
            }
            courtesiesS[node] += startS - nowS;
            graph.notBefore(node, startS);
            if (graph.settle() != null) {
                graph.undo(mark);
                return false;
            }
            graph.movedSince(mark, this::enqueue);
            return true;
        }

        private void forEachEnd(Movements.Pairs nodeAndClaim) {
            for (int claim = 0; claim < movements.claims(); claim++) {
                nodeAndClaim.accept(movements.claimNode(claim), claim);
                if (movements.releaseNode(claim) != movements.claimNode(claim)) {
                    nodeAndClaim.accept(movements.releaseNode(claim), claim);
                }
            }
        }

        private void enqueue(int node) {
            turns.add(node, graph.startS(node));
        }

        private @Nullable Conflict firstConflictOf(int node) {
            Conflict first = null;
            int firstS = Leg.NEVER;
            for (int claim : claimsOf[node]) {
                int block = movements.block(claim);
                int fromS = graph.claimS(claim);
                int toS = graph.releaseS(claim);
                for (int at = movements.firstOn(block); at < movements.firstOn(block + 1) && fromS < firstS; at++) {
                    int other = movements.bookedAt(at);
                    int otherFromS = graph.claimS(other);
                    if (otherFromS < Math.min(toS, firstS)
                            && fromS < graph.releaseS(other)
                            && movements.vehicleOf(other) != movements.vehicleOf(claim)) {
                        first = new Conflict(claim, other);
                        firstS = Math.max(fromS, otherFromS);
                    }
                }
            }
            return first;
        }

        private Verdict judge(Conflict conflict, int node) {
            if (keptAsBooked.contains(key(conflict.claim(), conflict.other()))) {
                return new Verdict(isBookedFirst(conflict), true);
            }
            if (notWaitedFor.contains(key(conflict.claim(), conflict.other()))) {
                return new Verdict(true, true);
            }
            int[] entries = {conflict.claim(), conflict.other()};
            movements.alongSharedTrack(conflict.claim(), conflict.other(), (claim, other) -> {
                entries[0] = Math.min(entries[0], claim);
                entries[1] = Math.min(entries[1], other);
            });
            int nowS = graph.startS(node);
            boolean started = movements.claimNode(entries[0]) < node;
            boolean otherStarted = graph.startS(movements.claimNode(entries[1])) < nowS;
            int order = started != otherStarted
                    ? (started ? -1 : 1)
                    : started ? 0 : Integer.compare(rankOf(conflict.claim()), rankOf(conflict.other()));
            order = order != 0 ? order : Integer.compare(graph.claimS(entries[0]), graph.claimS(entries[1]));
            return new Verdict(order != 0 ? order < 0 : isBookedFirst(conflict), started || otherStarted);
        }

        private boolean isBookedFirst(Conflict conflict) {
            return movements.isBookedBefore(conflict.claim(), conflict.other());
        }

        /** Fixes the sequence for good: as it is wanted if that can be, and else the other way round. */
        private @Nullable Obstruction decide(Conflict conflict, boolean goesFirst) {
            boolean booked = isBookedFirst(conflict);
            Obstruction one = attempt(conflict, goesFirst, goesFirst != booked);
            Obstruction other =
                    one == null || one.kind() == Obstruction.Kind.TOO_FAST ? one : attempt(conflict, !goesFirst, false);
            if (one == null || other == null) {
                return null;
            }
            if (other.kind() == Obstruction.Kind.TOO_FAST) {
                return other;
            }
            Obstruction asBooked = goesFirst == booked ? one : other;
            return revoke(asBooked) || revoke(goesFirst == booked ? other : one) ? null : asBooked;
        }

        private int rankOf(int claim) {
            return rank.applyAsInt(
                    movements.wayOf(claim).storedLegOf(movements.own(claim)).train());
        }

        private @Nullable Obstruction precede(Conflict conflict, boolean goesFirst) {
            movements.alongSharedTrack(
                    conflict.claim(),
                    conflict.other(),
                    (claim, other) -> graph.precede(goesFirst ? claim : other, goesFirst ? other : claim));
            return graph.settle();
        }

        /** Leaves the graph as it was unless it succeeds. */
        private @Nullable Obstruction attempt(Conflict conflict, boolean goesFirst, boolean revocable) {
            PrecedenceGraph.Mark mark = graph.mark();
            Obstruction obstruction = precede(conflict, goesFirst);
            if (obstruction == null) {
                decisions.add(new Decision(
                        mark, conflict, revocable && !keptAsBooked.contains(key(conflict.claim(), conflict.other()))));
                graph.movedSince(mark, this::enqueue);
            } else {
                graph.undo(mark);
            }
            return obstruction;
        }

        /** Goes back to the last free decision against the booked sequence that has a part in a deadlock. */
        private boolean revoke(Obstruction deadlock) {
            int end = graph.mark().arcs();
            for (int i = decisions.size() - 1;
                    i >= 0;
                    end = decisions.get(i--).mark().arcs()) {
                Decision decision = decisions.get(i);
                int until = end;
                if (decision.revocable()
                        && deadlock.waits().stream()
                                .anyMatch(wait -> wait.arc() >= decision.mark().arcs() && wait.arc() < until)) {
                    Conflict conflict = decision.conflict();
                    movements.alongSharedTrack(
                            conflict.claim(), conflict.other(), (claim, other) -> keptAsBooked.add(key(claim, other)));
                    undo(decision.mark(), i);
                    return true;
                }
            }
            return false;
        }

        private void undo(PrecedenceGraph.Mark mark, int decided) {
            var moved = new BitSet();
            graph.movedSince(mark, moved::set);
            graph.undo(mark);
            decisions.subList(decided, decisions.size()).clear();
            moved.stream().forEach(this::enqueue);
        }

        private static long key(int claim, int other) {
            return (long) Math.min(claim, other) << Integer.SIZE | Math.max(claim, other);
        }
    }
}
