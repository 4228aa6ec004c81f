package org.trasse.preprocess.internal.surveyed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.trasse.importer.internal.railjson.RailJsonReader;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.preprocess.Example;
import org.trasse.preprocess.internal.network.RouteCosts;
import org.trasse.preprocess.internal.survey.Rail;
import org.trasse.preprocess.internal.survey.Survey;
import org.trasse.testing.TestFiles;

/** OSRD's sample network, against the figures that its own tests expect. */
class SmallInfraTest {
    private static TrackGraph graph() {
        return RailJsonReader.read(SourceFile.read(TestFiles.external("data/osrd/small_infra/infra.json")))
                .content();
    }

    @Test
    void theWayFromWestToSouthEastHasItsLengthItsRoutesAndItsBlocks() {
        var survey = new Survey(
                new Infrastructure(List.of(), List.of(), List.of(), graph()), List.of(), new Parameters(Map.of()));
        Function<String, List<Rail>> forwardOn = section -> survey.rails().stream()
                .filter(rail -> rail.source().equals(section) && Math.cos(rail.bearing()) > 0)
                .sorted(Comparator.comparingDouble(
                        rail -> rail.from().node().coordinate().longitude()))
                .toList();
        List<Rail> last = forwardOn.apply("TH1");
        var search = new RailSearch(new RailCosts(RouteCosts.DIRECT, false, false), survey.listedRoutes()::include);
        Rail first = forwardOn.apply("TA2").get(0);
        List<Rail> whole = new ArrayList<>(List.of(first));
        whole.addAll(search.to(
                        List.of(new RailSearch.Label(first, 0, null)), Map.of(last.get(last.size() - 1), 0.0), 0, false)
                .get(0)
                .rails());

        // The way begins at 837.034 m of TA2, and ends at 4,386 m of the 5,000 m of TH1.
        assertThat(Rail.lengthM(whole) - 837.034 - (5000 - 4386)).isCloseTo(45_548.966, within(0.001));
        assertThat(whole.stream().map(Rail::source).distinct())
                .containsExactly("TA2", "TA5", "TA7", "TC2", "TD1", "TD3", "TH0", "TH1");
        assertThat(survey.listedRoutes().countAlong(whole)).hasValue(7);
        assertThat(whole.stream().filter(rail -> rail.signal() != null).count() + 1)
                .as("blocks")
                .isEqualTo(16);
    }

    @Test
    void trainsRunOnItFromSignalToSignalAndOnlyOverItsRoutes() {
        Function<TrackGraph, Example> example = track -> Example.on(track, "Mid_West_station")
                .withTrains(
                        "train,category,date\nRE 1,RE,2026-03-02\nRE 2,RE,2026-03-02",
                        "train,stop,departure\nRE 1,West_station,07:10\nRE 1,Mid_West_station,\nRE 1,South_East_station,\nRE 2,North_East_station,07:10\nRE 2,West_station,");
        TrackGraph all = graph();
        ProfileSet set = example.apply(all).build();
        List<TrackGraph.Route> fewer = all.routes().stream()
                .filter(route -> !route.source().equals("rt.DH2->buffer_stop.7"))
                .toList();

        assertThat(set.trains()).hasSize(2);
        assertThat(set.blocks())
                .filteredOn(block -> block.kind() == Block.Kind.OPEN_LINE)
                .isNotEmpty()
                .noneMatch(Block::derived);
        assertThat(fewer).hasSize(69);
        assertThat(example.apply(new TrackGraph(
                                "",
                                all.nodes(),
                                all.tracks(),
                                all.moves(),
                                all.signals(),
                                all.stoppingPlaces(),
                                List.of(),
                                fewer))
                        .build()
                        .points()
                        .values())
                .extracting(ProfileSet.Place::name)
                .doesNotContain("South_East_station");
    }
}
