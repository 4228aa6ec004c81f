package org.trasse.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trasse.preprocess.Disruption.closure;
import static org.trasse.preprocess.Disruption.points;
import static org.trasse.preprocess.Disruption.stands;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.trasse.importer.internal.osm.OsmReader;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.model.analysis.BookedRun;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Pace;
import org.trasse.model.situation.LineWork;
import org.trasse.testing.OsmSketch;

/** Diversions on a {@link PaperLine}. A call takes 30 s, a reversal 300 s, and a train holds its last platform for 300 s. */
class DiversionStoriesTest {
    private static final String TRAIN = "RE 1: W B C E";
    private static final LineWork B_TO_C = closure("B", "C");

    @Test
    void aTrainTakesALineThatNoTrainIsBookedOn() {
        Disruption day = Disruption.of(new PaperLine().line("B 0, V 7, C 14").with(TRAIN), B_TO_C);
        List<Disruption.Run> way = day.quickest("RE 1");
        List<Disruption.Run> diverted =
                way.stream().filter(run -> run.leg().section() == 1).toList();

        assertThat(points(way)).isEqualTo("W A H K B V C E");
        assertThat(stands(way)).isEqualTo("B 30, C 30, E 300");
        assertThat(diverted).allMatch(run -> run.leg().detour() && run.leg().pace() == Pace.FASTEST);
        // 14 km at 60 km/h take 840 s, and starting and braking less than a minute more.
        assertThat(diverted.stream().mapToInt(run -> run.course().runningS()).sum())
                .isBetween(850, 900);
    }

    @Test
    void itCanWaitInAStationOnTheWay() {
        Disruption day = Disruption.of(new PaperLine().line("B 0, V 7, C 14").with(TRAIN), B_TO_C);

        assertThat(day.train("RE 1").legs().stream()
                        .filter(leg -> leg.detour()
                                && !leg.reachesStop()
                                && day.set().profiles().get(leg.profile()).halt())
                        .map(leg -> day.set().courses().get(leg.profile()).toTrack())
                        .distinct())
                .containsExactlyInAnyOrder("d1", "d2");
    }

    @Test
    void theStoredProfilesAndBlocksStayAsTheyAre() {
        Disruption day = Disruption.of(
                new PaperLine().line("B 0, V 7, C 14").line("J 0, U 4, C 9").with(TRAIN, "RE 2: E C B W"), B_TO_C);

        assertThat(day.set().profiles())
                .startsWith(day.stored().profiles().toArray(Profile[]::new))
                .hasSizeGreaterThan(day.stored().profiles().size());
        assertThat(day.set().blocks()).startsWith(day.stored().blocks().toArray(Block[]::new));
    }

    @Test
    void anAttachedLineSharesTheThroatWithItsNeighbour() {
        Disruption day = Disruption.of(new PaperLine().line("B 0, V 7, C 14").with(TRAIN), B_TO_C);

        assertThat(day.blocksOf(day.quickest("RE 1", leg -> leg.section() != 1 || leg.detour())).stream()
                        .filter(block -> block.kind() == Block.Kind.CROSSING
                                && block.name().startsWith("B east")))
                .isNotEmpty()
                .anyMatch(day.stored().blocks()::contains);
    }

    /** Both lines enter V from the west. */
    @Test
    void aTrainReversesInAStationOnTheWay() {
        Disruption day = Disruption.of(
                new PaperLine().line("B 0, V 7").line("C 0 west, V 7").with(TRAIN), B_TO_C);
        List<Disruption.Run> way = day.quickest("RE 1");
        int reversal = IntStream.range(0, way.size())
                .filter(run -> way.get(run).endsAt().equals("V")
                        && way.get(run).profile().halt())
                .findFirst()
                .orElseThrow();

        assertThat(stands(way)).isEqualTo("B 30, (V 300), C 30, E 300");
        assertThat(day.heldAfter(way.get(reversal)))
                .singleElement()
                .matches(block -> block.kind() == Block.Kind.STATION_TRACK
                        && block.point().equals("V"));
        assertThat(way.get(reversal + 1).leg().leavesStop()).isFalse();
        assertThat(way.get(reversal + 1).course().fromTrack())
                .isEqualTo(way.get(reversal).course().toTrack());
    }

