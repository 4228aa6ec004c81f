package org.trasse.dispatch.disruption;

import java.math.BigInteger;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.dispatch.state.Snapshot;
import org.trasse.model.Numbering;
import org.trasse.model.infrastructure.LineId;
import org.trasse.model.orders.Prices;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.ConflictTable;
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
import org.trasse.model.situation.Allowance;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Objective;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.Update;
import org.trasse.model.timetable.Traffic;

/**
 * A double-track line with four stations, and times that can be added up by hand.
 *
 * <pre>
 *   Au ===== Bach ===== Cham ===== Dorf
 * </pre>
 *
 * A train runs 300 s from one station to the next, and stands 60 s. It claims a line 30 s before it leaves, and a platform from
 * 30 s before it arrives until 30 s after it has left. At both ends of the line every vehicle has a track to itself.
 */
final class BlockedLine {
    static final int RUN_S = 300;
    static final int DWELL_S = 60;
    static final int MARGIN_S = 30;
    static final List<String> POINTS = List.of("A", "B", "C", "D");
    private static final List<String> NAMES = List.of("Au", "Bach", "Cham", "Dorf");

    private final Numbering<Block> blocks = new Numbering<>();
    private final List<Profile> profiles = new ArrayList<>();
    private final List<Course> courses = new ArrayList<>();
    private final List<AreaTrain> trains = new ArrayList<>();
    private final List<List<Step>> reference = new ArrayList<>();
    private final List<Update> updates = new ArrayList<>();
    private final List<Constraints.Turnaround> turnarounds = new ArrayList<>();
    private final Map<Integer, Map<ServiceMeasure, Integer>> pricesS = new HashMap<>();
    private final int[] platforms;
    private Set<ServiceMeasure> allowed = Set.of();
    private String type = "unit";
    private int vehicles;

    BlockedLine(int platformsAtBach, int platformsAtCham) {
        platforms = new int[] {0, platformsAtBach, platformsAtCham, 0};
    }

    /** A track at Bach without a platform. */
    BlockedLine withSiding() {
        run(List.of(0, 1), "1", "siding", false);
        return this;
    }

    /** The type of the trains that are added from now on. */
    BlockedLine ofType(String other) {
        type = other;
        return this;
    }

    BlockedLine east(String name, int departureS) {
        vehicles++;
        return add(name, List.of(0, 1, 2, 3), departureS);
    }

    BlockedLine west(String name, int departureS) {
        vehicles++;
        return add(name, List.of(3, 2, 1, 0), departureS);
    }

    /** The vehicle of the train that was added last goes back as another. */
    BlockedLine returning(String name, int departureS) {
        turnarounds.add(new Constraints.Turnaround(trains.size() - 1, trains.size(), 120));
        boolean east = trains.get(trains.size() - 1).stops().get(0).point().equals("D");
        return add(name, east ? List.of(0, 1, 2, 3) : List.of(3, 2, 1, 0), departureS);
    }

    BlockedLine late(int delayS) {
        return reporting(Update.Report.ofDelay(Constraints.NO_TIME, trains.size() - 1, delayS));
    }

    /** Sets a price for the train that was added last. */
    BlockedLine priced(ServiceMeasure measure, int priceS) {
        pricesS.computeIfAbsent(trains.size() - 1, train -> new HashMap<>()).put(measure, priceS);
        return this;
    }

    BlockedLine reporting(Update update) {
        updates.add(update);
        return this;
    }

    /** Closes both tracks between Bach and Cham. */
    BlockedLine blocked(int knownS, int fromS, int toS) {
        return reporting(new Update.Works(
                knownS, new Constraints.Closure("the blockage", fromS, toS, List.of(line(1, 2), line(2, 1)))));
    }

    BlockedLine blocked(int fromS, int toS) {
        return blocked(Constraints.NO_TIME, fromS, toS);
    }

    BlockedLine allowing(ServiceMeasure... measures) {
        allowed = Set.of(measures);
        return this;
    }

    /** All trains, and then a second part for each. */
    Scenario all() {
        Map<String, ProfileSet.Place> points = new HashMap<>();
        POINTS.forEach(point -> points.put(point, new ProfileSet.Place(NAMES.get(POINTS.indexOf(point)), null)));
        List<AreaTrain> parts = Stream.concat(trains.stream(), trains.stream().map(AreaTrain::secondPart))
                .toList();
        var set = new ProfileSet(
                "blocked line",
                new AreaClock(LocalDate.of(2026, 3, 2), ZoneOffset.UTC),
                points,
                blocks.values(),
                profiles,
                courses,
                parts);
        return Scenario.undisturbed(
                1,
                set,
                IntStream.range(0, parts.size()).boxed().toList(),
                new Plan(Stream.concat(reference.stream(), reference.stream()).toList(), 0));
    }

