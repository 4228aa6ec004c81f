package org.trasse.importer.internal.timetablesapi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timed;

class ClockChangeTest {
    @ParameterizedTest
    @CsvSource({
        "0252, 0203, 0204, 00:52 01:03 01:04",
        "0247, 0258, 0201, 00:47 00:58 01:01",
        "0255, 0306, 0307, 01:55 02:06 02:07",
        "0150, 0201, 0202, 23:50 00:01 00:02"
    })
    void theRepeatedHourIsReadSoThatATrainsTimesKeepTheirOrder(
            String origin, String arrival, String departure, String utc) {
        String plan =
                "<timetable station='B'><s id='1-261025%s-2'><tl c='RB' n='1'/><ar pt='261025%s' ppth='A'/><dp pt='261025%s' ppth='C'/></s></timetable>";
        Service train = PlanReader.read(
                        List.of(SourceFile.ofText("plan.xml", plan.formatted(origin, arrival, departure))))
                .content()
                .services()
                .get(0);

        assertThat(train.calls().stream()
                        .flatMap(Timed::times)
                        .map(time -> time.toString().substring(11, 16)))
                .containsExactly(utc.split(" ", -1));
    }
}
