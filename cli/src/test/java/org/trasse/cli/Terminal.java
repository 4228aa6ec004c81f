package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trasse.cli.console.Console;
import org.trasse.db.DatabaseLocation;
import org.trasse.postgres.ServerAddress;
import org.trasse.testing.TestFiles;
import org.trasse.usecase.Workspace;

/** Runs commands in this process, as a user would type them. */
record Terminal(Supplier<DatabaseLocation> location) {
    static final Terminal WITHOUT_DATABASE = new Terminal(() -> {
        throw new AssertionError("This command should need no database");
    });

    record Outcome(int code, String out, String err) {
        JsonNode json() {
            assertThat(code).as(err).isZero();
            try {
                return new ObjectMapper().readTree(out);
            } catch (IOException e) {
                throw new AssertionError("Not JSON: " + out, e);
            }
        }

        void failsWith(int expected, String... messageParts) {
            assertThat(code).as(err).isEqualTo(expected);
            assertThat(out).isEmpty();
            assertThat(err).contains(messageParts).doesNotContain("\tat ", "Exception");
        }
    }

    static Terminal on(ServerAddress address) {
        return new Terminal(
                () -> new DatabaseLocation(address, TestFiles.project("cli/target/test-home"), Path.of("unused")));
    }

    Outcome run(Object... words) {
        var out = new StringWriter();
        var err = new StringWriter();
        var console = new Console(new PrintWriter(out), new PrintWriter(err), false);
        int code = TrasseCommand.execute(
                console,
                new Workspace(location, console),
                Stream.of(words).map(String::valueOf).toArray(String[]::new));
        return new Outcome(code, out.toString(), err.toString());
    }

    /** The first value of a query's first row. */
    String ask(String query) {
        return run("sql", query, "--json").json().at("/rows/0/0").asText();
    }

    /** The cost that the reference checker finds for a plan. */
    static long costByReferenceChecker(Path problem, Path plan) throws IOException {
        return costByReferenceChecker("check_plan.py", problem, plan);
    }

    static long costByReferenceChecker(String script, Path problem, Path plan) throws IOException {
        Path checker = TestFiles.external("tools/" + script);
        TestFiles.require(
                Stream.of(System.getenv("PATH").split(":"))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "python3"))),
                "python3 is absent");
        Process process = new ProcessBuilder("python3", checker.toString(), problem.toString(), plan.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
        return Long.parseLong(output.strip());
    }
}
