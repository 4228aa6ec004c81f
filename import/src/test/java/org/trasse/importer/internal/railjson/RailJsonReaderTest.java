package org.trasse.importer.internal.railjson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.TrackGraph;

class RailJsonReaderTest {
    private static final String NETWORK = """
    {"track_sections": [
      {"id": "A", "length": 1000, "geo": {"coordinates": [[0, 0], [0.01, 0]]}, "slopes": [{"begin": 0, "end": 400, "gradient": 5}]},
      {"id": "B", "length": 500, "geo": {"coordinates": [[0.01, 0], [0.015, 0]]}},
      {"id": "C", "length": 600, "geo": {"coordinates": [[0.015, 0.001], [0.01, 0]]}}],
     "switches": [{"id": "W", "switch_type": "point_switch", "ports": {
       "A": {"track": "A", "endpoint": "END"}, "B1": {"track": "B", "endpoint": "BEGIN"}, "B2": {"track": "C", "endpoint": "END"}}}],
     "buffer_stops": [{"id": "end", "track": "C", "position": 0}],
     "detectors": [{"id": "D", "track": "A", "position": 800}],
     "signals": [{"id": "S", "track": "A", "position": 780, "direction": "START_TO_STOP", "logical_signals": [{"signaling_system": "ETCS_LEVEL2"}]}],
     "speed_sections": [
       {"speed_limit": 40, "track_ranges": [{"track": "A", "begin": 0, "end": 1000, "applicable_directions": "BOTH"}]},
       {"speed_limit": 20, "track_ranges": [{"track": "A", "begin": 0, "end": 400, "applicable_directions": "STOP_TO_START"}]}],
     "electrifications": [{"voltage": "25000V", "track_ranges": [{"track": "A", "begin": 0, "end": 1000}]}],
     "routes": [{"id": "R", "entry_point": {"id": "D"}, "entry_point_direction": "START_TO_STOP", "exit_point": {"id": "end"}, "switches_directions": {"W": "A_B2"}}]}
    """;

    private static TrackGraph read(String text) {
        return RailJsonReader.read(SourceFile.ofText("infra.json", text)).content();
    }

    @Test
    void sectionsAreCutWhereAnythingStandsOrChanges() {
        TrackGraph graph = read(NETWORK);

        assertThat(graph.tracks())
                .extracting(
                        TrackGraph.Track::source,
                        TrackGraph.Track::lengthM,
                        track -> track.features().forwardKmh(),
                        track -> track.features().backwardKmh(),
                        track -> track.features().volts(),
                        track -> track.features().gradientPermille())
                .containsExactly(
                        tuple("A", 400.0, 144, 72, 25_000, 5.0),
                        tuple("A", 380.0, 144, 144, 25_000, 0.0),
                        tuple("A", 20.0, 144, 144, 25_000, 0.0),
                        tuple("A", 200.0, 144, 144, 25_000, 0.0),
                        tuple("B", 500.0, 0, 0, 0, 0.0),
                        tuple("C", 600.0, 0, 0, 0, 0.0));
        assertThat(graph.signals())
                .extracting(TrackGraph.Signal::kind, TrackGraph.Signal::approachTrack)
                .containsExactly(tuple(TrackGraph.SignalKind.MARKER, 1));
        assertThat(graph.routes()).extracting(TrackGraph.Route::tracks).containsExactly(List.of(3, 5));
    }

    @Test
    void aMistakeIsNamedWithItsPlace() {
        assertThatThrownBy(() -> read(NETWORK.replace("\"B1\": {\"track\": \"B\"", "\"B1\": {\"track\": \"X\"")))
                .hasMessageContainingAll("line 6", "there is no track section 'X'");
        assertThatThrownBy(() -> read(NETWORK.replace("800", "1800"))).hasMessageContaining("detectors[0].position");
    }

    @Test
    void anyValueMayBeReplacedByAnyOtherWithoutAFault() {
        List<MatchResult> values =
                Pattern.compile("\"\\w+\"|[\\d.]+").matcher(NETWORK).results().toList();
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 2000; trial++) {
            MatchResult old = values.get(random.nextInt(values.size()));
            String other = trial % 5 == 0
                    ? List.of("null", "[]", "{}", "-1").get(random.nextInt(4))
                    : values.get(random.nextInt(values.size())).group();
            try {
                assertThat(read(NETWORK.substring(0, old.start()) + other + NETWORK.substring(old.end()))
                                .tracks())
                        .isNotEmpty();
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 1990);
    }
}
