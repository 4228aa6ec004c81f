package org.trasse.preprocess.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trasse.model.profile.ProfileSet;
import org.trasse.preprocess.Example;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Itinerary;
import org.trasse.preprocess.internal.network.JourneyLink;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.network.RouteCosts;
import org.trasse.preprocess.internal.network.RouteFinder;
import org.trasse.testing.Slow;

@Slow
class NurembergTest {
    private static final Findings FINDINGS = new Findings();
    private static Example example;
    private static ProfileGenerator generator;
    private static ProfileSet set;

    @BeforeAll
    static void preprocess() {
        example = Example.nuremberg();
        generator = example.generate(FINDINGS);
        set = example.finish(generator);
    }

    @Test
    void everyTrainIsRoutedAndPortionsAreJoined() {
        assertThat(FINDINGS.leftOut()).isEmpty();
        assertThat(set.trains().stream()
                        .flatMap(train -> train.services().stream())
                        .distinct())
                .hasSize(213);
        // 195 movements at the main station, of which a turnaround joins two.
        assertThat(set.trains().stream()
                        .filter(train -> train.stops().stream()
                                .anyMatch(stop -> stop.point().equals("NN"))))
                .hasSize(194);
    }

    @Test
    void distancesAgreeWithTheOfficialOnes() {
        var network = new Network(example.infrastructure());
        var finder = new RouteFinder(network, RouteCosts.DIRECT);

        assertThat(Map.of(
                        "NWH", 102.0, "NBA", 62.0, "NBY", 93.5, "NRH", 100.6, "MIH", 90.1, "MDT", 96.3, "NAN", 43.7,
                        "TC", 90.4, "NGLH", 2.3))
                .allSatisfy((point, km) -> assertThat(
                                JourneyLink.lengthM(finder.through(List.of(List.of("NN"), List.of(point)))
                                                .links())
                                        / 1000.0)
                        .as(point)
                        .isCloseTo(km, within(Math.min(3, km / 10))));
    }

    @ParameterizedTest
    @CsvSource({
        "ICE 820, 5501 5934 5850 5900 5910",
        "RE 59205, 5320",
        "S 39587, 5971 5904",
        "S 39247, 5904 5970 5933",
        "RE 3007, 5903 5926 5904 5060"
    })
    void bookedRoutesKeepToTheirLines(String name, String lines) {
        Itinerary journey = generator.generated().stream()
                .map(train -> train.itinerary())
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();

        assertThat(journey.links().stream()
                        .map(link -> String.valueOf(((LineLink) link).line()))
                        .distinct())
                .containsExactly(lines.split(" "));
    }

    @Test
    void onlyTrainsBetweenDonauwoerthAndBambergReverse() {
        assertThat(generator.generated().stream()
                        .filter(train -> train.stops().stream().anyMatch(StopChoices.Chosen::reverses))
                        .map(train -> train.itinerary().name()))
                .containsExactly("ICE 804", "ICE 1701", "ICE 802");
    }

    @Test
    void everyTrainHasAChoiceOfRoutes() {
        assertThat(set.trains())
                .allSatisfy(train -> assertThat(train.routingOptions()).isGreaterThan(BigInteger.TEN));
    }

    @Test
    void wholePathsRunAsOneMovementStayInsideTheirOccupations() {
        var random = new SplittableRandom(1);
        for (int run = 0; run < 2 * set.trains().size(); run++) {
            new ContinuousRun(generator, set, run % set.trains().size(), random).check();
        }
    }
}
