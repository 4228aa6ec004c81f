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
 * The leaves of a group's search tree, also those that cannot beat its best paths: after a merger they may again. Every
 * plan keeps the bans of some leaf. Thread-safe.
 */
final class SearchTree {
    private static final int LEAVES_WITH_PARENT_SOLUTION = 3000;

    private final PriorityQueue<Node> waiting =
            new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingLong(node -> -node.order()));
    private final Map<Long, Node> active = new HashMap<>();
    private long created;
    private long taken;

    /** A leaf. It remembers its parent's solution, whose paths and cliques may have left the master by its turn. */
    record Node(List<BranchingDecision> decisions, double bound, long order, Master.@Nullable LpSolution parent) {}

    /** Only a root, with a bound that is known. */
    SearchTree(long bound) {
        waiting.add(new Node(List.of(), (double) bound, 0, null));
    }

    /** The same leaves for a larger group, whose further trains cost at least so much. No node may be in hand. */
    synchronized SearchTree raisedBy(long cost) {
        var raised = new SearchTree(0);
        raised.waiting.clear();
        waiting.forEach(
                leaf -> raised.waiting.add(new Node(leaf.decisions(), leaf.bound() + cost, leaf.order(), leaf.parent())));
        raised.created = created;
        return raised;
    }

    synchronized int size() {
        return waiting.size() + active.size();
    }

    /** How often a node has been taken. */
    synchronized long taken() {
        return taken;
    }

    /** The least bound of all leaves, those in hand among them. */
    synchronized double bound() {
        return Stream.concat(Stream.ofNullable(waiting.peek()), active.values().stream())
                .mapToDouble(Node::bound)
                .min()
                .orElseThrow();
    }

    /** The waiting leaf with the least bound, if that is below the cutoff. It stays a leaf until it is given back. */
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
    synchronized void finish(Node node, double bound, List<BranchingDecision> branches, Master.@Nullable LpSolution solution) {
        active.remove(node.order());
        if (branches.isEmpty()) {
            waiting.add(new Node(node.decisions(), bound, node.order(), null));
        }
        for (BranchingDecision branch : branches) {
            waiting.add(new Node(
                    Stream.concat(node.decisions().stream(), Stream.of(branch)).toList(),
                    bound,
                    ++created,
                    waiting.size() < LEAVES_WITH_PARENT_SOLUTION ? solution : null));
        }
    }
}
