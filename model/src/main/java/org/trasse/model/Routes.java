package org.trasse.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;

/** Finds a path through a train's graph of legs that matches a given sequence, step by step. */
public final class Routes {
    private Routes() {}

    /**
     * A whole path, from a start to a leg without successors, each of whose legs fits its place.
     *
     * @param fits takes the position in the path and the leg
     */
    public static Optional<List<Integer>> follow(
            List<Integer> starts, IntFunction<List<Integer>> next, int length, BiPredicate<Integer, Integer> fits) {
        List<Map<Integer, Integer>> cameFrom = new ArrayList<>();
        for (int step = 0; step < length; step++) {
            Map<Integer, Integer> reached = new LinkedHashMap<>();
            for (int before : step == 0 ? List.of(-1) : cameFrom.get(step - 1).keySet()) {
                for (int leg : step == 0 ? starts : next.apply(before)) {
                    if (fits.test(step, leg)) {
                        reached.putIfAbsent(leg, before);
                    }
                }
            }
            cameFrom.add(reached);
        }
        return cameFrom.isEmpty()
                ? Optional.empty()
                : cameFrom.get(length - 1).keySet().stream()
                        .filter(leg -> next.apply(leg).isEmpty())
                        .findFirst()
                        .map(last -> {
                            Deque<Integer> path = new ArrayDeque<>(List.of(last));
                            for (int step = length - 1; step > 0; step--) {
                                path.addFirst(requireNonNull(cameFrom.get(step).get(path.getFirst())));
                            }
                            return List.copyOf(path);
                        });
    }
}
