package org.trasse.model.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;

/** The running times of an area's trains from each stop to the next, as computed and as published. */
public final class RunningTimes {
    /**
     * One train from one stop to the next.
     *
     * @param minimumS at the fastest pace, over the booked lines and tracks
     * @param bookedS with the running time supplement
     * @param publishedS nothing unless the timetable has both the departure and the arrival
     */
    public record Run(
            String train,
            String trainType,
            String from,
            String to,
            int lengthM,
            int minimumS,
            int bookedS,
            OptionalInt publishedS) {
        /** The minimum running time over the published one. Above 1, the train cannot keep its published time. */
        public double ratio() {
            return minimumS / (double) Math.max(1, publishedS.orElseThrow());
        }
    }

    private RunningTimes() {}

    public static List<Run> of(ProfileSet set) {
        List<Run> runs = new ArrayList<>();
        for (AreaTrain train : set.trains()) {
            List<SectionRun> booked =
                    BookedRun.of(set, train, Pace.BOOKED).orElseThrow().sections();
            List<SectionRun> fastest = BookedRun.of(set, train, Pace.FASTEST)
                    .map(BookedRun::sections)
                    .orElse(booked);
            for (int i = 0; i < booked.size(); i++) {
                BookedStop from = train.stops().get(i);
                BookedStop to = train.stops().get(i + 1);
                int lengthM = booked.get(i).legs().stream()
                        .mapToInt(leg -> set.courses().get(leg.profile()).lengthM())
                        .sum();
                int minimumS = fastest.get(i).arrival() - fastest.get(i).departure();
                int bookedS = booked.get(i).arrival() - booked.get(i).departure();
                boolean published = from.departurePublished() && to.arrivalPublished();
                var publishedS = published ? OptionalInt.of(to.arrival() - from.departure()) : OptionalInt.empty();
                String type = train.trainType();
                runs.add(new Run(train.name(), type, from.point(), to.point(), lengthM, minimumS, bookedS, publishedS));
            }
        }
        return runs;
    }
}
