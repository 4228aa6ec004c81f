package org.trasse.model.history;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stored profile set.
 *
 * @param current whether it is the one that dispatching takes for its area
 * @param finished false if preprocessing ended before its reference timetable was stored
 * @param addsTo for a set that was made for a situation, the one that it adds profiles to
 */
public record ProfileSetVersion(
        int id,
        String area,
        Instant preparedAt,
        int trains,
        int profiles,
        int conflictIntervals,
        int runs,
        boolean current,
        boolean finished,
        boolean fromProblem,
        @Nullable Integer addsTo,
        List<Integer> datasets) {}
