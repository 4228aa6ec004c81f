package org.trasse.optimizer.internal.instance;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.model.InputException;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Train;

/**
 * A train's legs while block uses for connections are added to them. A leg is copied where its paths differ in those.
 */
final class LegGraph {
    private static final int MOST_COPIES = 100_000;

    private final Train train;
    private List<Node> nodes = new ArrayList<>();

    /** A copy of a leg. Compared by identity. */
    static final class Node {
        final int leg;
        final List<BlockUse> extra;
        final List<Node> next = new ArrayList<>();
        final List<Node> previous = new ArrayList<>();

        Node(int leg, List<BlockUse> extra) {
            this.leg = leg;
            this.extra = new ArrayList<>(extra);
        }

        List<Node> onwards(boolean forwards) {
            return forwards ? next : previous;
        }
    }

    private record Visit(Node node, boolean open) {}

    /** A leg that can both begin a path and follow another is split, so that first legs have no predecessor. */
    LegGraph(Train train) {
        this.train = train;
        List<Node> following = IntStream.range(0, train.legs().size())
                .mapToObj(leg -> new Node(leg, List.of()))
                .toList();
        Set<Node> reached = new HashSet<>();
        Deque<Node> open = train.start().stream()
                .map(leg -> new Node(leg, List.of()))
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!open.isEmpty()) {
            Node node = open.remove();
            nodes.add(node);
            for (int next : train.legs().get(node.leg).next()) {
                link(node, following.get(next), true);
                if (reached.add(following.get(next))) {
                    open.add(following.get(next));
                }
            }
        }
    }

    List<Node> nodes() {
        return nodes;
    }

    /**
     * Gives every path exactly one more use: on its first listed leg, or if it has none, on the leg from which it can
     * no longer reach one. Going backwards, "first" is the last.
     */
    void mark(Set<Integer> listed, boolean forwards, IntFunction<BlockUse> onListed, BlockUse otherwise) {
        Set<Node> leadToListed = new HashSet<>();
        Deque<Node> ahead = nodes.stream()
                .filter(node -> listed.contains(node.leg))
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!ahead.isEmpty()) {
            Node node = ahead.remove();
            if (leadToListed.add(node)) {
                ahead.addAll(node.onwards(!forwards));
            }
        }
        Map<Visit, Node> copies = new LinkedHashMap<>();
        Deque<Visit> waiting = new ArrayDeque<>();
        Function<Visit, Node> copyOf = visit -> copies.computeIfAbsent(visit, key -> {
            waiting.add(visit);
            return new Node(visit.node().leg, visit.node().extra);
        });
        nodes.stream()
                .filter(node -> node.onwards(!forwards).isEmpty())
                .forEach(node -> requireNonNull(copyOf.apply(new Visit(node, true))));
        while (!waiting.isEmpty()) {
            Visit visit = waiting.remove();
            Node node = visit.node();
            Node copy = copyOf.apply(visit);
            boolean settles = visit.open() && (listed.contains(node.leg) || !leadToListed.contains(node));
            if (settles) {
                copy.extra.add(listed.contains(node.leg) ? onListed.apply(node.leg) : otherwise);
            }
            node.onwards(forwards)
                    .forEach(next -> link(copy, copyOf.apply(new Visit(next, visit.open() && !settles)), forwards));
            if (copies.size() > train.legs().size() + MOST_COPIES) {
                throw new InputException(
                        "The connections of train " + train.id() + " combine in more than the limit of " + MOST_COPIES
                                + " ways. List for each only legs of which a path takes exactly one.");
            }
        }
        nodes = new ArrayList<>(copies.values());
    }

    private static void link(Node from, Node to, boolean forwards) {
        from.onwards(forwards).add(to);
        to.onwards(!forwards).add(from);
    }
}