    @Test
    void aTrainThatLeavesAStopByItsOtherSideReversesThere() {
        Disruption day =
                Disruption.of(new PaperLine().line("B 0 west, V 7, C 14").with(TRAIN), B_TO_C);

        assertThat(stands(day.quickest("RE 1"))).isEqualTo("B 300, C 30, E 300");
        assertThat(BookedRun.of(day.set(), day.train("RE 1"), Pace.BOOKED)
                        .orElseThrow()
                        .sections()
                        .get(0))
                .matches(toB -> toB.end() - toB.arrival() == 30);
    }

    @Test
    void aTrainThatReachesAStopByItsOtherSideReversesThere() {
        Disruption day =
                Disruption.of(new PaperLine().line("B 0, V 7, C 14 west").with(TRAIN), B_TO_C);

        assertThat(stands(day.quickest("RE 1"))).isEqualTo("B 30, C 300, E 300");
    }

    /** It is booked to come into B from the west, and to leave westwards for U. Its diversion comes in from the east. */
    @Test
    void aTrainThatIsBookedToReverseMayNoLongerHaveTo() {
        Example example = new PaperLine()
                .line("B 0 west, U 5")
                .line("A 0, V 8, B 16 west")
                .with("RE 1: W A B U");

        assertThat(stands(Disruption.of(example, closure("C", "E")).quickest("RE 1")))
                .isEqualTo("A 30, B 300, U 300");
        assertThat(stands(Disruption.of(example, closure("H", "K")).quickest("RE 1")))
                .isEqualTo("A 30, B 30, U 300");
    }

    @Test
    void aTrainDoesNotReverseAtAHalt() {
        Example example = new PaperLine().line("A 0 west, V 4, B 10").with("RE 1: W H C E");

        assertThat(Disruption.of(example, closure("H", "K")).quickest("RE 1")).isEmpty();
    }

    @Test
    void anElectricTrainNeedsWires() {
        assertThat(Disruption.of(new PaperLine().unwiredLine("B 0, V 7, C 14").with(TRAIN), B_TO_C)
                        .quickest("RE 1"))
                .isEmpty();
    }

    /** The booked route from B to C has 10 km, and the factor is 2.5. */
    @Test
    void aDiversionKeepsWithinTheDetourFactor() {
        assertThat(points(Disruption.of(new PaperLine().line("B 0, V 7, C 25").with(TRAIN), B_TO_C)
                        .quickest("RE 1")))
                .contains("V");
        assertThat(Disruption.of(new PaperLine().line("B 0, V 7, C 26").with(TRAIN), B_TO_C)
                        .quickest("RE 1"))
                .isEmpty();
    }

    @Test
    void aTrainReversesOnlyOnATrackThatHoldsIt() {
        Example example = new PaperLine().line("B 0, V 7").line("C 0 west, V 7").with(TRAIN);
        IntFunction<List<Disruption.Run>> onTrackOf =
                lengthM -> Disruption.of(example.overriddenBy("point,track,order,length_m\nV,1,1," + lengthM), B_TO_C)
                        .quickest("RE 1");

        assertThat(onTrackOf.apply(400)).isNotEmpty();
        assertThat(onTrackOf.apply(50)).isEmpty();
    }

