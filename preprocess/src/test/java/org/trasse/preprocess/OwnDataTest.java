package org.trasse.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.trasse.model.Progress;
import org.trasse.model.analysis.BookedRun;
import org.trasse.model.analysis.RunningTimes;
import org.trasse.model.area.Parameter;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileSet;
import org.trasse.preprocess.internal.itinerary.Findings;

/** What a planner's own tables do to the profiles. */
class OwnDataTest {
    private static final Example VALLEY = Example.valley();
    private static final ProfileSet SET = VALLEY.build();
    private static final String ROUTES = "point,line,towards,track,direction,speed_kmh,crossings\n";
    private static final String BRUECK = "point,track,order,platform_m\nBR,1,1,210\nBR,2,2,210\nBR,3,3,210";

    private static AreaTrain train(ProfileSet set, String name) {
        return set.trains().stream()
                .filter(train -> train.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static int minimumS(ProfileSet set, String train) {
        return RunningTimes.of(set).stream()
                .filter(run -> run.train().equals(train))
                .mapToInt(RunningTimes.Run::minimumS)
                .sum();
    }

    private static Stream<Course> courses(ProfileSet set, String train) {
        return train(set, train).legs().stream().map(leg -> set.courses().get(leg.profile()));
    }

    private static Set<String> haltingTracks(ProfileSet set, String train, String point) {
        return courses(set, train)
                .filter(course ->
                        course.exitSpeedKmh() == 0 && course.endPoint().equals(point))
                .map(Course::toTrack)
                .collect(Collectors.toSet());
    }

    /** The crossings of Brück's western throat on a train's booked way. */
    private static Set<String> crossings(ProfileSet set, String name) {
        AreaTrain train = train(set, name);
        return BookedRun.of(set, train, Pace.BOOKED).orElseThrow().steps().stream()
                .flatMap(step -> set.profiles().get(train.legs().get(step.leg()).profile()).uses().stream())
                .map(use -> set.blocks().get(use.block()).name())
                .filter(block -> block.startsWith("BR west"))
                .collect(Collectors.toSet());
    }

    @Test
    void signalsCutEachDirectionOfTheLine() {
        // Au reaches 500 m from its middle, and Brück, with its 740 m loop, 570 m.
        assertThat(SET.blocks().stream()
                        .filter(block -> block.name().matches("1 (AU>BR|BR>AU).*"))
                        .map(block -> block.name() + ": " + block.lengthM() + " " + block.derived()))
                .containsExactlyInAnyOrder(
                        "1 AU>BR #1: 2500 false",
                        "1 AU>BR #2: 3000 false",
                        "1 AU>BR #3: 2430 false",
                        "1 BR>AU #1: 4000 false",
                        "1 BR>AU #2: 3930 false");
    }

    @Test
    void anExactSpeedCostsWhatItShould() {
        // Lowering 140 to 70 km/h over 2,000 m and the train's 105 m: 54.1 s more there, 6.9 s for braking at 0.7 m/s²,
        // and about as much to speed up again.
        int lostS = minimumS(
                        VALLEY.overriddenBy("line,from_m,to_m,speed_kmh\n1,3000,5000,70")
                                .build(),
                        "RE 3")
                - minimumS(SET, "RE 3");

        assertThat(lostS).isBetween(67, 73);
    }

    @Test
    void aGradientSlowsTheWayUpAndNotTheWayDown() {
        Example freight = VALLEY.withTrains(
                "train,category,date\nGZ 1,GZ,2026-03-02\nGZ 2,GZ,2026-03-02",
                "train,stop,departure\nGZ 1,Au,07:00\nGZ 1,Joch,\nGZ 2,Joch,08:00\nGZ 2,Au,");
        ProfileSet ramp = freight.build();
        ProfileSet level = freight.overriddenBy("line,from_m,to_m,gradient_permille\n1,16000,29000,0")
                .build();

        assertThat(minimumS(ramp, "GZ 1")).isGreaterThan(minimumS(level, "GZ 1") + 10);
        assertThat(minimumS(ramp, "GZ 2")).isLessThan(minimumS(level, "GZ 2"));
        var findings = new Findings();
        freight.overriddenBy("line,from_m,to_m,gradient_permille\n1,16000,29000,40")
                .build(findings);
        assertThat(findings.leftOut()).singleElement().asString().contains("GZ 1 is left out", "stalls");
    }

    @Test
    void aTrainStandsOnlyWhereItHasARouteAndFits() {
        Example freight = VALLEY.withTrains(
                "train,category,date\nGZ 1,GZ,2026-03-02", "train,stop,departure\nGZ 1,Joch,07:00\nGZ 1,Au,");

        assertThat(haltingTracks(SET, "RB 2", "BR")).containsOnly("1");
        assertThat(haltingTracks(SET, "GZ 71", "BR")).containsOnly("2", "3");
        assertThat(haltingTracks(freight.build(), "GZ 1", "EC")).containsOnly("2");
    }

    @Test
    void aTrainWithoutARouteThroughAStationIsLeftOut() {
        var findings = new Findings();
        VALLEY.overriddenBy(BRUECK, ROUTES + "BR,1,AU,1,both,,\nBR,1,KE,1,in,,\nBR,1,KE,2,out,,")
                .build(findings);

        assertThat(findings.leftOut())
                .anyMatch(why ->
                        why.startsWith("RE 3 is left out: no track of Brück (BR) has routes to both of its lines"));
    }

    @Test
    void namedCrossingsMakeAFlyover() {
        // The train from Au crosses over to track 1, and the one to Au comes from track 2.
        String crossed = ROUTES + "BR,1,AU,1,in,,%s\nBR,1,AU,2,out,,%s";
        BiFunction<String, String, Boolean> conflict = (in, out) -> {
            ProfileSet set =
                    VALLEY.overriddenBy(BRUECK, crossed.formatted(in, out)).build();
            return !Collections.disjoint(crossings(set, "RE 3"), crossings(set, "RB 2"));
        };

        assertThat(conflict.apply("", "")).isTrue();
        assertThat(conflict.apply("W1|K2", "K2|W3")).isTrue();
        assertThat(conflict.apply("bridge", "W3")).isFalse();
    }

    @Test
    void aFreightTrainEntersInMotionAndMayBeTimedWhereItRunsThrough() {
        ProfileSet set = VALLEY.withTrains(
                        "train,category,date\nGZ 1,GZ,2026-03-02",
                        "train,stop,departure,passes\nGZ 1,Au,,yes\nGZ 1,Brück,07:30,yes\nGZ 1,Steinbruch,,")
                .build();
        AreaTrain train = set.trains().get(0);

        assertThat(train.stops())
                .extracting(BookedStop::point, BookedStop::calls)
                .containsExactly(tuple("AU", false), tuple("ST", true));
        // 9,070 m from exit signal to exit signal, at a little under 100 km/h.
        assertThat(7 * 3600 + 1800 - train.stops().get(0).departure()).isBetween(327, 365);
    }

    @Test
    void aTrainThatRunsThroughWithoutStoppingIsTimedBetweenItsStops() {
        Example middle = VALLEY.within("KE", "BR", "EC")
                .withTrains(
                        "train,category,date\nRE 1,RE,2026-03-02\nRE 2,RE,2026-03-02",
                        "train,stop,arrival,departure\nRE 1,Au,,06:55\nRE 1,Joch,07:15,\nRE 2,Au,,09:05\nRE 2,Joch,09:25,");

        assertThat(middle.build().trains()).singleElement().satisfies(train -> {
            assertThat(train.name()).isEqualTo("RE 1");
            assertThat(train.stops()).extracting(BookedStop::point).containsExactly("BR", "EC");
            // It leaves Au at 06:55, and the 9 km to Brück take at least 231 s at 140 km/h.
            assertThat(train.stops().get(0).departure() - (7 * 3600 - 300)).isBetween(231, 360);
        });
    }

    @Test
    void aTrainWhoseFirstStopsLieOnALineThatIsCutOffBeginsWhereItsTrackDoes() {
        ProfileSet set = VALLEY.overriddenBy(
                        "point,name,kind\nIN,Insel,station\nUF,Ufer,station",
                        "line,point,position_m\n99,IN,0\n99,UF,5000",
                        "line,from_m,to_m,tracks,speed_kmh\n99,0,5000,1,80")
                .withTrains(
                        "train,category,date\nRB 1,RB,2026-03-02",
                        "train,stop,departure\nRB 1,Insel,07:00\nRB 1,Ufer,07:06\nRB 1,Au,07:20\nRB 1,Brück,07:30")
                .build();

        assertThat(set.trains())
                .singleElement()
                .satisfies(train ->
                        assertThat(train.stops()).extracting(BookedStop::point).containsExactly("AU", "BR"));
    }

    @Test
    void aMistypedStationGetsASuggestion() {
        var findings = new Findings();
        VALLEY.withTrains(
                        "train,category,date\nRB 1,RB,2026-03-02",
                        "train,stop,departure\nRB 1,Au,07:00\nRB 1,Brükc,\nRB 1,Joch,")
                .build(findings);

        assertThat(findings.unmatchedStops()).containsExactly("Brükc");
        assertThat(findings.warnings()).anyMatch(warning -> warning.contains("Did you mean 'Brück'?"));
    }

    @Test
    void haltsBeforeJunctionsAreOfferedOnlyOnRequestAndLeaveTheJunctionFree() {
        ProfileSet set = VALLEY.with(Parameter.HALTS_BEFORE_JUNCTIONS, 1).build();

        assertThat(haltingTracks(SET, "RE 3", "KE")).isEmpty();
        assertThat(haltingTracks(set, "RE 3", "KE")).containsOnly("");
        assertThat(train(set, "RE 3").legs().stream()
                        .map(LegOption::profile)
                        .filter(profile -> set.profiles().get(profile).halt()
                                && set.courses().get(profile).endPoint().equals("KE"))
                        .flatMap(profile ->
                                set.profiles().get(profile).uses().stream().filter(BlockUse::held))
                        .map(use -> set.blocks().get(use.block()).name()))
                .containsOnly("1 BR>KE #2");
    }

    @Test
    void anExportedAreaGivesTheSameProfiles() {
        for (Example example : List.of(VALLEY, Example.demo().within("XKZ", "XMU", "XSA", "XAU"))) {
            AreaExtract extract = new AreaExtractor(
                            example.area(),
                            example.infrastructure(),
                            example.timetable(),
                            example.fleet(),
                            Progress.SILENT)
                    .extract();

            assertThat(extract.warnings()).isEmpty();
            assertThat(new Example(example.area(), extract.network(), extract.timetable()).build())
                    .isEqualTo(example.build());
        }
    }
}
