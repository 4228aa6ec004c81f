package org.trasse.benchmark;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.trasse.optimizer.internal.Deadline;

/** Starts Java processes like this one, with the same options, one at a time. */
final class Processes {
    private final Path home;

    /** They all use the embedded database in this folder. */
    Processes(Path home) {
        this.home = home;
    }

    /** A fresh process for one problem, so that Java starts cold and the peak memory is this solve's. */
    Trace cold(String contender, double limitS, String problem) {
        return traces(contender, limitS, "cold", List.of(problem)).get(0);
    }

    /** One process for all the problems, after it has practised on another. */
    List<Trace> warm(String contender, double limitS, String practice, List<String> problems) {
        return traces(contender, limitS, practice, problems);
    }

    Trace stage(String stage, Path area, Path data) {
        return read(run(Stage.class, List.of(stage, area.toString(), data.toString())));
    }

    /** Seconds from starting the real 'trasse dispatch' until its search begins, read from its first line of progress. */
    double secondsToLoad(Path launcher) {
        ProcessBuilder builder =
                builder(List.of("sh", launcher.toString(), "dispatch", "nuremberg", "--trains", "60", "--seed", "1"));
        builder.environment().keySet().removeAll(List.of("TRASSE_CLASSPATH", "TRASSE_MAIN_CLASS"));
        try {
            var clock = new Deadline(0);
            Process process =
                    builder.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
            String firstPlan =
                    requireNonNull(process.errorReader(StandardCharsets.UTF_8).readLine());
            double seconds = clock.elapsedS() - Double.parseDouble(firstPlan.substring(0, firstPlan.indexOf(" s ")));
            process.onExit().join();
            return seconds;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ProcessBuilder builder(List<String> command) {
        var builder = new ProcessBuilder(command);
        builder.environment().put("TRASSE_HOME", home.toString());
        builder.environment().remove("TRASSE_DB_URL");
        return builder;
    }

    private List<Trace> traces(String contender, double limitS, String practice, List<String> problems) {
        List<String> arguments = Stream.concat(
                        Stream.of(contender, Double.toString(limitS), practice), problems.stream())
                .toList();
        return run(Contender.class, arguments).lines().map(Processes::read).toList();
    }

    private String run(Class<?> main, List<String> arguments) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(arguments);
        try {
            Process process = builder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException("Failed: " + arguments);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Trace read(String json) {
        try {
            return new ObjectMapper().readValue(json, Trace.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
