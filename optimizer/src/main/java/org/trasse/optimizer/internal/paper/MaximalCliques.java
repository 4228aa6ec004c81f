package org.trasse.optimizer.internal.paper;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jgrapht.Graph;
import org.jgrapht.alg.clique.PivotBronKerboschCliqueFinder;
import org.jgrapht.graph.AsSubgraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.trasse.optimizer.internal.threads.Workers;

/**
 * All maximal cliques of a graph that grows by one vertex at a time. Every new maximal clique contains the new vertex,
 * so only the subgraph of its neighbours is searched, by Bron and Kerbosch's algorithm with Tomita's pivot. A clique
 * found there either is a known one, which the vertex extends, or is new.
 */
final class MaximalCliques {
    private final Graph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    private final List<BitSet> cliques = new ArrayList<>();
    private final Map<BitSet, Integer> numbers = new HashMap<>();

    /** The cliques, each of which keeps its position as it grows. */
    List<BitSet> all() {
        return Collections.unmodifiableList(cliques);
    }

    /**
     * Adds the next vertex, counted from 0.
     *
     * @return the positions of the cliques it is in; nothing if time ran out, and then the vertex is not added
     */
    Optional<List<Integer>> add(BitSet neighbours, double timeLimitS) {
        Set<Integer> around = new LinkedHashSet<>(neighbours.stream().boxed().toList());
        // The clique finder can take exponential time and has no hook for cancelling, but it reads edges all the time.
        var subgraph = new AsSubgraph<>(graph, around) {
            @Override
            public Set<DefaultEdge> edgesOf(Integer vertex) {
                Workers.checkStopped();
                return super.edgesOf(vertex);
            }
        };
        var finder = new PivotBronKerboschCliqueFinder<>(
                subgraph, Math.max(1, (long) (timeLimitS * 1000)), TimeUnit.MILLISECONDS);
        List<BitSet> found = new ArrayList<>();
        for (Set<Integer> members : finder) {
            found.add(members.stream().collect(BitSet::new, BitSet::set, BitSet::or));
        }
        if (finder.isTimeLimitReached()) {
            return Optional.empty();
        }
        int vertex = graph.vertexSet().size();
        graph.addVertex(vertex);
        neighbours.stream().forEach(neighbour -> graph.addEdge(vertex, neighbour));
        List<Integer> touched = new ArrayList<>();
        for (BitSet clique : found.isEmpty() ? List.of(new BitSet()) : found) {
            Integer known = numbers.remove(clique);
            int number = known != null ? known : cliques.size();
            clique.set(vertex);
            if (known != null) {
                cliques.set(number, clique);
            } else {
                cliques.add(clique);
            }
            numbers.put(clique, number);
            touched.add(number);
        }
        return Optional.of(touched);
    }
}
