package org.trasse.importer.internal.source;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The warnings of an import. Of each kind it keeps the first few and counts the rest, since a feed has many rows. */
public final class Warnings {
    private static final int MOST_OF_A_KIND = 10;

    private final Map<String, Integer> counts = new LinkedHashMap<>();
    private final List<String> kept = new ArrayList<>();

    /** Adds one of a kind, which is named by what follows a count of such cases: "rows belong to no trip". */
    public void add(String kind, Supplier<String> warning) {
        if (counts.merge(kind, 1, Integer::sum) <= MOST_OF_A_KIND) {
            kept.add(warning.get());
        }
    }

    public List<String> all() {
        List<String> all = new ArrayList<>(kept);
        counts.forEach((kind, count) -> {
            if (count > MOST_OF_A_KIND) {
                all.add((count - MOST_OF_A_KIND) + " more " + kind);
            }
        });
        return all;
    }
}
