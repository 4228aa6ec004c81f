package org.trasse.model.run;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A dispatching measure as it is stored and shown.
 *
 * @param point the code of the point where it is taken, or begins
 * @param text a few words for a table, without the cause
 * @param sentence the measure and its cause as a whole sentence about the train
 * @param details its places, tracks and seconds, by their keys in JSON
 * @param lostS the wait or, once for each section, how much longer the train runs than in the reference timetable
 * @param cause null if nothing is in the train's way, as when it makes up time
 */
public record TakenMeasure(
        String kind,
        String point,
        String text,
        String sentence,
        List<Map.Entry<String, ?>> details,
        int timeS,
        int lostS,
        @Nullable Cause cause) {}
