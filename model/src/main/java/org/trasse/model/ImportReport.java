package org.trasse.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * What an import read.
 *
 * @param counts how many things of each kind, in the order they are shown
 * @param warnings what it mended, assumed or passed over
 * @param leftOut those of the warnings that name a train which it could not use
 */
public record ImportReport(Map<String, Integer> counts, List<String> warnings, List<LeftOut> leftOut) {
    /**
     * A train that the import could not use, with what is known of where and when it runs.
     *
     * @param stops the names of its stops; none if they are not known
     * @param calendar its position among the calendars of a feed
     */
    public record LeftOut(String sentence, List<String> stops, OptionalInt calendar) {}

    public ImportReport(Map<String, Integer> counts, List<String> warnings) {
        this(counts, warnings, List.of());
    }

    public ImportReport {
        leftOut = List.copyOf(leftOut);
        counts = Collections.unmodifiableMap(new LinkedHashMap<>(counts));
        warnings = List.copyOf(warnings);
    }
}
