package org.trasse.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trasse.preprocess.Disruption.closure;
import static org.trasse.preprocess.Disruption.points;
import static org.trasse.preprocess.Disruption.stands;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.LegOption;
import org.trasse.model.situation.Additions;
import org.trasse.model.situation.LineWork;

/** The legs that leave out stops, and the second parts of trains, on a {@link PaperLine}. */
class SkippedStopsTest {
    private static final String LOCAL = "RE 1: W A H K B C E";

    /** The runs that leave out stops, each as its two ends. */
    private static Set<String> skips(Disruption day, String name) {
        AreaTrain train = day.train(name);
        return train.legs().stream()
                .filter(leg -> leg.skippedStops() > 0)
                .map(leg -> train.stops().get(leg.section()).point() + "-"
                        + train.stops().get(leg.nextStop()).point())
                .collect(Collectors.toSet());
    }

    private static Disruption late(Example example, String... trains) {
        return Disruption.of(example, new Additions(List.of(), List.of(), true, false, List.of(), List.of(trains)));
    }

    @Test
    void aLateTrainMayPassEachStopAndAllHaltsBetweenTwoStations() {
        Disruption day = late(new PaperLine().with(LOCAL, "RE 2: E C B W"), "RE 1");

        assertThat(skips(day, "RE 1")).containsExactlyInAnyOrder("W-H", "A-K", "H-B", "K-C", "B-E", "A-B");
        assertThat(skips(day, "RE 2")).isEmpty();
        assertThat(stands(day.quickest("RE 1"))).isEqualTo("A 30, B 30, E 300");
        assertThat(day.quickest("RE 1")).noneMatch(run -> run.leg().detour());
    }

    @Test
    void eachLegComesBeforeItsSuccessorsAndLeadsOnFromWhereTheLastEnds() {
        List<LegOption> legs = Disruption.skippingStops(
                        new PaperLine().line("A 0, V 9, C 24").with(LOCAL), closure("H", "K"))
                .train("RE 1")
                .legs();

        assertThat(legs).anyMatch(leg -> leg.detour() && leg.skippedStops() == 3);
        for (int number = 0; number < legs.size(); number++) {
            LegOption leg = legs.get(number);
            assertThat(leg.next().isEmpty()).isEqualTo(leg.reachesStop() && leg.nextStop() == 6);
            for (int position : leg.next()) {
                LegOption next = legs.get(position);
                assertThat(position).isGreaterThan(number);
                assertThat(next.leavesStop()).isEqualTo(leg.reachesStop());
                assertThat(next.section()).isEqualTo(leg.reachesStop() ? leg.nextStop() : leg.section());
                assertThat(leg.reachesStop() || next.nextStop() == leg.nextStop())
                        .isTrue();
            }
        }
    }

    @Test
    void aDiversionLeavesOutTheStopsThatItCannotReachOnlyIfThatIsAllowed() {
        Example example = new PaperLine().line("A 0, V 6, B 12").with(LOCAL);
        Disruption day = Disruption.skippingStops(example, closure("H", "K"));

        assertThat(stands(day.quickest("RE 1", leg -> leg.detour() || leg.skippedStops() == 0)))
                .isEqualTo("A 30, B 30, C 30, E 300");
        assertThat(points(day.quickest("RE 1"))).isEqualTo("W A V B J C E");
        assertThat(Disruption.of(example, closure("H", "K")).quickest("RE 1")).isEmpty();
    }

    /** From B, it has to go back and reverse in A. That is 24 km instead of 10, and within the factor. */
    @Test
    void whereTheNarrowestDiversionDoublesBackThereIsAlsoOneThatDoesNot() {
        Disruption day = Disruption.skippingStops(
                new PaperLine().line("A 0, V 9, C 14").with("RE 1: W A B C E"), closure("B", "C"));

        assertThat(stands(day.quickest("RE 1", leg -> leg.skippedStops() == 0)))
                .isEqualTo("A 30, B 300, (A 300), C 30, E 300");
        assertThat(points(day.quickest("RE 1"))).isEqualTo("W A V C E");
    }

    @Test
    void aTrainNeverPassesAStopWhereItReverses() {
        assertThat(skips(late(new PaperLine().line("B 0 west, U 5").with("RE 1: W A B U"), "RE 1"), "RE 1"))
                .containsExactly("W-B");
    }

    @Test
    void aTrainNeverPassesAStopWhereItChangesItsTripOrLeavesAPortion() {
        Example network = new PaperLine().line("B 0, U 5").with(LOCAL);
        Example continuing = network.withTrains(
                "train,category,date,continues_as\nRE 1,RE,2026-03-02,RE 3\nRE 3,RE,2026-03-02,",
                "train,stop,arrival,departure\nRE 1,W,,07:30\nRE 1,A,,\nRE 1,B,07:45,\nRE 3,B,,07:47\nRE 3,C,,\nRE 3,E,,");
        Example splitting = network.withTrains(
                "train,category,date,coupled_with\nRE 1,RE,2026-03-02,RE 3\nRE 3,RE,2026-03-02,",
                "train,stop,departure\nRE 1,W,07:30\nRE 1,A,\nRE 1,B,07:47\nRE 1,C,\nRE 1,E,\nRE 3,W,07:30\nRE 3,A,\nRE 3,B,07:50\nRE 3,U,");

        for (Example example : List.of(continuing, splitting)) {
            String name = example.build().trains().get(0).name();
            assertThat(skips(late(example, name), name)).containsExactlyInAnyOrder("W-B", "B-E");
        }
    }

    @Test
    void aTrainPassesStopsOnTheWrongTrackToo() {
        var oneTrack = new LineWork(new LineWork.Between("A", "B", OptionalInt.empty(), true), 0);
        Disruption day = Disruption.skippingStops(new PaperLine().with(LOCAL, "RE 2: B K H A"), oneTrack);

        assertThat(day.quickest("RE 1"))
                .anyMatch(run -> run.leg().wrongTrack() && run.leg().skippedStops() == 2);
        assertThat(skips(day, "RE 2")).contains("B-A");
    }

    @Test
    void aTrainThatRunsIntoAClosureOrAClosedStationHasASecondPart() {
        Example example = new PaperLine().with(LOCAL, "RE 2: W B", "RE 3: B C E", "RE 4: W A B");
        var closed = new Additions(List.of(closure("H", "K")), List.of(), false, true, List.of(), List.of());
        var station = new Additions(List.of(), List.of(), false, true, List.of("C"), List.of());
        Disruption day = Disruption.of(example, closed);
        List<AreaTrain> trains = day.set().trains();

        assertThat(trains.subList(4, trains.size()))
                .containsExactlyInAnyOrder(
                        day.train("RE 1").secondPart(), day.train("RE 4").secondPart());
        assertThat(day.made().reference().paths().get(trains.indexOf(day.train("RE 1 (second part)"))))
                .isEqualTo(day.made().reference().paths().get(trains.indexOf(day.train("RE 1"))));
        assertThat(Disruption.of(example, station).set().trains().stream()
                        .filter(AreaTrain::isSecondPart)
                        .map(AreaTrain::partOf))
                .containsExactlyInAnyOrder("RE 1", "RE 3");
    }
}
