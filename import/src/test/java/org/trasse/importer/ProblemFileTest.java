package org.trasse.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trasse.model.InputException;
import org.trasse.model.OutputFile;
import org.trasse.model.problem.Problem;
import org.trasse.testing.TinyProblems;

class ProblemFileTest {
    private static final String PROBLEM = """
            {"format": "trasse-problem/1", "note": "ignored",
             "profiles": [{"id": "p", "duration": 10, "blocks": [{"block": "b", "from": -2, "to": 12}]}],
             "trains": [{"id": "A", "start": ["in"], "legs": [
               {"id": "out", "profile": "p", "due": 20}, {"id": "in", "profile": "p", "next": ["out"]}]}]}
            """;

    @TempDir
    Path folder;

    @Test
    void aWrittenProblemIsReadBackWithTheSameMeaning() {
        for (int seed = 0; seed < 50; seed++) {
            var random = new TinyProblems(seed);
            Problem problem = random.connected(random.problem(3, 3, seed % 2 == 0), seed % 3);
            Path file = folder.resolve(seed % 2 == 0 ? "problem.json" : "problem.json.gz");

            new OutputFile(file).write(ProblemFile.of(problem).text());
            Problem read = ProblemFile.read(file).problem();

            assertThat(read.trains()).isEqualTo(problem.trains());
            assertThat(read.connections()).isEqualTo(problem.connections());
            assertThat(withBlockNames(read)).isEqualTo(withBlockNames(problem));
        }
    }

    private static List<String> withBlockNames(Problem problem) {
        return problem.profiles().stream()
                .map(profile -> Pattern.compile("block=(\\d+)")
                        .matcher(profile.toString())
                        .replaceAll(found -> problem.blocks().get(Integer.parseInt(found.group(1)))))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            problem/1           | problem/2                | format: found "trasse-problem/2"
            "note": "ignored"   | "connections": [{}]      | connections[0].feeder.train: missing
            "to": 12            | "to": -2                 | profiles[0].blocks[0]: 'from' (-2) must be less than 'to' (-2)
            "duration": 10      | "duration": 10.5         | profiles[0].duration: found 10.5
            "due": 20           | "due": 99999999999       | trains[0].legs[0].due
            "due": 20           | "due": 20, "weight": -1  | trains[0].legs[0].weight
            "due": 20           | "next": ["in"]           | round in a circle
            "next": ["out"]     | "next": ["oud"]          | no leg of this train has the id 'oud'. Did you mean 'out'?
            "id": "in"          | "id": "out"              | 'out' is used twice
            "start": ["in"]     | "start": []              | trains[0].start
            ]}]}                | ]}]                      | not valid JSON at line 4
            """)
    void saysWhatIsWrongAndWhere(String right, String wrong, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.json"), PROBLEM.replace(right, wrong));

        assertThatThrownBy(() -> ProblemFile.read(file).problem())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("bad.json", message);
    }

    @Test
    void deepNestingIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("deep.json"), "{\"a\":" + "[".repeat(100_000));

        assertThatThrownBy(() -> ProblemFile.read(file).problem())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("nesting depth");
    }
}
