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
import org.trasse.model.orders.OrderBook;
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
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Objective;
import org.trasse.model.situation.Services;
import org.trasse.model.timetable.Traffic;

/**
 * A line in one direction, with times that can be added up by hand.
 *
 * <pre>
 *               .--- DETOUR ---.   Mitte
 * Au -- GATE --+----- WEST -----+-- 2 --+-- EAST -- Berg
 *                               +-- 3 --+
 *                               '-- 5 --'
 * </pre>
 *
 * A train needs GATE for one second as it enters, and each stretch for its running time. Running slowly or by the detour takes
 * twice as long. Every train is booked on track 2, and tracks 2 and 3 share a platform.
 */
public final class ThreeStations {
    public static final int GATE = 0;
    public static final int WEST = 1;
    public static final int DETOUR = 2;
    public static final int EAST = 3;
    public static final List<String> TRACKS = List.of("2", "3", "5");

    private final int runS;
    private final int dwellS;
    private final List<Profile> profiles = new ArrayList<>();
    private final List<Course> courses = new ArrayList<>();
    private final List<AreaTrain> trains = new ArrayList<>();
    private final List<List<Step>> reference = new ArrayList<>();
    private final List<Integer> delaysS = new ArrayList<>();
    private final List<Constraints.Closure> closures = new ArrayList<>();
    private final List<Constraints.Connection> connections = new ArrayList<>();
    private int nowS = Constraints.NO_TIME;

    public ThreeStations(int runS, int dwellS) {
        this.runS = runS;
        this.dwellS = dwellS;
    }

    public static int block(String track) {
        return EAST + 1 + TRACKS.indexOf(track);
    }

    /** A train that calls at Mitte. */
    public ThreeStations calling(String name, Traffic traffic, int departureS) {
        List<LegOption> legs = new ArrayList<>();
        for (String track : TRACKS) {
            List<Integer> next = List.of(legs.size() + 3);
            legs.add(new LegOption(toMitte(WEST, runS, track), 0, false, false, Pace.BOOKED, true, true, next));
            legs.add(new LegOption(toMitte(WEST, 2 * runS, track), 0, false, false, Pace.SLOWER, true, true, next));
            legs.add(new LegOption(toMitte(DETOUR, 2 * runS, track), 0, true, false, Pace.BOOKED, true, true, next));
            legs.add(new LegOption(fromMitte(track), 1, false, false, Pace.BOOKED, true, true, List.of()));
        }
        int onwardS = departureS + runS + dwellS;
        var call = new BookedStop("M", true, "2", true, departureS + runS, true, onwardS, true);
        return add(
                name,
                traffic,
                List.of(passing("A", departureS), call, passing("B", onwardS + runS)),
                legs,
                List.of(new Step(0, departureS), new Step(3, onwardS)));
    }

    /** A long-distance train that runs through Mitte on track 2, or halts on track 3. It is booked to halt if it has time to wait. */
    public ThreeStations through(String name, int departureS, int waitS) {
        List<BlockUse> uses = List.of(
                use(GATE, 0, 1), use(WEST, 0, runS), use(block("2"), runS, runS + 1), use(EAST, runS, 2 * runS));
        int nonStop = profile(
                2 * runS,
                false,
                uses,
                "",
                "",
                List.of(at("A", 1, 0, 80), at("M", 1, runS, 80), at("B", 1, 2 * runS, 80)));
        List<LegOption> legs = List.of(
                new LegOption(nonStop, 0, false, false, Pace.BOOKED, true, true, List.of()),
                new LegOption(toMitte(WEST, runS, "3"), 0, false, false, Pace.BOOKED, true, false, List.of(2)),
                new LegOption(fromMitte("3"), 0, false, false, Pace.BOOKED, false, true, List.of()));
        List<Step> booked = waitS == 0
                ? List.of(new Step(0, departureS))
                : List.of(new Step(1, departureS), new Step(2, departureS + runS + waitS));
        return add(
                name,
                Traffic.LONG_DISTANCE,
                List.of(passing("A", departureS), passing("B", departureS + 2 * runS + waitS)),
                legs,
                booked);
    }

