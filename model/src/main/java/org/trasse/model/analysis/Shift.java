package org.trasse.model.analysis;

import java.util.List;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;

/**
 * How far fitting moved one train from its booked timetable.
 *
 * @param publishedS the greatest difference, early or late, at any published time
 * @param anyS the greatest difference at any departure and at the exit, computed times included
 * @param otherTrack whether it uses another track than a published one
 */
public record Shift(int publishedS, int anyS, boolean otherTrack) {
    public static Shift of(Scenario scenario, int train) {
        List<BookedStop> stops = scenario.set().trains().get(train).stops();
        List<SectionRun> runs = scenario.sections(scenario.reference(), train);
        int publishedS = 0;
        int anyS = Math.abs(
                runs.get(runs.size() - 1).arrival() - stops.get(runs.size()).arrival());
        boolean otherTrack = stops.get(0).trackPublished()
                && !stops.get(0).track().equals(runs.get(0).fromTrack());
        for (int i = 0; i < runs.size(); i++) {
            BookedStop from = stops.get(i);
            BookedStop to = stops.get(i + 1);
            int departureS = Math.abs(runs.get(i).departure() - from.departure());
            int arrivalS = Math.abs(runs.get(i).arrival() - to.arrival());
            publishedS = Math.max(
                    publishedS,
                    Math.max(from.departurePublished() ? departureS : 0, to.arrivalPublished() ? arrivalS : 0));
            anyS = Math.max(anyS, Math.max(publishedS, departureS));
            otherTrack |= to.trackPublished() && !to.track().equals(runs.get(i).toTrack());
        }
        return new Shift(publishedS, anyS, otherTrack);
    }
}
