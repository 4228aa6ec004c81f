package org.trasse.optimizer.internal.search;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.optimizer.internal.master.BranchingDecision;
import org.trasse.optimizer.internal.master.ColumnGeneration;
import org.trasse.optimizer.internal.master.Master;

/**
 * The leaves of a group's branch-and-bound tree, taken best bound first. Every plan obeys the decisions of some leaf.
 * Pruned leaves are kept, because merging groups raises the cutoff and may open them again. Thread-safe.
 */
final class SearchTree {
    private static final int LEAVES_WITH_PARENT_SOLUTION = 3000;

    private final PriorityQueue<Node> waiting =
            new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingLong(node -> -node.order()));
    private final Map<Long, Node> active = new HashMap<>();
    private long created;
    private long taken;

    /** A leaf. It keeps its parent's solution, whose columns and cliques may since have left the master. */
    record Node(List<BranchingDecision> decisions, double bound, long order, Master.@Nullable LpSolution parent) {}

    /** A tree that has only a root, with a known bound. */
    SearchTree(long bound) {
        waiting.add(new Node(List.of(), (double) bound, 0, null));
    }

    /** The same leaves for a larger group, whose further trains add at least this cost. No node may be active. */
    synchronized SearchTree raisedBy(long cost) {
        var raised = new SearchTree(0);
        raised.waiting.clear();
        waiting.forEach(leaf ->
                raised.waiting.add(new Node(leaf.decisions(), leaf.bound() + cost, leaf.order(), leaf.parent())));
        raised.created = created;
        return raised;
    }

    /** The leaves that no thread is working on. */
    synchronized List<Node> waitingLeaves() {
        return List.copyOf(waiting);
    }

    synchronized int size() {
        return waiting.size() + active.size();
    }

    /** How many nodes have been taken so far. */
    synchronized long taken() {
        return taken;
    }

    /** The least bound of all leaves, including those that a thread is working on. */
    synchronized double bound() {
        return Stream.concat(Stream.ofNullable(waiting.peek()), active.values().stream())
                .mapToDouble(Node::bound)
                .min()
                .orElseThrow();
    }

    /** Takes the waiting leaf with the least bound, if that is below the cutoff. It is active until finished. */
    synchronized Optional<Node> take(long cutoff) {
        if (waiting.isEmpty() || ColumnGeneration.roundUp(waiting.element().bound()) >= cutoff) {
            return Optional.empty();
        }
        Node node = waiting.remove();
        active.put(node.order(), node);
        taken++;
        return Optional.of(node);
    }

    /** Replaces a node with one child for each branch. Without branches it stays, with its new bound. */
    synchronized void finish(
            Node node, double bound, List<BranchingDecision> branches, Master.@Nullable LpSolution solution) {
        active.remove(node.order());
        if (branches.isEmpty()) {
            waiting.add(new Node(node.decisions(), bound, node.order(), null));
        }
        for (BranchingDecision branch : branches) {
            List<BranchingDecision> decisions =
                    Stream.concat(node.decisions().stream(), Stream.of(branch)).toList();
            boolean keepsSolution = waiting.size() < LEAVES_WITH_PARENT_SOLUTION;
            waiting.add(new Node(decisions, bound, ++created, keepsSolution ? solution : null));
        }
    }
}
