package org.trasse.model.analysis;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;

/**
 * When and where one train is at one of its stops, in the reference timetable and under a plan.
 *
 * @param stop the booked stop, or the point where it enters or leaves the area
 */
public record StopTime(BookedStop stop, At reference, At actual) {
    /** A track, which is empty on the open line. There is no arrival at the first stop, and no departure from the last. */
    public record At(String track, OptionalInt arrivalS, OptionalInt departureS) {
        private static At of(List<SectionRun> runs, int stop) {
            String track =
                    stop == 0 ? runs.get(0).fromTrack() : runs.get(stop - 1).toTrack();
            var arrivalS = stop == 0
                    ? OptionalInt.empty()
                    : OptionalInt.of(runs.get(stop - 1).arrival());
            var departureS = stop == runs.size()
                    ? OptionalInt.empty()
                    : OptionalInt.of(runs.get(stop).departure());
            return new At(track, arrivalS, departureS);
        }

        /** The departure, or at the last stop the arrival. */
        public int lastS() {
            return departureS.orElseGet(arrivalS::getAsInt);
        }
    }

    /** For the stops that the train makes under a stored plan. */
    public static List<StopTime> of(Scenario scenario, Plan plan, int train) {
        List<SectionRun> actual = scenario.sections(plan, train);
        List<SectionRun> reference =
                actual.stream().map(run -> scenario.asBooked(train, run)).toList();
        List<BookedStop> stops = scenario.set().trains().get(train).stops();
        return IntStream.range(0, actual.isEmpty() ? 0 : actual.size() + 1)
                .mapToObj(i -> new StopTime(
                        stops.get(
                                i == 0
                                        ? actual.get(0).section()
                                        : actual.get(i - 1).nextStop()),
                        At.of(reference, i),
                        At.of(actual, i)))
                .toList();
    }

    public int delayS() {
        return actual.lastS() - reference.lastS();
    }
}
