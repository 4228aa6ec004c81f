package org.trasse.preprocess.internal.track;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.trasse.db.Database;
import org.trasse.db.datasets.DatasetStore;
import org.trasse.db.datasets.Sources;
import org.trasse.db.profiles.ProfileWriter;
import org.trasse.model.ImportReport;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrackMap;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.situation.Additions;
import org.trasse.model.situation.LineWork;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.preprocess.Example;
import org.trasse.preprocess.internal.conflicts.ConflictFinder;
import org.trasse.preprocess.internal.itinerary.CarriedTrip;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Itinerary;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.itinerary.Stop.Role;
import org.trasse.preprocess.internal.profile.AdditionalProfiles;
import org.trasse.preprocess.internal.profile.ContinuousRun;
import org.trasse.preprocess.internal.profile.ProfileGenerator;
import org.trasse.testing.TestDatabases;

/** Profiles and conflict intervals come out right on track that breaks the assumptions of the derived layout. */
class TrackModelTest {
    private static final Example DEMO = Example.demo();
    private static final AreaClock CLOCK =
            new AreaClock(DEMO.area().from().toLocalDate(), DEMO.timetable().zone());
    private static final ProfileGenerator GENERATOR = generate(Map.of());
    private static final ProfileSet SET = GENERATOR.finish(CLOCK);

    /** One train calls at M on its way east. The other runs through M to the south, where it ends. */
    private static ProfileGenerator generate(Map<String, byte[]> cached) {
        Instant time = CLOCK.origin().plusSeconds(3600);
        var entry = new Stop(0, Role.PASS, time, time, null);
        var generator = new ProfileGenerator(new WyeStation(), DEMO.area(), new Findings(), cached);
        generator.add(train(
                "east",
                List.of(entry, Stop.untimed(1, Role.CALL), Stop.untimed(2, Role.PASS)),
                List.of(List.of(List.of(WyeStation.FROM_WEST)), List.of(List.of(WyeStation.TO_EAST)))));
        generator.add(train(
                "south",
                List.of(entry, Stop.untimed(2, Role.TERMINUS)),
                List.of(List.of(List.of(WyeStation.FROM_WEST, WyeStation.TO_SOUTH)))));
        return generator;
    }

    private static Itinerary train(String name, List<Stop> stops, List<List<List<Link>>> routes) {
        TrainType type = DEMO.fleet().inUse().stream()
                .filter(each -> each.id().equals("s-bahn"))
                .findFirst()
                .orElseThrow();
        var trip = new CarriedTrip(
                DEMO.timetable().services().get(0),
                0,
                stops.get(stops.size() - 1).index(),
                false,
                new TreeMap<>(Map.of(0, 0)));
        return new Itinerary(name, List.of(trip), null, type, stops, routes, List.of());
    }

    private static Set<Integer> pathLengthsM(AreaTrain train, List<Integer> legs) {
        Set<Integer> lengths = new HashSet<>(legs.isEmpty() ? Set.of(0) : Set.of());
        for (int number : legs) {
            LegOption leg = train.legs().get(number);
            int lengthM = SET.courses().get(leg.profile()).lengthM();
            pathLengthsM(train, leg.next()).forEach(restM -> lengths.add(lengthM + restM));
        }
        return lengths;
    }

    @Test
    void eachLoopThatATrainTakesMakesItsPathLonger() {
        AreaTrain east = SET.trains().get(0);
        AreaTrain south = SET.trains().get(1);

        assertThat(pathLengthsM(east, east.startLegs())).containsExactlyInAnyOrder(13_400, 13_800);
        assertThat(pathLengthsM(south, south.startLegs())).containsExactlyInAnyOrder(13_400, 13_800, 14_200);
    }

    @Test
    void profilesHandOverInMotionAndKeepTheNamesOfTheirLines() {
        assertThat(SET.courses())
                .anyMatch(course ->
                        course.entrySpeedKmh() > 0 && course.fromTrack().isEmpty());
        assertThat(SET.courses().stream()
                        .flatMap(course -> course.waypoints().stream())
                        .map(at -> at.line().toString()))
                .containsOnly("Main", "Coast", "2630a");
    }

    @Property(tries = 40, seed = "1")
    void aPathRunAsOneMovementStaysInsideItsOccupations(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        new ContinuousRun(GENERATOR, SET, random.nextInt(2), random).check();
    }

    @Test
    void trainsConflictOnTheTracksTheyShareButNotInTheThroatsTheyLeaveBy() {
        var finder = new ConflictFinder(SET.profiles(), new BitSet());
        List<Set<Integer>> own = SET.trains().stream()
                .map(train -> train.legs().stream().map(LegOption::profile).collect(Collectors.toSet()))
                .toList();
        Stream<String> critical = own.get(0).stream()
                .flatMap(first -> finder.pairsOf(first).stream())
                .filter(pair ->
                        !own.get(1).contains(pair.first()) && !own.get(0).contains(pair.second()))
                .flatMap(pair -> pair.intervals().stream())
                .flatMap(interval -> Stream.of(interval.lowerBlock(), interval.upperBlock()))
                .map(block -> SET.blocks().get(block).name());

        assertThat(SET.blocks()).extracting(Block::name).contains("M throat Main", "M throat Coast", "M throat 2630a");
        assertThat(critical).contains("M track 1", "M track 2").doesNotContain("M throat Coast", "M throat 2630a");
    }

    @Test
    void theSetComesBackWholeFromTheDatabase() throws SQLException {
        try (ScratchDatabase scratch = TestDatabases.create();
                Database database = Database.open(scratch.address())) {
            DatasetStore.Dataset any = database.datasets()
                    .save(
                            new DatasetStore.Source("any", List.of(), null),
                            List.of(),
                            new ImportReport(Map.of(), List.of()));
            var origin = new ProfileWriter.Origin(
                    "wye", DEMO.area(), new Sources(any, any, List.of()), List.of(), List.of(), List.of());
            int id = database.profileWriter()
                    .save(origin, OptionalInt.empty(), SET, TrackMap.NONE, Map.of(), shared -> Stream.empty());

            assertThat(database.profiles().load(id, List.of(0, 1))).isEqualTo(SET);
        }
    }

    @Test
    void cachedLegsGiveTheSameProfiles() {
        assertThat(generate(GENERATOR.packedLegs()).finish(CLOCK)).isEqualTo(SET);
    }

    @Test
    void aClosureNamesTheBlocksOfItsSite() {
        var closure = new LineWork(new LineWork.Between("M", "E", OptionalInt.empty(), false), 0);
        var sites = List.of(new WyeStation().workSite(closure, 0));
        AdditionalProfiles.Result result = new AdditionalProfiles(
                        generate(Map.of()), sites, new Additions(List.of(closure), List.of()))
                .build(List.of(), CLOCK);

        assertThat(result.blocks().get(0))
                .map(block -> result.set().blocks().get(block).name())
                .containsExactly("Coast 2");
    }
}
