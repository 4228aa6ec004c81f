package org.trasse.preprocess.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.trasse.model.area.Area;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileSet;
import org.trasse.preprocess.Example;
import org.trasse.preprocess.internal.itinerary.Findings;

class DemoProfilesTest {
    private static final Example DEMO = Example.demo();
    private static final ProfileGenerator GENERATOR = DEMO.generate(new Findings());
    private static final ProfileSet SET = DEMO.finish(GENERATOR);

    private static AreaTrain train(String name) {
        return SET.trains().stream()
                .filter(train -> train.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Stream<String> blocksOf(AreaTrain train) {
        return train.legs().stream()
                .flatMap(leg -> SET.profiles().get(leg.profile()).uses().stream())
                .map(use -> SET.blocks().get(use.block()).name())
                .distinct();
    }

    @Property(tries = 400, seed = "1")
    void aWholePathRunAsOneMovementStaysInsideItsOccupations(@ForAll long seed) {
        var random = new SplittableRandom(seed);

        new ContinuousRun(GENERATOR, SET, random.nextInt(SET.trains().size()), random).check();
    }

    @Test
    void speedIsContinuousFromEachLegToTheNext() {
        for (AreaTrain train : SET.trains()) {
            for (LegOption leg : train.legs()) {
                double exitKmh = SET.courses().get(leg.profile()).exitSpeedKmh();
                for (int next : leg.next()) {
                    assertThat(SET.courses()
                                    .get(train.legs().get(next).profile())
                                    .entrySpeedKmh())
                            .isCloseTo(exitKmh, within(1e-4));
                    assertThat(SET.profiles().get(leg.profile()).halt()).isEqualTo(exitKmh == 0);
                }
            }
        }
    }

    @Test
    void theBookedPaceTakesTheSupplementAndTheSlowerOneMore() {
        AreaTrain train = train("RB 4301");
        Map<Pace, Integer> seconds = train.legs().stream()
                .filter(leg -> leg.section() == 3
                        && SET.courses().get(leg.profile()).fromTrack().equals("1"))
                .collect(Collectors.toMap(
                        LegOption::pace, leg -> SET.courses().get(leg.profile()).runningS(), Math::min));

        assertThat(seconds.get(Pace.BOOKED) / (double) seconds.get(Pace.FASTEST))
                .isBetween(1.045, 1.065);
        assertThat(seconds.get(Pace.SLOWER) / (double) seconds.get(Pace.FASTEST))
                .isBetween(1.195, 1.22);
    }

    @Test
    void singleTrackIsSharedAndDoubleTrackIsNot() {
        assertThat(blocksOf(train("RB 4301")).filter(block -> block.startsWith("9903")))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(blocksOf(train("RB 4302"))
                        .filter(block -> block.startsWith("9903"))
                        .toList());
        assertThat(blocksOf(train("ICE 101")).filter(block -> block.startsWith("9901")))
                .isNotEmpty()
                .doesNotContainAnyElementsOf(blocksOf(train("ICE 102")).toList());
    }

    @Test
    void aPassengerTrainStopsOnlyAtPlatforms() {
        // Mühlgrund's middle track has no platform.
        assertThat(train("S 38101").legs().stream()
                        .filter(leg -> leg.reachesStop()
                                && SET.courses().get(leg.profile()).endPoint().equals("XMU"))
                        .map(leg -> SET.courses().get(leg.profile()).toTrack()))
                .containsOnly("1", "2");
    }

    @Test
    void aDetourIsOfferedOnlyWithinTheFactor() {
        Area area = DEMO.area();
        var strict = new Area(
                area.name(),
                area.centre(),
                area.boundary(),
                area.from(),
                area.to(),
                Map.of(),
                Map.of(),
                new Parameters(Map.of(Parameter.DETOUR_FACTOR, 1.01)));

        assertThat(blocksOf(train("ICE 101"))).anyMatch(block -> block.startsWith("9904"));
        assertThat(new Example(strict, DEMO.infrastructure(), DEMO.timetable())
                        .build(new Findings())
                        .trains())
                .allSatisfy(train -> assertThat(train.legs()).noneMatch(LegOption::detour));
    }

    @Test
    void routingOptionsAreTheDistinctBlockSequences() {
        for (String name : List.of("RB 4301", "RB 4401", "RB 4251", "RE 4201", "ICE 101")) {
            AreaTrain train = train(name);
            Map<Integer, Set<Set<Integer>>> known = new HashMap<>();

            assertThat(train.startLegs().stream()
                            .flatMap(leg -> blockSets(train, leg, known).stream())
                            .distinct()
                            .count())
                    .as(name)
                    .isEqualTo(train.routingOptions().longValueExact());
        }
    }

    private static Set<Set<Integer>> blockSets(AreaTrain train, int number, Map<Integer, Set<Set<Integer>>> known) {
        if (!known.containsKey(number)) {
            LegOption leg = train.legs().get(number);
            List<Integer> own = SET.profiles().get(leg.profile()).uses().stream()
                    .map(BlockUse::block)
                    .toList();
            Stream<Set<Integer>> rests = leg.next().isEmpty()
                    ? Stream.of(Set.of())
                    : leg.next().stream().flatMap(next -> blockSets(train, next, known).stream());
            known.put(
                    number,
                    rests.map(rest -> Stream.concat(own.stream(), rest.stream()).collect(Collectors.toSet()))
                            .collect(Collectors.toSet()));
        }
        return known.get(number);
    }

    @Test
    void aLesserPortionIsATrainOfItsOwnFromWhereItSplits() {
        AreaTrain leader = train("RE 4201");
        AreaTrain portion = train("RB 4251");

        assertThat(leader.services()).containsExactly("RE 4201", "RB 4251");
        assertThat(portion.stops()).extracting(BookedStop::point).containsExactly("XAU", "XER", "XSD");
        assertThat(portion.stops().get(0).departure())
                .isEqualTo(leader.stops().get(1).departure() + 120);
    }
}
