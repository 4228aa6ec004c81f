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
        String status,
        @Nullable Long fcfsCost,
        long cost,
        long lowerBound,
        double seconds) {}
