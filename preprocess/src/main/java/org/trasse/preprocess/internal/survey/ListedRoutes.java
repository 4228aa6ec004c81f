package org.trasse.preprocess.internal.survey;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.trasse.model.infrastructure.TrackGraph;

/** The interlocking routes that a network lists. If it lists none, every way over its switches is one. */
public final class ListedRoutes {
    private final Map<Rail, List<List<Rail>>> byFirstRail = new HashMap<>();
    private final Set<Rail> used = new HashSet<>();

    /** Call this when no more rails will be cut. */
    ListedRoutes(TrackGraph graph, Rails rails) {
        for (TrackGraph.Route route : graph.routes()) {
            List<Rail> along = new ArrayList<>();
            int node = route.startNode();
            for (int track : route.tracks()) {
                along.add(rails.leaving(node, track));
                node = graph.tracks().get(track).from()
                        + graph.tracks().get(track).to()
                        - node;
                while (along.get(along.size() - 1).to != rails.joints.get(node)) {
                    along.add(requireNonNull(along.get(along.size() - 1).onward()));
                }
            }
            byFirstRail
                    .computeIfAbsent(along.get(0), first -> new ArrayList<>())
                    .add(along);
            used.addAll(along);
        }
    }

    public boolean isEmpty() {
        return used.isEmpty();
    }

    /** Whether a train may run over a rail at all. */
    public boolean include(Rail rail) {
        return isEmpty() || used.contains(rail);
    }

    /** The fewest routes that a way is made of, one after another; nothing if it leaves them. It may begin and end within one. */
    public OptionalInt countAlong(List<Rail> way) {
        NavigableMap<Integer, Integer> routesUpTo = new TreeMap<>();
        int first = (int)
                way.stream().takeWhile(rail -> !byFirstRail.containsKey(rail)).count();
        routesUpTo.put(first, first > 0 ? 1 : 0);
        for (Integer at = first; at != null && at < way.size(); at = routesUpTo.higherKey(at)) {
            for (List<Rail> route : byFirstRail.getOrDefault(way.get(at), List.of())) {
                int length = Math.min(route.size(), way.size() - at);
                if (way.subList(at, at + length).equals(route.subList(0, length))) {
                    routesUpTo.merge(at + length, requireNonNull(routesUpTo.get(at)) + 1, Math::min);
                }
            }
        }
        Integer count = routesUpTo.get(way.size());
        return count == null ? OptionalInt.empty() : OptionalInt.of(count);
    }
}
