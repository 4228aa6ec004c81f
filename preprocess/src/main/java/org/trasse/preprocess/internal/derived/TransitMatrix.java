package org.trasse.preprocess.internal.derived;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.trasse.model.CliqueCover;

/**
 * The routes through one station throat or flat junction: from each of the tracks on one hand to each of those on the
 * other, both counted from left to right.
 *
 * <pre>
 *   0 ---\ /--- 0       routes 0-1 and 1-0 cross, 0-0 and 1-0 merge,
 *   1 ---/ \--- 1       and 0-0 and 1-1 are parallel
 * </pre>
 *
 * Each crossing block stands for a maximal group of routes that all exclude one another. The groups are chosen
 * greedily until every conflicting pair is in one, so two routes share a block exactly if they cross or merge.
 */
final class TransitMatrix {
    private final int right;
    private final List<List<Integer>> crossings = new ArrayList<>();

    TransitMatrix(int left, int right) {
        this(left, right, (from, to) -> List.of());
    }

    /** @param named the turnouts and crossings of a route, where they are given; two such routes cross if they share one */
    TransitMatrix(int left, int right, BiFunction<Integer, Integer, List<String>> named) {
        this.right = right;
        int routes = left * right;
        List<List<String>> names = IntStream.range(0, routes)
                .mapToObj(route -> named.apply(route / right, route % right))
                .toList();
        BitSet[] conflicts = new BitSet[routes];
        BitSet[] uncovered = new BitSet[routes];
        for (int a = 0; a < routes; a++) {
            conflicts[a] = new BitSet();
            for (int b = 0; b < routes; b++) {
                int order = (a / right - b / right) * (a % right - b % right);
                boolean given = !names.get(a).isEmpty() && !names.get(b).isEmpty();
                conflicts[a].set(
                        b, order == 0 || (given ? !Collections.disjoint(names.get(a), names.get(b)) : order < 0));
            }
            uncovered[a] = (BitSet) conflicts[a].clone();
            crossings.add(new ArrayList<>());
        }
        List<BitSet> groups = CliqueCover.of(conflicts, uncovered);
        for (int crossing = 0; crossing < groups.size(); crossing++) {
            int number = crossing;
            groups.get(crossing).stream().forEach(route -> crossings.get(route).add(number));
        }
    }

    /** The crossings, numbered from 0, that a route passes. */
    List<Integer> crossings(int leftTrack, int rightTrack) {
        return crossings.get(leftTrack * right + rightTrack);
    }
}
