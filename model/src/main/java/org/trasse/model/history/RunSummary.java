package org.trasse.model.history;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The headline figures of a run. */
public record RunSummary(
        int id,
        Instant storedAt,
        String area,
        String kind,
        String method,
        int trains,
        @Nullable Long seed,
        @Nullable Integer study,
        @Nullable Integer contingency,
        @Nullable Integer comparison,
        String status,
        @Nullable Long fcfsCost,
        long cost,
        long lowerBound,
        double seconds) {
    /** The study that it belongs to, or else its kind. */
    public String origin() {
        if (study != null) {
            return "study " + study;
        }
        return contingency != null
                ? "contingency " + contingency
                : comparison != null ? "comparison " + comparison : kind;
    }
}
