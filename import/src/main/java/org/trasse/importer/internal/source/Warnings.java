package org.trasse.importer.internal.source;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trasse.model.ImportReport;

/** The warnings of an import. Of each kind it keeps the first few and counts the rest, since a feed has many rows. */
public final class Warnings {
    private static final int MOST_OF_A_KIND = 10;
    private static final int MOST_LEFT_OUT = 1000;

    private final Map<String, Integer> counts = new LinkedHashMap<>();
    private final List<String> kept = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();
    private int trainsLeftOut;

    /** Adds one of a kind, which is named by what follows a count of such cases: "rows belong to no trip". */
    public void add(String kind, Supplier<String> warning) {
        if (counts.merge(kind, 1, Integer::sum) <= MOST_OF_A_KIND) {
            kept.add(warning.get());
        }
    }

    /** Adds one that is about a single train, and so is never merely counted. */
    public void addOnce(String warning) {
        if (!kept.contains(warning)) {
            kept.add(warning);
        }
    }

    /** Names a train that cannot be used. All are kept, up to a number that only a feed that is broken throughout reaches. */
    public void leaveOut(String sentence) {
        if (++trainsLeftOut <= MOST_LEFT_OUT) {
            leftOut.add(sentence);
        }
    }

    public ImportReport report(Map<String, Integer> amounts) {
        return new ImportReport(amounts, all(), namedLeftOut());
    }

    private List<String> namedLeftOut() {
        int more = trainsLeftOut - leftOut.size();
        return Stream.concat(
                        leftOut.stream(),
                        Stream.of(more + " more trains are left out by the import")
                                .limit(more > 0 ? 1 : 0))
                .toList();
    }

    public List<String> all() {
        List<String> all = new ArrayList<>(namedLeftOut());
        all.addAll(kept);
        counts.forEach((kind, count) -> {
            if (count > MOST_OF_A_KIND) {
                all.add((count - MOST_OF_A_KIND) + " more " + kind);
            }
        });
        return all;
    }
}
