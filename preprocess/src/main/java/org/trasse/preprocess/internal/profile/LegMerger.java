package org.trasse.preprocess.internal.profile;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.trasse.model.Numbering;
import org.trasse.model.profile.LegOption;

/**
 * Merges legs that differ only in where they stand in a train's graph. A detour shares its beginning and its end with
 * the booked route, and each was generated whole. Merging equal legs with the same successors, and then those with the
 * same predecessors, leaves exactly the same paths in fewer legs.
 */
final class LegMerger {
    private record Alike(LegOption leg, Set<Integer> neighbours) {}

    private LegMerger() {}

    /** In both the argument and the result, each leg comes before its successors. */
    static List<LegOption> merge(List<LegOption> legs) {
        return mergeBeginnings(mergeEnds(legs));
    }

    private static List<LegOption> mergeEnds(List<LegOption> legs) {
        var groups = new Numbering<Alike>();
        int[] group = new int[legs.size()];
        for (int leg = legs.size() - 1; leg >= 0; leg--) {
            Set<Integer> next = legs.get(leg).next().stream()
                    .map(successor -> group[successor])
                    .collect(Collectors.toSet());
            group[leg] = groups.numberOf(new Alike(legs.get(leg).withNext(List.of()), next));
        }
        int last = groups.values().size() - 1;
        return regroup(legs, Arrays.stream(group).map(number -> last - number).toArray());
    }

    private static List<LegOption> mergeBeginnings(List<LegOption> legs) {
        var groups = new Numbering<Alike>();
        int[] group = new int[legs.size()];
        List<Set<Integer>> before =
                legs.stream().<Set<Integer>>map(leg -> new HashSet<>()).toList();
        for (int leg = 0; leg < legs.size(); leg++) {
            int number = groups.numberOf(new Alike(legs.get(leg).withNext(List.of()), before.get(leg)));
            group[leg] = number;
            legs.get(leg).next().forEach(successor -> before.get(successor).add(number));
        }
        return regroup(legs, group);
    }

    private static List<LegOption> regroup(List<LegOption> legs, int[] group) {
        Map<Integer, LegOption> merged = new TreeMap<>();
        for (int leg = 0; leg < legs.size(); leg++) {
            LegOption known = merged.get(group[leg]);
            Set<Integer> next = new TreeSet<>(known == null ? List.of() : known.next());
            legs.get(leg).next().forEach(successor -> next.add(group[successor]));
            merged.put(group[leg], legs.get(leg).withNext(List.copyOf(next)));
        }
        return List.copyOf(merged.values());
    }
}
