package org.trasse.benchmark;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.trasse.db.Database;
import org.trasse.db.DatabaseLocation;
import org.trasse.optimizer.internal.threads.Deadline;
import org.trasse.postgres.Folders;

/** Starts Java processes like this one, with the same options, one at a time. */
final class Processes {
    private static final int LOOK_EVERY_MS = 100;

    private final Path home;
    private final Path launcher;

    /** What a command printed, how long it took from start to end, and the most memory it held. */
    record Command(String output, String progress, double seconds, double secondsToFirstPlan, long peakMb) {
        JsonNode json() {
            return Processes.json(output);
        }

        /** The search of a command that printed its result as JSON. Its progress is shown at most four times a second. */
        Trace trace() {
            JsonNode result = json();
            double searchS = result.get("seconds").asDouble();
            Stream<Trace.Improvement> shown = Pattern.compile("(\\S+) s  plan (\\S+)  bound (\\S+)")
                    .matcher(progress.replace(",", ""))
                    .results()
                    .map(line -> new Trace.Improvement(
                            Double.parseDouble(line.group(1)),
                            Long.parseLong(line.group(2)),
                            Long.parseLong(line.group(3))));
            var last = new Trace.Improvement(
                    searchS,
                    result.get("cost").asLong(),
                    result.get("lowerBound").asLong());
            return new Trace(Stream.concat(shown, Stream.of(last)).toList(), searchS, peakMb);
        }

        /** How long one of its steps took; 0 if it had none of that name. */
        double secondsOf(String step) {
            return Pattern.compile(step + " took (\\S+) s")
                    .matcher(progress)
                    .results()
                    .mapToDouble(found -> Double.parseDouble(found.group(1)))
                    .sum();
        }
    }

    /** They all use the embedded database in this folder. */
    Processes(Path home, Path launcher) {
        this.home = home;
        this.launcher = launcher;
    }

    static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Leaves a migrated, empty database, with its server stopped. */
    void emptyDatabase() {
        DatabaseLocation location = location();
        location.stopEmbedded();
        try {
            Folders.delete(home.resolve("data"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Database.open(location).close();
    }

    DatabaseLocation location() {
        return DatabaseLocation.of(Map.of("TRASSE_HOME", home.toString()));
    }

    /** Runs the real launcher to its end. */
    Command command(Object... arguments) {
        return commandWith("", arguments);
    }

    Command commandWith(String javaOptions, Object... arguments) {
        ProcessBuilder builder =
                launch(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        builder.environment().put("TRASSE_JAVA_OPTS", javaOptions + " -Dtrasse.timings=true");
        Path output = home.resolve("output.txt");
        Path progress = home.resolve("progress.txt");
        try {
            var clock = new Deadline(0);
            Files.createDirectories(home);
            Process process = builder.redirectOutput(output.toFile())
                    .redirectError(progress.toFile())
                    .start();
            long peakMb = 0;
            double firstPlanS = Double.POSITIVE_INFINITY;
            while (!process.waitFor(LOOK_EVERY_MS, TimeUnit.MILLISECONDS)) {
                peakMb = Math.max(peakMb, Memory.peakMb(process.pid()));
                if (Double.isInfinite(firstPlanS)
                        && Files.readString(progress, StandardCharsets.ISO_8859_1)
                                .contains(" s  plan ")) {
                    firstPlanS = clock.elapsedS();
                }
            }
            if (process.exitValue() != 0) {
                throw new IllegalStateException(Files.readString(progress));
            }
            double seconds = clock.elapsedS();
            firstPlanS = Math.min(seconds, firstPlanS);
            return new Command(Files.readString(output), Files.readString(progress), seconds, firstPlanS, peakMb);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A fresh process for one problem, so that Java starts cold and the peak memory is this solve's. */
    Trace cold(String contender, double limitS, String problem) {
        return traces(contender, limitS, "cold", List.of(problem)).get(0);
    }

    /** One process for all the problems, after it has practised on another. */
    List<Trace> warm(String contender, double limitS, String practice, List<String> problems) {
        return traces(contender, limitS, practice, problems);
    }

    /** The real 'trasse dispatch' on Nuremberg. */
    Command dispatch(Object... options) {
        return command(Stream.concat(Stream.of("dispatch", "nuremberg", "--json"), Stream.of(options))
                .toArray());
    }

    /** The first dispatch after a build ends by writing Java's class archive, which must not count in a measurement. */
    void writeClassArchive() {
        dispatch("--trains", 60, "--seed", 3);
    }

    Trace stage(String stage, Path area, Path data) {
        return read(run(Stage.class, List.of(stage, area.toString(), data.toString())));
    }

    /** Seconds from starting the real 'trasse dispatch' until its search begins, read from its first line of progress. */
    double secondsToLoad() {
        ProcessBuilder builder = launch("dispatch", "nuremberg", "--trains", "60", "--seed", "1");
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

    ProcessBuilder launch(String... arguments) {
        ProcessBuilder builder = builder(Stream.concat(Stream.of("sh", launcher.toString()), Stream.of(arguments))
                .toList());
        builder.environment().keySet().removeAll(List.of("TRASSE_CLASSPATH", "TRASSE_MAIN_CLASS"));
        return builder;
    }

    private ProcessBuilder builder(List<String> command) {
        var builder = new ProcessBuilder(command);
        builder.environment().put("TRASSE_HOME", home.toString());
        builder.environment().remove("TRASSE_DB_URL");
        return builder;
    }

    private List<Trace> traces(String contender, double limitS, String practice, List<String> problems) {
        // The launcher gives Java the options of the command that it finds in the first argument.
        List<String> command = new ArrayList<>(
                List.of("sh", launcher.toString(), "solve", contender, Double.toString(limitS), practice));
        command.addAll(problems);
        ProcessBuilder builder = builder(command);
        builder.environment().put("TRASSE_MAIN_CLASS", Contender.class.getName());
        return outputOf(builder).lines().map(Processes::read).toList();
    }

    String run(Class<?> main, List<String> arguments) {
        return outputOf(java(main, arguments));
    }

    /** The same for one that takes so long that its output is to be seen as it comes. */
    void runShowing(Class<?> main, List<String> arguments) {
        outputOf(java(main, arguments).redirectOutput(ProcessBuilder.Redirect.INHERIT));
    }

    private ProcessBuilder java(Class<?> main, List<String> arguments) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(arguments);
        return builder(command);
    }

    private static String outputOf(ProcessBuilder builder) {
        try {
            Process process =
                    builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException("Failed: " + builder.command());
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
