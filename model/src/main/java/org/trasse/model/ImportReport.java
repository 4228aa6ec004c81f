package org.trasse.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What an import read.
 *
 * @param counts how many things of each kind, in the order they are shown
 * @param warnings what it mended, assumed or passed over
 * @param leftOut those of the warnings that name a train which it could not use
 */
public record ImportReport(Map<String, Integer> counts, List<String> warnings, List<String> leftOut) {
    public ImportReport(Map<String, Integer> counts, List<String> warnings) {
        this(counts, warnings, List.of());
    }

    public ImportReport {
        leftOut = List.copyOf(leftOut);
        counts = Collections.unmodifiableMap(new LinkedHashMap<>(counts));
        warnings = List.copyOf(warnings);
    }
}
