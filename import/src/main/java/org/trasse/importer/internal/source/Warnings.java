package org.trasse.importer.internal.source;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trasse.model.ImportReport;

/** The warnings of an import. Of each kind it keeps the first few and counts the rest, since a feed has many rows. */
public final class Warnings {
    private static final int MOST_OF_A_KIND = 10;
    private static final int MOST_LEFT_OUT = 1000;

    private final Map<String, Integer> counts = new LinkedHashMap<>();
    private final List<String> kept = new ArrayList<>();
    private final List<ImportReport.LeftOut> leftOut = new ArrayList<>();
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
        leaveOut(new ImportReport.LeftOut(sentence, List.of(), OptionalInt.empty()));
    }

    public void leaveOut(ImportReport.LeftOut train) {
        if (++trainsLeftOut <= MOST_LEFT_OUT) {
            leftOut.add(train);
        }
    }

    public ImportReport report(Map<String, Integer> amounts) {
        return new ImportReport(amounts, all(), namedLeftOut());
    }

    private List<ImportReport.LeftOut> namedLeftOut() {
        int more = trainsLeftOut - leftOut.size();
        var rest = new ImportReport.LeftOut(
                more + " more trains are left out by the import", List.of(), OptionalInt.empty());
        return more == 0
                ? leftOut
                : Stream.concat(leftOut.stream(), Stream.of(rest)).toList();
    }

    public List<String> all() {
        List<String> all = new ArrayList<>(
                namedLeftOut().stream().map(ImportReport.LeftOut::sentence).toList());
        all.addAll(kept);
        counts.forEach((kind, count) -> {
            if (count > MOST_OF_A_KIND) {
                all.add((count - MOST_OF_A_KIND) + " more " + kind);
            }
        });
        return all;
    }
}
