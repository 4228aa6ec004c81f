package org.trasse.importer.internal.trassenfinder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.importer.internal.opendata.OpenData;
import org.trasse.importer.internal.opendata.OpenDataReader;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.SourceFiles;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.Line;
import org.trasse.testing.TestFiles;

class TrassenfinderReaderTest {
    // Line 9903 gains a halt and runs on to a new station. Line 7 is new, and has a gap.
    private static final String FRAME = """
            {"betriebsstellen": [
              {"ds100": "XKZ", "langname": "Kreuzheim", "betriebsstellentypen": ["haltepunkt", "bahnhof"], "elektrifiziert": true},
              {"ds100": "XNE", "langname": "Neuhalt", "betriebsstellentypen": ["haltepunkt"], "geo_koordinaten": {"breite": 50.9, "laenge": 10.1}},
              {"ds100": "XSU", "langname": "Südtal", "betriebsstellentypen": ["bahnhof"], "elektrifiziert": true},
              {"ds100": "XEN", "langname": "Ende", "betriebsstellentypen": ["bahnhof"], "elektrifiziert": true}],
             "mutter_betriebsstellen": [],
             "streckensegmente": [
              {"von": "XSU", "bis": "XNE", "streckennummer": 9903, "von_km": 37.5, "bis_km": 20.25},
              {"von": "XKZ", "bis": "XNE", "streckennummer": 9903, "von_km": -0.1, "bis_km": 20.25},
              {"von": "XSU", "bis": "XEN", "streckennummer": 9903, "von_km": 37.5, "bis_km": 45},
              {"von": "XKZ", "bis": "XNE", "streckennummer": 7, "von_km": 0, "bis_km": 2},
              {"von": "XSU", "bis": "XEN", "streckennummer": 7, "von_km": 2.1, "bis_km": 5}]}
            """;

    @TempDir
    Path folder;

    private Read<Infrastructure> read(String json) throws IOException {
        OpenData open =
                OpenDataReader.read(SourceFiles.under(List.of(TestFiles.project("examples/demo")), Set.of("csv")));
        return TrassenfinderReader.read(SourceFile.read(Files.writeString(folder.resolve("net.json"), json)), open);
    }

    private static List<String> sections(Line line) {
        return line.sections().stream()
                .map(each -> each.fromM() + ".." + each.toM() + " " + each.speedKmh() + " " + each.speedSource() + " "
                        + each.electrification())
                .toList();
    }

    @Test
    void topologyComesFromItAndTheRestFromTheOpenData() throws IOException {
        Infrastructure network = read(FRAME).content();
        Line line = network.lines().get(1);

        assertThat(line.locations())
                .extracting(at -> at.point() + " " + at.positionM())
                .containsExactly("XKZ -100", "XNE 20250", "XSU 37500", "XEN 45000");
        assertThat(sections(line)).containsExactly("-100..37500 100 BAND NONE", "37500..45000 100 ASSUMED NONE");
        assertThat(network.points())
                .extracting(point -> point.code() + " " + point.kind() + " "
                        + point.platforms().size())
                .contains("XKZ STATION 8", "XNE HALT 0");
    }

    @Test
    void aLineThatTheOpenDataLacksIsAssumedAndKeepsItsGap() throws IOException {
        assertThat(sections(read(FRAME).content().lines().get(0)))
                .containsExactly("0..2000 50 ASSUMED NONE", "2400..5000 100 ASSUMED OVERHEAD");
        assertThat(read(FRAME).report().warnings()).anyMatch(warning -> warning.contains("no speed for 12 km"));
    }

    @Test
    void theWholeAnswerGivesTheSame() throws IOException {
        assertThat(read("{\"id\": 1, \"stammdaten\": {}, \"ordnungsrahmen\": " + FRAME + "}"))
                .isEqualTo(read(FRAME));
    }

    @Test
    void errorsComeTogetherWithLineAndColumn() {
        assertThatThrownBy(() ->
                        read(FRAME.replace("\"von\": \"XSU\", \"bis\": \"XNE\"", "\"von\": \"XSV\", \"bis\": \"XNE\"")
                                .replace("50.9", "500")))
                .hasMessageContainingAll(
                        "net.json, line 3, column",
                        "geo_koordinaten.breite: found 500",
                        "line 8, column 4, streckensegmente[0].von: 'XSV'",
                        "Did you mean 'XSU'?");
    }
}
