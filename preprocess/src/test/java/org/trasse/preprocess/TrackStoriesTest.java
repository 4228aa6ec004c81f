package org.trasse.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.trasse.importer.internal.osm.OsmReader;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.model.Progress;
import org.trasse.model.analysis.BookedRun;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Occupation;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.testing.OsmSketch;

/** What follows from the shape of the track. Each story draws its own, and asks which trains exclude each other. */
class TrackStoriesTest {
    /** Each train is a list of stops, of which each may name a track after a colon. All leave at 07:30. */
    private static Example trains(OsmSketch sketch, String... trains) {
        var names = new StringBuilder("train,category,date");
        var calls = new StringBuilder("train,stop,track,departure");
        for (int train = 0; train < trains.length; train++) {
            names.append("\nRB ").append(train).append(",RB,2026-03-02");
            String time = "07:30";
            for (String stop : trains[train].split(" > ", -1)) {
                calls.append("\nRB %d,%s,%s"
                        .formatted(train, stop.contains(":") ? stop.replace(':', ',') : stop + ",", time));
                time = "";
            }
        }
        TrackGraph track = OsmReader.read(List.of(SourceFile.ofText("sketch.osm", sketch.xml())))
                .content();
        return Example.on(track, "A").withTrains(names.toString(), calls.toString());
    }

    private static AreaTrain train(ProfileSet set, int number) {
        return set.trains().stream()
                .filter(train -> train.name().equals("RB " + number))
                .findFirst()
                .orElseThrow();
    }

    private static List<Occupation> booked(ProfileSet set, int number) {
        AreaTrain train = train(set, number);
        return set.occupations(
                train, BookedRun.of(set, train, Pace.BOOKED).orElseThrow().steps());
    }

    private static List<String> shared(ProfileSet set, int one, int other) {
        Set<Integer> blocks = booked(set, one).stream().map(Occupation::block).collect(Collectors.toSet());
        return booked(set, other).stream()
                .map(Occupation::block)
                .filter(blocks::contains)
                .distinct()
                .map(block -> set.blocks().get(block).name())
                .toList();
    }

    /** When a train holds the block of the switch with a number. */
    private static Occupation atSwitch(ProfileSet set, int number, String name) {
        return booked(set, number).stream()
                .filter(each -> set.blocks().get(each.block()).name().endsWith(" switch " + name))
                .findFirst()
                .orElseThrow();
    }

    /** A to B runs due east. C to D crosses it from the south, through the given corners. */
    private static OsmSketch twoLines(String corners) {
        return new OsmSketch()
                .track("-3000,0 3000,0")
                .track("-3000,-600 -2000,-600 " + corners + " 2000,600 3000,600")
                .platform(-2500, 0, "A", "1")
                .platform(2500, 0, "B", "1")
                .platform(-2500, -600, "C", "1")
                .platform(2500, 600, "D", "1");
    }

    @Test
    void trainsOnAFlyoverShareNothing() {
        assertThat(shared(trains(twoLines("-100,-10 100,10"), "A > B", "C > D").build(), 0, 1))
                .isEmpty();
    }

    @Test
    void aDiamondExcludesCrossingTrainsAndLetsNoneTurnOff() {
        var findings = new Findings();
        ProfileSet set = trains(
                        twoLines("-100,-10 0,0 100,10").node(0, 0, "railway=railway_crossing", "ref=K"),
                        "A > B",
                        "C > D",
                        "A > D")
                .build(findings);

        assertThat(shared(set, 0, 1)).singleElement().asString().endsWith("crossing K");
        assertThat(Stream.concat(findings.doubts().stream(), findings.leftOut().stream()))
                .anyMatch(text -> text.startsWith("No track on the map leads from A on to D"));
    }

    @Test
    void aDoubleSlipLetsTrainsTurnOffSlowlyButOneAtATime() {
        ProfileSet set = trains(
                        twoLines("-100,-10 0,0 100,10")
                                .node(
                                        0,
                                        0,
                                        "railway=switch",
                                        "railway:switch=double_slip",
                                        "railway:maxspeed:diverging=40",
                                        "ref=7"),
                        "A > D",
                        "C > B",
                        "A > B")
                .build();
        IntFunction<Stream<Integer>> limits = number -> train(set, number).legs().stream()
                .flatMap(leg -> set.courses().get(leg.profile()).trace().limits().stream());

        assertThat(shared(set, 0, 1)).singleElement().asString().endsWith("switch 7");
        assertThat(limits.apply(0)).contains(40);
        assertThat(limits.apply(2)).doesNotContain(40);
    }

    /**
     * <pre>
     *   A 2 ------------2---3------- B 2
     *                  /     \\
     *   A 1 ----------1-------4----- B 1
     * </pre>
     */
    private static OsmSketch throat() {
        var sketch = new OsmSketch()
                .track("-3000,0 3000,0")
                .track("-3000,10 3000,10")
                .track("0,0 100,10", "service=crossover")
                .track("600,10 700,0", "service=crossover")
                .node(0, 0, "railway=switch", "ref=1")
                .node(100, 10, "railway=switch", "ref=2")
                .node(600, 10, "railway=switch", "ref=3")
                .node(700, 0, "railway=switch", "ref=4");
        for (int y : List.of(0, 10)) {
            sketch.platform(-2500, y, "A", y == 0 ? "1" : "2")
                    .platform(1200, y, "B", y == 0 ? "1" : "2")
                    .signal(-200, y, true);
        }
        return sketch;
    }