    /** The open line from B to C has five blocks in each direction, and J lies in the third. */
    @Test
    void whereALineBranchesOffTheOpenLineATrainClaimsBothTracks() {
        Example example = new PaperLine().line("J 0, V 4, E 18").with("RE 1: W B E", "RE 2: E B W");
        Disruption day = Disruption.of(example, closure("C", "E"));
        Function<String, Stream<String>> fromBToC = train -> day.blocksOf(day.quickest(train)).stream()
                .map(Block::name)
                .filter(name -> name.matches("1 (B>C|C>B).*"));

        assertThat(points(day.quickest("RE 1"))).isEqualTo("W A H K B J V E");
        assertThat(fromBToC.apply("RE 1")).containsExactlyInAnyOrder("1 B>C #1", "1 B>C #2", "1 B>C #3", "1 C>B #3");
        assertThat(points(day.quickest("RE 2"))).isEqualTo("E V J B K H A W");
        assertThat(fromBToC.apply("RE 2")).containsExactlyInAnyOrder("1 B>C #3", "1 C>B #3", "1 C>B #2", "1 C>B #1");
        // 20 km to B, 5 km to J and 18 km from there.
        assertThat(day.quickest("RE 1").stream()
                        .mapToInt(run -> run.course().lengthM())
                        .sum())
                .isEqualTo(43_000);
    }

    @Test
    void aDiversionKeepsOffAllClosuresIfItCan() {
        Example example =
                new PaperLine().line("B 0, V 6, C 12").line("B 0, U 9, C 18").with(TRAIN);
        var shorterLine = new LineWork(new LineWork.OnLine(2, 1000, 3000), 0);

        assertThat(points(Disruption.of(example, B_TO_C).quickest("RE 1"))).contains("B V C");
        assertThat(points(Disruption.of(example, B_TO_C, shorterLine).quickest("RE 1")))
                .contains("B U C");
    }

    private static Example surveyed(OsmSketch sketch, String stops) {
        var calls = new StringBuilder("train,stop,departure");
        String time = "07:30";
        for (String stop : stops.split(" ", -1)) {
            calls.append("\nRB 1,").append(stop).append(',').append(time);
            time = "";
        }
        TrackGraph track = OsmReader.read(List.of(SourceFile.ofText("sketch.osm", sketch.xml())))
                .content();
        return Example.on(track, "A").withTrains("train,category,date\nRB 1,RB,2026-03-02", calls.toString());
    }

    /** A single track through A, B, C and D, of which the second piece lies between B and C. */
    private static OsmSketch singleTrack() {
        return new OsmSketch()
                .track("-9000,0 -5000,0 -2000,0 -1000,0")
                .track("-1000,0 1000,0")
                .track("1000,0 2000,0 5000,0 9000,0")
                .signal(-1900, 0, true)
                .signal(-1100, 0, false)
                .signal(1100, 0, true)
                .signal(1900, 0, false)
                .platform(-8000, 0, "A", "1")
                .platform(-4000, 0, "B", "1")
                .platform(4000, 0, "C", "1")
                .platform(8000, 0, "D", "1");
    }

    private static String standsPastClosedTrack(OsmSketch sketch) {
        return stands(Disruption.of(surveyed(sketch, "A B C D"), new LineWork(new LineWork.Element(false, "way/2"), 0))
                .quickest("RB 1"));
    }

    /** The tracks from B and from C join, and end in V. */
    @Test
    void onSurveyedTrackATrainReversesOnTheWay() {
        OsmSketch sketch = singleTrack()
                .track("-2000,0 -1500,100 -500,600 0,1200 0,1500 0,1800 200,2300 700,2500 2000,2500")
                .track("2000,0 1500,100 500,600 0,1200")
                .platform(1300, 2500, "V", "1");

        assertThat(standsPastClosedTrack(singleTrack())).isEmpty();
        assertThat(standsPastClosedTrack(sketch)).startsWith("B 30, (V 300), C 30, D ");
    }

    @Test
    void onSurveyedTrackATrainUsesTheOtherSidesOfItsStops() {
        OsmSketch leaving =
                singleTrack().track("-5000,0 -5500,100 -5800,500 -5500,900 -5000,1000 0,1000 1500,100 2000,0");
        OsmSketch arriving =
                singleTrack().track("-2000,0 -1500,100 0,1000 5000,1000 5500,900 5800,500 5500,100 5000,0");

        assertThat(standsPastClosedTrack(leaving)).startsWith("B 300, C 30, D ");
        assertThat(standsPastClosedTrack(arriving)).startsWith("B 30, C 300, D ");
    }
}
