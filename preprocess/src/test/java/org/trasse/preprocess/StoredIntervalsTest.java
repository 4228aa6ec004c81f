package org.trasse.preprocess;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.trasse.db.Database;
import org.trasse.db.datasets.DatasetStore;
import org.trasse.db.datasets.Sources;
import org.trasse.db.profiles.ProfileWriter;
import org.trasse.model.ImportReport;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.ConflictInterval;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrackMap;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Additions;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.preprocess.internal.conflicts.ConflictFinder;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TinyProblems;

class StoredIntervalsTest {
    private static final ProfileSet DEMO = Example.demo().build(new Findings());

    private static ScratchDatabase scratch;
    private static Database database;

    @BeforeAll
    static void open() throws SQLException {
        scratch = TestDatabases.create();
        database = Database.open(scratch.address());
    }

    @AfterAll
    static void close() throws SQLException {
        database.close();
        scratch.close();
    }

    private static ProfileWriter.Origin origin(String hash) {
        DatasetStore.Dataset any = database.datasets()
                .save(
                        new DatasetStore.Source("any", List.of(), null),
                        List.of(),
                        new ImportReport(Map.of(), List.of()));
        return new ProfileWriter.Origin(
                hash, Example.demo().area(), new Sources(any, any, List.of()), List.of(), List.of(), List.of());
    }

    private static int save(String hash, ProfileSet set) {
        return database.profileWriter()
                .save(origin(hash), OptionalInt.empty(), set, TrackMap.NONE, Map.of(), shared -> {
                    var finder = new ConflictFinder(set.profiles(), shared);
                    return IntStream.range(0, set.profiles().size())
                            .boxed()
                            .flatMap(first -> finder.pairsOf(first).stream());
                });
    }

    private static List<Integer> allTrains(ProfileSet set) {
        return IntStream.range(0, set.trains().size()).boxed().toList();
    }

    /** Compares the two answers for one pair of profiles, and returns whether they overlap. */
    private static boolean compare(
            ConflictTable table, List<Profile> profiles, int v, int w, int difference, int waitV, int waitW) {
        boolean overlap = false;
        for (BlockUse a : profiles.get(v).uses()) {
            for (BlockUse b : profiles.get(w).uses()) {
                overlap |= a.block() == b.block()
                        && Math.max(a.from(), difference + b.from())
                                < Math.min(
                                        a.to() + (a.held() ? waitV : 0), difference + b.to() + (b.held() ? waitW : 0));
            }
        }
        if (table.between(v, w).stream().anyMatch(interval -> interval.contains(difference, waitV, waitW)) != overlap) {
            throw new AssertionError(
                    profiles.get(v) + " and " + profiles.get(w) + " at " + List.of(difference, waitV, waitW));
        }
        return overlap;
    }

    @Test
    void forAwkwardProfilesTheySayConflictExactlyWhenOccupationsOverlap() {
        var random = new TinyProblems(1);
        List<Profile> profiles = IntStream.range(0, 80)
                .mapToObj(number -> random.profile(Integer.toString(number)))
                .toList();
        List<LegOption> legs = IntStream.range(0, 80)
                .mapToObj(profile -> new LegOption(profile, 0, false, false, Pace.BOOKED, true, true, List.of()))
                .toList();
        var set = new ProfileSet(
                "tiny",
                DEMO.clock(),
                DEMO.points(),
                DEMO.blocks(),
                profiles,
                DEMO.courses().subList(0, 80),
                List.of(DEMO.trains().get(0).withLegs(legs)));
        ConflictTable table = database.profiles().conflicts(save("tiny", set), List.of(0));

        int overlaps = 0;
        for (int pair = 0; pair < 80 * 80; pair++) {
            for (int difference = -12; difference <= 12; difference++) {
                for (int waits = 0; waits < 16; waits++) {
                    overlaps +=
                            compare(table, profiles, pair / 80, pair % 80, difference, waits / 4, waits % 4) ? 1 : 0;
                }
            }
        }
        assertThat(overlaps).isGreaterThan(100_000);
    }

    @Test
    void aSituationsSetComesBackWholeAndItsIntervalsAreWorkedOutOnDemand() {
        Example example =
                new PaperLine().line("A 0, V 9, C 24").with("RE 1: W A H K B C E", "RE 2: E C B W", "RE 3: C E");
        int storedId = save("paper", example.build());
        var additions =
                new Additions(List.of(Disruption.closure("H", "K")), List.of(), true, true, List.of(), List.of());
        ProfileWriter.SituationSet made =
                Disruption.of(example, additions, storedId).made();

        int id = database.profileWriter().saveSituationSet(origin("closed"), made);
        Scenario loaded = database.profiles().scenario(id, allTrains(made.set()));

        assertThat(loaded.set()).isEqualTo(made.set());
        assertThat(loaded.reference()).isEqualTo(made.reference());
        assertThat(loaded.set().trains().get(3))
                .matches(part -> part.isSecondPart() && part.legs().stream().anyMatch(leg -> leg.skippedStops() > 0));
        ConflictTable table = database.profiles().conflicts(id, allTrains(made.set()));
        List<Profile> profiles = loaded.set().profiles();
        assertThat(IntStream.range(0, profiles.size())
                        .filter(other -> compare(table, profiles, profiles.size() - 1, other, 20, 0, 0)))
                .isNotEmpty();
    }

    @Test
    void forRealProfilesTheyDoSoTooAndTheSetComesBackWhole() {
        int id = save("demo", DEMO);
        assertThat(database.profiles().load(id, allTrains(DEMO))).isEqualTo(DEMO);

        List<Integer> some = List.of(1, 2, 3, 5, 8, 13, 21, 34);
        List<Profile> profiles = database.profiles().load(id, some).profiles();
        ConflictTable table = database.profiles().conflicts(id, some);
        var random = new SplittableRandom(1);
        int overlaps = 0;
        for (int trial = 0; trial < 400_000; trial++) {
            int v = random.nextInt(profiles.size());
            int w = random.nextInt(profiles.size());
            List<ConflictInterval> intervals = table.between(v, w);
            int waitV = random.nextBoolean() ? 0 : random.nextInt(400);
            int waitW = random.nextBoolean() ? 0 : random.nextInt(400);
            overlaps += compare(table, profiles, v, w, random.nextInt(-900, 900), waitV, waitW) ? 1 : 0;
            for (ConflictInterval interval : intervals) {
                for (int edge : new int[] {
                    interval.lower(), interval.upper(), interval.lower() - waitW, interval.upper() + waitV
                }) {
                    compare(table, profiles, v, w, edge + random.nextInt(-1, 2), waitV, waitW);
                }
            }
        }
        assertThat(overlaps).isGreaterThan(1000);
    }
}
