package org.trasse.usecase.area;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.trasse.model.analysis.Shift;
import org.trasse.model.history.ProfileSetSummary;
import org.trasse.model.run.Scenario;

/** A stored profile set with all its trains, and for each train how far fitting the timetable moved it. Only a variant has changes. */
public record PreparedArea(Scenario scenario, ProfileSetSummary stored, List<Shift> shifts, List<String> changes) {
    /** How many published trains there are. Coupled trains run as one movement. */
    public long services() {
        return scenario.set().trains().stream()
                .flatMap(train -> train.services().stream())
                .distinct()
                .count();
    }

    /** The sentences that every use case gives once it has made a profile set. */
    public String summary() {
        IntSummaryStatistics published =
                shifts.stream().mapToInt(Shift::publishedS).summaryStatistics();
        IntSummaryStatistics any = shifts.stream().mapToInt(Shift::anyS).summaryStatistics();
        return String.format(
                Locale.ROOT,
                "Profile set %d of %s: %,d published trains run as %,d movements; %d left out.%n"
                        + "%,d blocks, %,d profiles, %,d conflict intervals.%s%n"
                        + "Fitting moved the published times of %d trains, by %.0f s on average over all and %d s at most,%n"
                        + "and gave %d another track. With computed times, trains moved %.0f s on average and %d s at most.",
                scenario.profileSetId(),
                scenario.set().area(),
                services(),
                shifts.size(),
                stored.leftOut().size(),
                stored.blocks(),
                stored.profiles(),
                stored.conflictIntervals(),
                stored.sharedProfiles() == 0
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                " %,d profiles are new; the rest are shared with an earlier version.",
                                stored.profiles() - stored.sharedProfiles()),
                shifts.stream().filter(shift -> shift.publishedS() > 0).count(),
                published.getAverage(),
                published.getMax(),
                shifts.stream().filter(Shift::otherTrack).count(),
                any.getAverage(),
                any.getMax());
    }
}