    Situation situation() {
        return new Situation(
                Constraints.NO_TIME,
                Objective.EXIT,
                Map.of(),
                updates,
                List.of(),
                List.of(),
                turnarounds,
                Prices.NONE,
                new Allowance(allowed, Allowance.USUAL_TURN_S, pricesS));
    }

    ConflictTable conflicts() {
        return ConflictTable.derivedFrom(all().set().problemOf(List.of()));
    }

    Snapshot snapshot() {
        return Snapshot.of(
                all(),
                conflicts(),
                situation(),
                IntStream.range(0, trains.size()).boxed().toList());
    }

    List<String> tracks(int station, int vehicle) {
        return platforms[station] == 0
                ? List.of(String.valueOf(vehicle))
                : IntStream.rangeClosed(1, platforms[station])
                        .mapToObj(String::valueOf)
                        .toList();
    }

    private BlockedLine add(String name, List<Integer> stations, int departureS) {
        record Run(int section, int skipped, String from, String to) {}
        List<Run> runs = new ArrayList<>();
        for (int section = 0; section < 3; section++) {
            for (int skipped = 0; skipped <= 1 && section + skipped < 3; skipped++) {
                for (String from : tracks(stations.get(section), vehicles)) {
                    for (String to : tracks(stations.get(section + skipped + 1), vehicles)) {
                        runs.add(new Run(section, skipped, from, to));
                    }
                }
            }
        }
        List<LegOption> legs = new ArrayList<>();
        for (Run run : runs) {
            int reached = run.section() + run.skipped() + 1;
            List<Integer> next = IntStream.range(0, runs.size())
                    .filter(other -> runs.get(other).section() == reached
                            && runs.get(other).from().equals(run.to()))
                    .boxed()
                    .toList();
            legs.add(new LegOption(
                    run(stations.subList(run.section(), reached + 1), run.from(), run.to(), reached == 3),
                    run.section(),
                    run.skipped(),
                    false,
                    false,
                    Pace.BOOKED,
                    true,
                    true,
                    next));
        }
        List<BookedStop> stops = new ArrayList<>();
        List<Step> booked = new ArrayList<>();
        for (int stop = 0; stop <= 3; stop++) {
            int leavesS = departureS + stop * (RUN_S + DWELL_S);
            String track = bookedTrack(stations, stop);
            stops.add(new BookedStop(
                    POINTS.get(stations.get(stop)), true, track, true, leavesS - DWELL_S, stop > 0, leavesS, stop < 3));
            if (stop < 3) {
                booked.add(new Step(runs.indexOf(new Run(stop, 0, track, bookedTrack(stations, stop + 1))), leavesS));
            }
        }
        trains.add(new AreaTrain(
                name, "RB", "1", Traffic.REGIONAL, type, List.of(name), List.of(), BigInteger.ONE, stops, legs));
        reference.add(booked);
        return this;
    }

    /** Trains to the east are booked on the first platform, and those to the west on the last. */
    private String bookedTrack(List<Integer> stations, int stop) {
        List<String> tracks = tracks(stations.get(stop), vehicles);
        return tracks.get(stations.get(0) == 0 ? 0 : tracks.size() - 1);
    }

    /** A train that passes a station needs no platform there, and saves its dwell. */
    private int run(List<Integer> stations, String from, String to, boolean last) {
        int runningS = RUN_S * (stations.size() - 1);
        List<BlockUse> uses = new ArrayList<>(List.of(new BlockUse(track(stations.get(0), from), 0, MARGIN_S, false)));
        List<Course.Waypoint> waypoints = new ArrayList<>();
        for (int i = 0; i < stations.size(); i++) {
            waypoints.add(new Course.Waypoint(
                    POINTS.get(stations.get(i)),
                    LineId.numbered(1),
                    5000 * i,
                    RUN_S * i,
                    i == 0 || i == stations.size() - 1 ? 0 : 60));
            if (i > 0) {
                uses.add(new BlockUse(
                        line(stations.get(i - 1), stations.get(i)), RUN_S * (i - 1) - MARGIN_S, RUN_S * i, false));
            }
        }
        uses.add(new BlockUse(
                track(stations.get(stations.size() - 1), to),
                runningS - MARGIN_S,
                runningS + DWELL_S + (last ? 1 : 0),
                !last));
        profiles.add(new Profile("p" + profiles.size(), runningS + DWELL_S, !last, uses));
        courses.add(new Course(
                type, from, to, 5000 * (stations.size() - 1), runningS, 0, 60, 0, waypoints, ProfileTrace.NONE));
        return profiles.size() - 1;
    }

    private int line(int from, int to) {
        return blocks.numberOf(new Block(
                POINTS.get(from) + " to " + POINTS.get(to),
                Block.Kind.OPEN_LINE,
                POINTS.get(from),
                "",
                POINTS.get(to),
                5000,
                false));
    }

    private int track(int station, String name) {
        return blocks.numberOf(Block.ofTrack(POINTS.get(station), name, 400, false));
    }
}