    @Test
    void parallelMovesInOneThroatAreFreeAndCrossingOnesAreNot() {
        ProfileSet set = trains(throat(), "A:1 > B:1", "A:2 > B:2", "A:1 > B:2", "A:2 > B:1")
                .build();

        assertThat(shared(set, 0, 1)).isEmpty();
        assertThat(shared(set, 2, 3))
                .anyMatch(name -> name.endsWith("switch 2"))
                .anyMatch(name -> name.endsWith("switch 3"))
                .noneMatch(name -> name.endsWith("switch 1") || name.endsWith("switch 4"));
    }

    @Test
    void aRouteIsSetAsOneAndReleasedSectionBySection() {
        ProfileSet set = trains(throat(), "A:1 > B:1").build();
        Occupation first = atSwitch(set, 0, "1");
        Occupation last = atSwitch(set, 0, "4");

        assertThat(last.fromS()).isEqualTo(first.fromS());
        // The switches lie 700 m apart, which takes 25 s at 100 km/h and 36 s at 70.
        assertThat(last.toS() - first.toS()).isBetween(25, 36);
    }

    @Test
    void theApproachBeginsAtTheRealDistantSignal() {
        ToIntFunction<OsmSketch> heldS = sketch -> {
            Occupation held = atSwitch(trains(sketch, "A:1 > B:1").build(), 0, "1");
            return held.toS() - held.fromS();
        };

        // It stands 500 m further back than the 1,000 m that are taken otherwise.
        assertThat(heldS.applyAsInt(throat().signal(-1700, 0, true, "distant")) - heldS.applyAsInt(throat()))
                .isBetween(18, 26);
    }

    @Test
    void beforeAMarkerBoardTheApproachIsTheBrakingDistance() {
        Supplier<OsmSketch> line = () -> new OsmSketch()
                .track("-3000,0 3000,0")
                .track("0,0 100,10 300,10", "service=siding")
                .node(0, 0, "railway=switch", "ref=1")
                .platform(-2500, 0, "A", "1")
                .platform(2500, 0, "B", "1");
        Occupation lineside =
                atSwitch(trains(line.get().signal(-200, 0, true), "A > B").build(), 0, "1");
        Occupation marker = atSwitch(
                trains(
                                line.get()
                                        .node(
                                                -200,
                                                0,
                                                "railway:signal:train_protection=DE-ESO:ne14",
                                                "railway:signal:direction=forward"),
                                "A > B")
                        .build(),
                0,
                "1");

        // At about 95 km/h it brakes in 500 m, which is half of the usual approach.
        assertThat(marker.fromS() - lineside.fromS()).isBetween(17, 22);
    }

    @Test
    void aTerminusNeedsNoBufferStop() {
        assertThat(trains(
                                new OsmSketch()
                                        .track("0,0 3000,0")
                                        .stop(0, 0, "A", "1")
                                        .stop(3000, 0, "B", "1"),
                                "A > B > A")
                        .build()
                        .trains())
                .singleElement()
                .satisfies(train ->
                        assertThat(train.stops()).extracting(BookedStop::point).containsExactly("A", "B", "A"));
    }

    /** A single line leads from A into the dead-end station T, and another from there to B. */
    private static OsmSketch deadEnd() {
        return new OsmSketch()
                .track("-4000,0 400,0")
                .track("-4000,900 -3000,900 -600,20 -400,0")
                .track("-300,0 -200,10 400,10", "service=siding")
                .node(-400, 0, "railway=switch", "ref=1")
                .node(-300, 0, "railway=switch", "ref=2")
                .node(400, 0, "railway=buffer_stop")
                .node(400, 10, "railway=buffer_stop")
                .platform(-3500, 0, "A", "1")
                .platform(-3500, 900, "B", "1")
                .signal(-700, 0, true)
                .stop(200, 0, "T", "1")
                .stop(200, 10, "T", "2")
                .signal(0, 0, false)
                .signal(0, 10, false);
    }

    @Test
    void inADeadEndStationATrainReversesAndLeavesFromWhereItsTailStood() {
        ProfileSet set = trains(deadEnd(), "A > T:1 > B").build();
        AreaTrain train = train(set, 0);
        List<SectionRun> runs = SectionRun.of(
                set, train, BookedRun.of(set, train, Pace.BOOKED).orElseThrow().steps());
        ToIntFunction<SectionRun> lengthM = run -> run.legs().stream()
                .mapToInt(leg -> set.courses().get(leg.profile()).lengthM())
                .sum();

        assertThat(runs.get(0).end() - runs.get(0).arrival()).isEqualTo(300);
        // From the exit signal of A to the buffer stop, and then from 105 m before that over the branch to the exit
        // signal of B.
        assertThat(lengthM.applyAsInt(runs.get(0))).isEqualTo(3750);
        assertThat(lengthM.applyAsInt(runs.get(1))).isCloseTo(695 + 201 + 2556 + 650, within(2));
        assertThat(set.tracksAt("T")).containsOnlyKeys("1", "2");
    }

