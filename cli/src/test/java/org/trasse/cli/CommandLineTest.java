package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trasse.importer.ProblemFile;
import org.trasse.model.OutputFile;
import org.trasse.postgres.ServerAddress;
import org.trasse.testing.Sketch;
import org.trasse.testing.TestFiles;

class CommandLineTest {
    private static final Terminal TRASSE = Terminal.WITHOUT_DATABASE;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "demo",
                "run",
                "import",
                "import infrastructure",
                "import timetable",
                "import rolling-stock",
                "import problem",
                "check",
                "headway",
                "capacity",
                "slot",
                "compare",
                "versions",
                "versions list",
                "versions diff",
                "versions prune",
                "export area",
                "preprocess",
                "conflicts",
                "dispatch",
                "replay",
                "report",
                "serve",
                "study",
                "worker",
                "runs",
                "runs list",
                "runs show",
                "contingency",
                "runs prune",
                "solve",
                "verify",
                "running-time",
                "export",
                "export problem",
                "export plan",
                "export timetable",
                "sql",
                "db",
                "db url",
                "db start",
                "db stop"
            })
    void everyCommandHasHelpWithAnExampleOfItself(String command) {
        Terminal.Outcome help = TRASSE.run((Object[]) (command + " --help").split(" "));

        assertThat(help.code()).isZero();
        assertThat(help.out().substring(help.out().indexOf("Example:"))).contains("trasse " + command);
    }

    @Test
    void badUsageEndsWithCodeTwo() {
        TRASSE.run().failsWith(2, "Commands:");
        TRASSE.run("dispach").failsWith(2, "Did you mean: trasse dispatch");
        TRASSE.run("demo", "--trains", 0).failsWith(2, "--trains is 0");
        TRASSE.run("contingency", "demo", "--allow", "cancel,bus").failsWith(2, "'bus'", "shortTurn");
        TRASSE.run("contingency", "demo", "--duration", 0).failsWith(2, "--duration is 0");
        TRASSE.run("demo", "--gap", 5).failsWith(2, "such as 0.03");
        TRASSE.run("demo", "--time-limit", "NaN").failsWith(2, "--time-limit");
        TRASSE.run("demo", "--pricing", "mip").failsWith(2, "unless --method is paper");
        TRASSE.run("demo", "--method", "magic").failsWith(2, "pmc-cg");
        TRASSE.run("run", folder.resolve("absent.yaml")).failsWith(2, "absent.yaml: no such file");
        TRASSE.run("run", TestFiles.project("examples/nuremberg.yaml"))
                .failsWith(2, "db-open-data does not exist", "--data");
    }

    @Test
    void anUnreachableDatabaseIsNamedWithoutItsPassword() throws IOException {
        int port;
        try (var own = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = own.getLocalPort();
        }

        Terminal.Outcome outcome = Terminal.on(
                        ServerAddress.parse("postgres://anna:hunter2@127.0.0.1:" + port + "/rail"))
                .run("demo");

        outcome.failsWith(2, "Cannot use the database postgresql://anna@127.0.0.1:" + port + "/rail", "TRASSE_DB_URL");
        assertThat(outcome.err()).doesNotContain("hunter2");
    }

    @Test
    void aProblemWithoutAPlanEndsWithCodeThreeAndWritesNothing() {
        Path problem = folder.resolve("problem.json");
        new OutputFile(problem)
                .write(ProblemFile.of(new Sketch()
                                .train("A", "in: 10s line 0..10 from 5", "out: 10s until 12")
                                .problem())
                        .text());

        TRASSE.run("solve", problem, "--out", folder.resolve("plan.json")).failsWith(3, "Proven impossible", "train A");
        TRASSE.run("solve", problem, "--out", problem).failsWith(2, "would overwrite the input");
        assertThat(folder.resolve("plan.json")).doesNotExist();
    }

    @Test
    void everySmallReferenceProblemIsProvenAtItsOptimum() throws IOException {
        Path problems = TestFiles.external("problems");
        List<String[]> small = Files.readAllLines(problems.resolve("reference.tsv")).stream()
                .map(row -> row.split("\t"))
                .filter(row -> row[1].equals("small"))
                .toList();

        assertThat(small).isNotEmpty();
        for (String[] row : small) {
            JsonNode result = TRASSE.run(
                            "solve",
                            problems.resolve(row[0]),
                            "--out",
                            folder.resolve("plan.json"),
                            "--time-limit",
                            60,
                            "--json")
                    .json();

            assertThat(result.get("status").asText() + " " + result.get("cost"))
                    .as(row[0])
                    .isEqualTo("optimal " + row[2]);
            assertThat(Terminal.costByReferenceChecker(problems.resolve(row[0]), folder.resolve("plan.json")))
                    .hasToString(row[2]);
        }
    }
}
