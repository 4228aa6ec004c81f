package org.trasse.dispatch;

import java.math.BigInteger;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.infrastructure.LineId;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.ProfileTrace;
import org.trasse.model.run.Scenario;
import org.trasse.model.timetable.Traffic;

/**
 * A double-track line from A to B, with one block on each track and nothing else. A train takes the right-hand track,
 * or the other as a wrong-line leg. In the reference timetable each runs on the right-hand track at its booked time.
 */
public final class TwoStations {
    public static final int RIGHT_TRACK = 0;
    public static final int LEFT_TRACK = 1;
    /** Open line that no train uses. */
    public static final int BRANCH = 2;

    private final List<Profile> profiles = new ArrayList<>();
    private final List<Course> courses = new ArrayList<>();
    private final List<AreaTrain> trains = new ArrayList<>();
    private final List<List<Step>> reference = new ArrayList<>();

    public TwoStations train(String name, int departureS, int runningS) {
        List<LegOption> legs = new ArrayList<>();
        for (int track = 0; track < 2; track++) {
            legs.add(
                    new LegOption(profiles.size(), 0, false, track != RIGHT_TRACK, Pace.BOOKED, true, true, List.of()));
            profiles.add(new Profile(
                    "p" + profiles.size(), runningS, false, List.of(new BlockUse(track, 0, runningS, false))));
            courses.add(new Course(
                    "unit",
                    "",
                    "",
                    5000,
                    runningS,
                    80,
                    80,
                    80,
                    List.of(
                            new Course.Waypoint("A", LineId.numbered(1), 0, 0, 80),
                            new Course.Waypoint("B", LineId.numbered(1), 5000, runningS, 80)),
                    ProfileTrace.NONE));
        }
        trains.add(new AreaTrain(
                name,
                "RE",
                "",
                Traffic.REGIONAL,
                "unit",
                List.of(name),
                List.of(),
                BigInteger.TWO,
                List.of(passing("A", departureS), passing("B", departureS + runningS)),
                legs));
        reference.add(List.of(new Step(0, departureS)));
        return this;
    }

    public Scenario scenario() {
        var set = new ProfileSet(
                "two stations",
                new AreaClock(LocalDate.of(2026, 3, 2), ZoneOffset.UTC),
                Map.of("A", new ProfileSet.Place("Au", null), "B", new ProfileSet.Place("Berg", null)),
                Stream.of("right track", "left track", "branch")
                        .map(name -> new Block(name, Block.Kind.OPEN_LINE, "A", 5000, false))
                        .toList(),
                profiles,
                courses,
                trains);
        return Scenario.undisturbed(
                1, set, IntStream.range(0, trains.size()).boxed().toList(), new Plan(reference, 0));
    }

    private static BookedStop passing(String point, int timeS) {
        return new BookedStop(point, false, "", false, timeS, true, timeS, true);
    }
}
