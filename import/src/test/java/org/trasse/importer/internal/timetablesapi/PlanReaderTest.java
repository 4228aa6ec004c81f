package org.trasse.importer.internal.timetablesapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.SourceFiles;
import org.trasse.model.InputException;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;
import org.trasse.model.timetable.Traffic;

class PlanReaderTest {
    private static final String THROUGH = """
            <s id="-17-2405142340-3"><tl f="N" c="RE" n="4882"/>
              <ar pt="2405142358" pp="4 C-F" l="31" wings="18-2405142330" tra="19-2405150010-1" ppth="Hof|Pegnitz"/>
              <dp pt="2405150001" pp="4 C-F" l="31" ppth="Fürth"/></s>
            """;

    @TempDir
    Path folder;

    private Read<Timetable> read(String... documents) throws IOException {
        for (int i = 0; i < documents.length; i++) {
            Files.writeString(folder.resolve(i + ".xml"), documents[i]);
        }
        return PlanReader.read(SourceFiles.under(List.of(folder), Set.of("xml")));
    }

    private static String plan(String station, String entries) {
        return "<?xml version=\"1.0\"?>\n<timetable station=\"" + station + "\">\n" + entries + "</timetable>";
    }

    @Test
    void filesOfSeveralHoursAndStationsMergeIntoOneTrain() throws IOException {
        String atFuerth =
                "<s id='-17-2405142340-4'><tl f='N' c='RE' n='4882'/><ar pt='2405150009' ppth='Hof|Pegnitz|Nürnberg'/></s>";

        assertThat(read(plan("Nürnberg", THROUGH), plan("Nürnberg", THROUGH), plan("Fürth", atFuerth))
                        .content()
                        .services())
                .containsExactly(new Service(
                        "-17-2405142340",
                        "RE",
                        "4882",
                        "31",
                        Traffic.REGIONAL,
                        List.of(
                                new Service.Call("Hof", null, Instant.parse("2024-05-14T21:40:00Z"), null),
                                Service.Call.untimed("Pegnitz"),
                                new Service.Call(
                                        PublishedStop.named("Nürnberg"),
                                        Instant.parse("2024-05-14T21:58:00Z"),
                                        Instant.parse("2024-05-14T22:01:00Z"),
                                        "4",
                                        false,
                                        "C-F"),
                                new Service.Call("Fürth", Instant.parse("2024-05-14T22:09:00Z"), null, null)),
                        List.of("18-2405142330"),
                        "19-2405150010",
                        null));
    }

    @Test
    void oneBadTrainIsReportedAndLeftOut() throws IOException {
        Read<Timetable> read = read(plan(
                "Nürnberg",
                THROUGH + THROUGH.replace("-17-", "20-").replace("4882", "7").replace("2405142358", "2405142561")));

        assertThat(read.content().services()).extracting(Service::name).containsExactly("RE 4882");
        assertThat(read.report().warnings())
                .singleElement()
                .asString()
                .contains("0.xml, line 6", "RE 7 is left out", "2405142561");
    }

    @Test
    void aCutOffFileIsRefusedWithItsLine() {
        assertThatThrownBy(() -> read(plan("Nürnberg", THROUGH).substring(0, 150)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("0.xml: not valid XML at line 4");
    }

    @Test
    void noExternalEntityIsResolved() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), THROUGH);

        assertThatThrownBy(() -> read("<!DOCTYPE timetable [<!ENTITY x SYSTEM '" + other.toUri()
                        + "'>]><timetable station='N'>&x;</timetable>"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("declares entities, which Trasse does not resolve");
    }
}
