package org.trasse.model.history;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stored import.
 *
 * @param overrides the dataset that it overrides
 */
public record DatasetVersion(
        int id,
        DatasetKind kind,
        Instant importedAt,
        List<String> files,
        @Nullable Integer overrides) {}