    /** Whether two trains that are booked onto a track of B can stand there together, on any of their legs. */
    private static boolean canShare(OsmSketch sketch, String one, String other) {
        ProfileSet set = trains(sketch, "A > B:" + one, "A > B:" + other).build();
        List<Set<Integer>> held = train(set, 0).legs().stream()
                .filter(leg -> leg.reachesStop()
                        && set.courses().get(leg.profile()).toTrack().equals("1"))
                .map(leg -> set.profiles().get(leg.profile()))
                .map(profile -> profile.uses().stream()
                        .filter(use -> use.to() >= profile.duration())
                        .map(BlockUse::block)
                        .collect(Collectors.toSet()))
                .toList();
        return held.stream().anyMatch(first -> held.stream().anyMatch(second -> Collections.disjoint(first, second)));
    }

    @Test
    void aLongPlatformTakesTwoTrainsIfSignalsOrBookedSectionsDivideIt() {
        Supplier<OsmSketch> plain = () -> new OsmSketch()
                .track("-3000,0 3000,0")
                .platform(-2500, 0, "A", "1")
                .stop(1000, 0, "B", "1")
                .signal(1200, 0, true)
                .signal(800, 0, false)
                .signal(300, 0, true);

        assertThat(canShare(plain.get(), "1", "1")).isFalse();
        assertThat(canShare(plain.get(), "1 A-C", "1 D-G")).isTrue();
        assertThat(canShare(plain.get().signal(1010, 0, true), "1", "1")).isTrue();
    }

    @Test
    void aLineWithoutSignalsIsDividedByRuleAndSaysSo() {
        Example example = trains(
                new OsmSketch()
                        .track("0,0 10000,0", "maxspeed=none")
                        .stop(500, 0, "A", "1")
                        .stop(9500, 0, "B", "1"),
                "A > B");
        var builder = new AreaBuilder(
                example.area(),
                example.infrastructure(),
                example.timetable(),
                example.fleet(),
                new Findings(),
                Progress.SILENT);
        AreaCheck check = AreaCheck.of(builder, builder.finish(builder.generate(Map.of())), new Findings());

        assertThat(check.set().blocks())
                .filteredOn(block -> block.kind() == Block.Kind.OPEN_LINE && block.derived())
                .extracting(Block::lengthM)
                .as("8,580 m between the platforms, with the signals of both directions back to back")
                .containsExactly(2145, 2145, 2145, 2145);
        assertThat(check.mapGaps().get("way/1")).contains("a main signal is derived", "100 km/h is assumed");
        assertThat(check.mapGaps().get("node/1")).contains("no platform of known length");
    }

    @Test
    void doubleTrackWithoutTagsIsRunOnTheRight() {
        var sketch = new OsmSketch()
                .track("0,0 6000,0")
                .track("0,5 6000,5")
                .platform(500, 0, "A", "south")
                .platform(500, 5, "A", "north")
                .platform(5500, 0, "B", "south")
                .platform(5500, 5, "B", "north");
        ProfileSet set = trains(sketch, "A > B", "B > A").build();

        assertThat(train(set, 0).stops()).extracting(BookedStop::track).containsOnly("south");
        assertThat(train(set, 1).stops()).extracting(BookedStop::track).containsOnly("north");
    }

    @Test
    void aHaltThatIsMappedOnOneTrackOfADoubleLineHasAPlatformOnBoth() {
        var sketch = new OsmSketch()
                .track("0,0 6000,0")
                .track("0,5 6000,5")
                .platform(500, 0, "A", "1")
                .platform(5500, 0, "B", "1");

        assertThat(trains(sketch, "A > B", "B > A").build().trains())
                .extracting(train -> train.stops().get(0).track())
                .containsExactlyInAnyOrder("1", "d1");
    }

    @Test
    void aTrainKeepsToItsBookedPlatformAndToTrackWithWires() {
        ProfileSet set = trains(
                        new OsmSketch()
                                .track("-3000,0 3000,0")
                                .track("-3000,10 3000,10", "electrified=no")
                                .platform(-2500, 0, "A", "1")
                                .platform(-2500, 10, "A", "2")
                                .platform(2500, 0, "B", "1")
                                .platform(2500, 10, "B", "2"),
                        "A:1 > B:1",
                        "A:2 > B:2")
                .build();

        assertThat(train(set, 0).trainType()).isEqualTo("regional-electric");
        assertThat(train(set, 1).trainType()).isEqualTo("regional-diesel");
        assertThat(train(set, 0).legs())
                .extracting(leg -> set.courses().get(leg.profile()).toTrack())
                .doesNotContain("2");
    }
}