    /** Delays the train that was added last. */
    public ThreeStations late(int delayS) {
        delaysS.set(delaysS.size() - 1, delayS);
        return this;
    }

    public ThreeStations closed(int fromS, int toS, Integer... blocks) {
        closures.add(new Constraints.Closure("the works", fromS, toS, List.of(blocks)));
        return this;
    }

    /** Passengers change at Mitte from the first train to the second. */
    public ThreeStations connection(int transferS, int cost) {
        connections.add(new Constraints.Connection(0, 1, 1, 1, transferS, cost));
        return this;
    }

    public ThreeStations now(int timeS) {
        nowS = timeS;
        return this;
    }

    public Scenario scenario(OrderBook orders) {
        List<Block> blocks = Stream.concat(
                        Stream.of("gate", "west", "detour", "east")
                                .map(name -> new Block(name, Block.Kind.OPEN_LINE, "A", 5000, false)),
                        TRACKS.stream().map(track -> Block.ofTrack("M", track, 400, false)))
                .toList();
        var set = new ProfileSet(
                "three stations",
                new AreaClock(LocalDate.of(2026, 3, 2), ZoneOffset.UTC),
                Map.of(
                        "A",
                        new ProfileSet.Place("Au", null),
                        "M",
                        new ProfileSet.Place("Mitte", null),
                        "B",
                        new ProfileSet.Place("Berg", null)),
                blocks,
                profiles,
                courses,
                trains);
        var constraints = new Constraints(
                true,
                nowS,
                Objective.EXIT,
                Constraints.none(set).trains(),
                closures,
                connections,
                List.of(),
                List.of(),
                List.of(),
                orders,
                Services.AS_BOOKED);
        return new Scenario(
                1,
                set,
                IntStream.range(0, trains.size()).boxed().toList(),
                new Plan(reference, 0),
                delaysS,
                constraints);
    }

    private ThreeStations add(
            String name, Traffic traffic, List<BookedStop> stops, List<LegOption> legs, List<Step> booked) {
        trains.add(new AreaTrain(name, "", "", traffic, "unit", List.of(name), List.of(), BigInteger.TWO, stops, legs));
        reference.add(booked);
        delaysS.add(0);
        return this;
    }

    private int toMitte(int stretch, int runningS, String track) {
        int line = stretch == DETOUR ? 2 : 1;
        List<BlockUse> uses = List.of(
                use(GATE, 0, 1),
                use(stretch, 0, runningS),
                new BlockUse(block(track), runningS, runningS + dwellS, true));
        return profile(
                runningS + dwellS, true, uses, "", track, List.of(at("A", line, 0, 80), at("M", line, runningS, 0)));
    }

    private int fromMitte(String track) {
        return profile(
                runS, false, List.of(use(EAST, 0, runS)), track, "", List.of(at("M", 1, 0, 0), at("B", 1, runS, 80)));
    }

    private int profile(
            int durationS, boolean halt, List<BlockUse> uses, String from, String to, List<Course.Waypoint> points) {
        Course.Waypoint last = points.get(points.size() - 1);
        profiles.add(new Profile("p" + profiles.size(), durationS, halt, uses));
        courses.add(new Course(
                "unit",
                from,
                to,
                last.distanceM(),
                last.timeS(),
                points.get(0).speedKmh(),
                80,
                last.speedKmh(),
                points,
                ProfileTrace.NONE));
        return profiles.size() - 1;
    }

    private static BlockUse use(int block, int fromS, int toS) {
        return new BlockUse(block, fromS, toS, false);
    }

    private static Course.Waypoint at(String point, int line, int timeS, int speedKmh) {
        return new Course.Waypoint(point, LineId.numbered(line), 20 * timeS, timeS, speedKmh);
    }

    private static BookedStop passing(String point, int timeS) {
        return new BookedStop(point, false, "", false, timeS, true, timeS, true);
    }
}
