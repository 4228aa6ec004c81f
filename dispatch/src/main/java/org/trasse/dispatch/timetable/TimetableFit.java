package org.trasse.dispatch.timetable;

import org.trasse.model.Progress;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.ProfileSet;
import org.trasse.optimizer.PreferenceFit;

/**
 * Fits a conflict-free reference timetable to the published one, with the optimizer's own heuristics. The objective is
 * the weighted distance from the booked times, tracks, lines and pace. No train leaves before a published departure, and portions that join or split share a platform.
 * The search is seeded and counts steps, not seconds, so the same profiles give the same timetable on any machine.
 */
public final class TimetableFit {
    private static final int ROUNDS = 20;

    private static final double FIRST_TEMPERATURE = 30 * FitProblems.PUBLISHED_SECOND;

    private TimetableFit() {}

    /** A checked plan for all trains of the set. */
    public static Plan fit(ProfileSet set, int threads, Progress progress) {
        var problems = new FitProblems(set);
        try (Progress.Task task = progress.begin("Fitting the timetable", ROUNDS)) {
            return problems.stored(
                    new PreferenceFit(ROUNDS, FIRST_TEMPERATURE).solve(problems.asBooked(), threads, task::advance));
        }
    }
}
