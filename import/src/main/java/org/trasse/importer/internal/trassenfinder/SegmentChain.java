package org.trasse.importer.internal.trassenfinder;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;

/** The directed segments of one line, and the runs of points that they form. A line with gaps has several. */
final class SegmentChain {
    private final Map<String, Integer> kilometrageM = new TreeMap<>();
    private final Map<String, Set<String>> neighbours = new HashMap<>();
    private final Set<List<String>> directed = new HashSet<>();

    /** A point at its kilometre, in metres. */
    record Post(String point, int kilometrageM) {}

    void add(String from, int fromM, String to, int toM) {
        if (!from.equals(to)) {
            kilometrageM.merge(from, fromM, Math::min);
            kilometrageM.merge(to, toM, Math::min);
            neighbours.computeIfAbsent(from, point -> new TreeSet<>()).add(to);
            neighbours.computeIfAbsent(to, point -> new TreeSet<>()).add(from);
            directed.add(List.of(from, to));
        }
    }

    long oneWaySegments() {
        return directed.stream()
                .filter(ends -> !directed.contains(List.of(ends.get(1), ends.get(0))))
                .count();
    }

    /**
     * Each run by rising kilometre, the lowest first.
     *
     * @param dropped told of a point at which a segment fits in no run
     */
    List<List<Post>> runs(Consumer<String> dropped) {
        Comparator<String> byKilometre =
                Comparator.comparingInt(point -> post(point).kilometrageM());
        List<String> starts = new ArrayList<>(kilometrageM.keySet());
        starts.sort(Comparator.<String, Boolean>comparing(point -> around(point).size() > 1)
                .thenComparing(byKilometre));
        Set<String> placed = new HashSet<>();
        List<List<Post>> runs = new ArrayList<>();
        for (String start : starts) {
            List<Post> run = new ArrayList<>();
            for (String point = placed.contains(start) ? null : start; point != null; ) {
                if (around(point).stream().filter(placed::contains).count() > (run.isEmpty() ? 0 : 1)) {
                    dropped.accept(point);
                }
                placed.add(point);
                run.add(post(point));
                point = around(point).stream()
                        .filter(next -> !placed.contains(next))
                        .min(byKilometre)
                        .orElse(null);
            }
            if (run.size() > 1) {
                runs.add(run);
            }
        }
        runs.sort(Comparator.comparingInt(run -> run.get(0).kilometrageM()));
        return runs;
    }

    private Post post(String point) {
        return new Post(point, requireNonNull(kilometrageM.get(point)));
    }

    private Set<String> around(String point) {
        return requireNonNull(neighbours.get(point));
    }
}
