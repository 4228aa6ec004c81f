package org.trasse.dispatch;

import java.math.BigInteger;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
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
import org.trasse.model.profile.TrainTrip;
import org.trasse.model.run.Scenario;
import org.trasse.model.timetable.Traffic;

/**
 * A station at which a train divides or is joined, with times that can be added up by hand.
 *
 * <pre>
 *   Au  ---- WEST ---+-- 1 --+--- EAST ---- Berg      the leader
 *   Nord -- NORTH ---+-- 2 --+                        the portion
 *   Süd --- SOUTH ---+       +--- OTHER --- Dorf      a third train
 * </pre>
 *
 * Every line takes 100 s. A train claims its track in Mitte 20 s before it arrives, stands for at least 20 s, and
 * clears the track 20 s after it leaves. All are booked on track 1.
 */
public final class DividingTrain {
    public static final int LEADER = 0;
    public static final int PORTION = 1;
    public static final int THIRD = 2;
    public static final int RUN_S = 100;
    public static final int CLEAR_S = 20;
    public static final int WEST = 0;
    public static final int NORTH = 2;
    public static final List<String> TRACKS = List.of("1", "2");

    private static final List<String> ENDS = List.of("A", "B", "N", "S", "D");
    private static final int ALONE_S = 120;

    private final List<Profile> profiles = new ArrayList<>();
    private final List<Course> courses = new ArrayList<>();
    private final List<AreaTrain> trains = new ArrayList<>();
    private final List<List<Step>> reference = new ArrayList<>();

    private DividingTrain() {}

    public static int block(String track) {
        return ENDS.size() + TRACKS.indexOf(track);
    }

    /** The leader arrives at 100. */
    public static DividingTrain split(int leaderLeavesS, int portionLeavesS) {
        var line = new DividingTrain();
        line.calling("RE 1", "A", "B", RUN_S, leaderLeavesS, List.of(trip("RE 1", 0, 0, 3), trip("RE 2", 0, 0, 2)));
        List<LegOption> legs = TRACKS.stream()
                .map(track -> leg(line.leaving(track, "N", ALONE_S), 0, List.of()))
                .toList();
        return line.add(
                "RE 2",
                List.of(trip("RE 2", 0, 1, 2)),
                List.of(call(RUN_S, portionLeavesS), passing("N", portionLeavesS + RUN_S)),
                legs,
                List.of(new Step(0, portionLeavesS)));
    }

    /** The joined train leaves at 320. */
    public static DividingTrain join(int leaderArrivesS, int portionArrivesS) {
        var line = new DividingTrain();
        line.calling("RE 1", "A", "B", leaderArrivesS, 320, List.of(trip("RE 1", 0, 0, 3), trip("RE 2", 1, 1, 2)));
        List<LegOption> legs = TRACKS.stream()
                .map(track -> leg(line.arriving("N", track, ALONE_S, false), 0, List.of()))
                .toList();
        return line.add(
                "RE 2",
                List.of(trip("RE 2", 0, 0, 2)),
                List.of(passing("N", portionArrivesS - RUN_S), call(portionArrivesS, 320)),
                legs,
                List.of(new Step(0, portionArrivesS - RUN_S)));
    }

    public DividingTrain third(int arrivalS) {
        return calling("RB 3", "S", "D", arrivalS, arrivalS + CLEAR_S, List.of(trip("RB 3", 0, 0, 3)));
    }

    /** As an earlier release stored it, with the portion booked to stand on its own. */
    public DividingTrain ofEarlierRelease() {
        AreaTrain portion = trains.get(PORTION);
        int departureS = portion.stops().get(0).departure();
        trains.set(
                PORTION,
                train(
                        portion.name(),
                        portion.trips(),
                        List.of(
                                call(departureS - ALONE_S, departureS),
                                portion.stops().get(1)),
                        portion.legs()));
        return this;
    }

