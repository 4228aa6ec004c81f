package org.trasse.usecase.planning;

import org.jspecify.annotations.Nullable;
import org.trasse.importer.SituationFile;
import org.trasse.model.InputException;
import org.trasse.model.area.Area;
import org.trasse.model.profile.AreaClock;

/** A stretch of time on an area's clock. */
public record TimeWindow(int fromS, int toS) {
    /** The window of the area itself. */
    public static TimeWindow of(Area area, AreaClock clock) {
        return new TimeWindow(clock.seconds(area.from()), clock.seconds(area.to()));
    }

    /** A part of it, between two times as they were typed. Outside an area's window its timetable is not complete. */
    TimeWindow narrowed(AreaClock clock, @Nullable String earliest, @Nullable String latest) {
        int firstS = earliest == null ? fromS : SituationFile.time(clock, fromS, toS, earliest, "The earliest time");
        int lastS = latest == null ? toS : SituationFile.time(clock, fromS, toS, latest, "The latest time");
        if (firstS < fromS || lastS > toS || firstS >= lastS) {
            throw new InputException("The times asked for run from " + clock.text(firstS) + " to " + clock.text(lastS)
                    + ". Give an earliest time before the latest, both within the area's window from "
                    + clock.text(fromS) + " to " + clock.text(toS) + ".");
        }
        return new TimeWindow(firstS, lastS);
    }
}
