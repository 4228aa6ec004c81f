package org.trasse.preprocess;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.timetable.PublishedStop;

class StopMatchingTest {
    private static final Coordinate KREUZHEIM = new Coordinate(51.001, 10.001);
    private static final Coordinate FAR_AWAY = new Coordinate(48, 16);
    private static final Infrastructure NETWORK = Example.demo()
            .overriddenBy("eva,name,points,ifopt\n9900001,Kreuzheim Hbf,XKZ,de:99:1")
            .infrastructure();

    private static String criterion(String name, String id, Coordinate place) {
        StopMatching matching = StopMatching.of(List.of(new PublishedStop(name, List.of(id), place)), NETWORK);
        return matching.matched().entrySet().stream()
                .filter(criterion -> criterion.getValue() == 1)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("none");
    }

    @Test
    void cluesAreTriedInOrderAndThePositionMayContradictThem() {
        assertThat(criterion("Hbf", "09900001", KREUZHEIM)).isEqualTo("evaNumber");
        assertThat(criterion("Hbf", "de:99:1:2:4", null)).isEqualTo("ifopt");
        assertThat(criterion("KREUZHEIM  Hbf.", "17", KREUZHEIM)).isEqualTo("name");
        assertThat(criterion("Hauptbahnhof", "17", KREUZHEIM)).isEqualTo("position");
        assertThat(criterion("Kreuzheim Hbf", "9900001", FAR_AWAY)).isEqualTo("none");
    }
}