    /** Takes the entry delays of the first trains. */
    public Scenario late(int... delaysS) {
        List<Block> blocks = Stream.concat(
                        ENDS.stream().map(end -> new Block("line to " + end, Block.Kind.OPEN_LINE, end, 2000, false)),
                        TRACKS.stream().map(track -> Block.ofTrack("M", track, 400, false)))
                .toList();
        Map<String, ProfileSet.Place> points = new HashMap<>(Map.of("M", new ProfileSet.Place("Mitte", null)));
        ENDS.forEach(end -> points.put(end, new ProfileSet.Place(end, null)));
        var set = new ProfileSet(
                "dividing",
                new AreaClock(LocalDate.of(2026, 3, 2), ZoneOffset.UTC),
                points,
                blocks,
                profiles,
                courses,
                trains);
        List<Integer> numbers = IntStream.range(0, trains.size()).boxed().toList();
        return Scenario.undisturbed(1, set, numbers, new Plan(reference, 0))
                .delayedBy(numbers.stream()
                        .map(train -> train < delaysS.length ? delaysS[train] : 0)
                        .toList());
    }

    private DividingTrain calling(
            String name, String from, String to, int arrivalS, int departureS, List<TrainTrip> trips) {
        List<LegOption> legs = new ArrayList<>();
        for (String track : TRACKS) {
            legs.add(leg(arriving(from, track, CLEAR_S, true), 0, List.of(legs.size() + 1)));
            legs.add(leg(leaving(track, to, 0), 1, List.of()));
        }
        return add(
                name,
                trips,
                List.of(passing(from, arrivalS - RUN_S), call(arrivalS, departureS), passing(to, departureS + RUN_S)),
                legs,
                List.of(new Step(0, arrivalS - RUN_S), new Step(1, departureS)));
    }

    private DividingTrain add(
            String name, List<TrainTrip> trips, List<BookedStop> stops, List<LegOption> legs, List<Step> booked) {
        trains.add(train(name, trips, stops, legs));
        reference.add(booked);
        return this;
    }

    private int arriving(String from, String track, int dwellS, boolean goesOn) {
        var uses = List.of(
                new BlockUse(ENDS.indexOf(from), 0, RUN_S, false),
                new BlockUse(block(track), RUN_S - CLEAR_S, RUN_S + dwellS, goesOn));
        return profile(
                new Profile("p" + profiles.size(), RUN_S + dwellS, goesOn, uses),
                "",
                track,
                at(from, 0, 80),
                at("M", RUN_S, 0));
    }

    private int leaving(String track, String to, int standsS) {
        var uses = List.of(
                new BlockUse(block(track), -standsS, CLEAR_S, false), new BlockUse(ENDS.indexOf(to), 1, RUN_S, false));
        return profile(
                new Profile("p" + profiles.size(), RUN_S, false, uses), track, "", at("M", 0, 0), at(to, RUN_S, 80));
    }

    private int profile(Profile profile, String from, String to, Course.Waypoint first, Course.Waypoint last) {
        profiles.add(profile);
        courses.add(new Course(
                "unit",
                from,
                to,
                last.distanceM(),
                RUN_S,
                first.speedKmh(),
                80,
                last.speedKmh(),
                List.of(first, last),
                ProfileTrace.NONE));
        return profiles.size() - 1;
    }

    private static AreaTrain train(String name, List<TrainTrip> trips, List<BookedStop> stops, List<LegOption> legs) {
        return new AreaTrain(name, "", "", Traffic.REGIONAL, "unit", List.of(name), trips, BigInteger.TWO, stops, legs);
    }

    private static TrainTrip trip(String name, int firstStop, int firstCall, int calls) {
        return new TrainTrip(
                name,
                name,
                firstStop,
                IntStream.range(firstCall, firstCall + calls)
                        .mapToObj(call -> new TrainTrip.Position(call, call))
                        .toList());
    }

    private static LegOption leg(int profile, int section, List<Integer> next) {
        return new LegOption(profile, section, false, false, Pace.BOOKED, true, true, next);
    }

    private static Course.Waypoint at(String point, int timeS, int speedKmh) {
        return new Course.Waypoint(point, LineId.numbered(1), 20 * timeS, timeS, speedKmh);
    }

    private static BookedStop call(int arrivalS, int departureS) {
        return new BookedStop("M", true, "1", true, arrivalS, true, departureS, true);
    }

    private static BookedStop passing(String point, int timeS) {
        return new BookedStop(point, false, "", false, timeS, true, timeS, true);
    }
}
