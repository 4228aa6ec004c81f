package org.trasse.usecase.live;

import java.time.Instant;
import java.util.List;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Additions;
import org.trasse.model.timetable.Published;
import org.trasse.usecase.history.RunTrack;

/**
 * A profile set that a live service works with for some hours.
 *
 * @param base the same without the additional profiles that reports have called for
 * @param until trains that are due after this are not in it
 * @param notes what is missing from it, in sentences
 */
public record Window(
        Scenario all,
        ConflictTable conflicts,
        Scenario base,
        Additions additions,
        Published timetable,
        Instant until,
        RunTrack track,
        List<String> notes,
        String credit) {
    public AreaClock clock() {
        return all.set().clock();
    }
}
