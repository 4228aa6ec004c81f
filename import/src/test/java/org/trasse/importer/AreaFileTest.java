package org.trasse.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trasse.model.InputException;
import org.trasse.model.area.Area;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;

class AreaFileTest {
    private static final String AREA = """
            name: test
            centre: NO
            boundary: [NF  G, 8000284]
            window: {from: 2024-05-14 07:00, to: 14.05.2024 9:30}
            trainTypes: {RE: [a, b], S: c}
            parameters: {detourFactor: "1,5"}
            """;

    @TempDir
    Path folder;

    private AreaFile read(String text) throws IOException {
        return AreaFile.read(Files.writeString(folder.resolve("area.yaml"), text), null);
    }

    @Test
    void readsCodesAsTextAndDatesInBothForms() throws IOException {
        assertThat(read(AREA).area())
                .isEqualTo(new Area(
                        "test",
                        "NO",
                        List.of("NF  G", "8000284"),
                        LocalDateTime.of(2024, 5, 14, 7, 0),
                        LocalDateTime.of(2024, 5, 14, 9, 30),
                        Map.of("RE", List.of("a", "b"), "S", List.of("c")),
                        Map.of(),
                        new Parameters(Map.of(Parameter.DETOUR_FACTOR, 1.5))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            centre:      | center:           | center: unknown key. Did you mean 'centre'?
            detourFactor | detourfactor      | Did you mean 'detourFactor'?
            "1,5"        | 0.5               | parameters.detourFactor: found 0.5. Write a number from 1 to 10
            14.05.2024   | 31.04.2024        | window.to: found
            14.05.2024   | 13.05.2024        | 'to' must lie after 'from'
            name: test   | timetable: absent | name: missing
            8000284]     | 8000284           | not valid YAML at line
            trainTypes   | name              | Duplicate
            """)
    void saysWhatIsWrongAndWhere(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(AREA.replace(right, wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("area.yaml", message);
    }

    @Test
    void errorsComeTogetherWithLineAndColumn() {
        assertThatThrownBy(() -> read(AREA.replace("trainTypes", "traintype")
                        .replace("14.05.2024", "05/14/2024")
                        .replace("1,5", "much")))
                .hasMessageContainingAll(
                        "line 5, column 1, traintype: unknown key",
                        "line 4, column 34, window.to",
                        "day and month cannot be told apart",
                        "line 6, column 14, parameters.detourFactor");
    }

    @Test
    void aMissingSourcePointsToTheDataOption() {
        assertThatThrownBy(() -> read(AREA + "timetable: absent"))
                .hasMessageContainingAll("absent does not exist", "--data");
    }
}
