package org.trasse.benchmark;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.trasse.testing.PbfWriter;

/** Köln on surveyed track, and the import of a large extract. */
record TrackSuite(Path root, Path data, Path work, Processes processes) {
    private static final int DRAWS = 20;
    private static final long LARGE_BYTES = 2_000_000_000L;

    /** The generated railway has lines of 100 km, with a node every 25 m and a way every 250 m. */
    private static final int LINES = 600;

    private static final int NODES_PER_LINE = 4000;
    private static final int NODES_PER_WAY = 10;

    void koeln() {
        processes.emptyDatabase();
        var steps = new Table("Köln on surveyed track", "Step | Seconds | Peak MB");
        Processes.Command imported =
                processes.command("import", "infrastructure", data.resolve("osm/cologne-railway.osm.pbf"));
        steps.row("import the extract", imported.seconds(), imported.peakMb());
        processes.emptyDatabase();
        Processes.Command prepared =
                processes.command("preprocess", root.resolve("examples/koeln.yaml"), "--data", data);
        steps.row("preprocess, with all imports and the fit", prepared.seconds(), prepared.peakMb());

        List<Processes.Command> runs = IntStream.rangeClosed(1, DRAWS)
                .mapToObj(seed -> processes.command("dispatch", "koeln", "--seed", seed, "--time-limit", 10, "--json"))
                .toList();
        var table = new Table("Köln, all trains, " + DRAWS + " draws, 10 s limit, cold", "Figure | Median | Worst");
        BiConsumer<String, ToDoubleFunction<Processes.Command>> row = (name, figure) -> {
            double[] sorted = runs.stream().mapToDouble(figure).sorted().toArray();
            table.row(name, (sorted[DRAWS / 2 - 1] + sorted[DRAWS / 2]) / 2, sorted[DRAWS - 1]);
        };
        row.accept(
                "seconds to the first plan, once loaded",
                run -> Pattern.compile("(\\S+) s  plan")
                        .matcher(run.progress())
                        .results()
                        .mapToDouble(line -> Double.parseDouble(line.group(1)))
                        .findFirst()
                        .orElseThrow());
        row.accept("seconds to the first plan, from the start of the process", Processes.Command::secondsToFirstPlan);
        row.accept("seconds of search", run -> run.json().get("seconds").asDouble());
        row.accept("gap, %", run -> 100 * run.json().get("gap").asDouble());
        table.row(
                "draws proven optimal",
                runs.stream()
                        .filter(run -> run.json().get("status").asText().equals("optimal"))
                        .count(),
                "");
    }

    void largeExtract() {
        Path file = work.resolve("large.osm.pbf");
        try {
            generate(file);
            processes.emptyDatabase();
            Processes.Command imported = processes.commandWith("-Xmx1g", "import", "infrastructure", file, "--json");
            new Table("A generated extract, on a heap of 1 GB", "MB | Seconds | Peak MB | Stored")
                    .row(
                            Files.size(file) / 1_000_000,
                            imported.seconds(),
                            imported.peakMb(),
                            imported.json().toString());
            Files.delete(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Roads fill the file. As in a real one, nearly every block has some railway tag, and so cannot be skipped. */
    private static void generate(Path file) throws IOException {
        var random = new Random(1);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            var writer = new PbfWriter(out);
            for (long line = 0; line < LINES; line++) {
                writer.write(line(line));
            }
            for (long first = (long) LINES * NODES_PER_LINE + 1; Files.size(file) < LARGE_BYTES; first += 8000) {
                List<PbfWriter.Node> nodes = LongStream.range(first, first + 8000)
                        .mapToObj(id -> new PbfWriter.Node(
                                id,
                                470_000_000 + random.nextInt(2_000_000),
                                60_000_000 + random.nextInt(2_000_000),
                                id % 8000 == 0 ? List.of("railway", "milestone") : List.of()))
                        .toList();
                List<PbfWriter.Way> roads = LongStream.range(first / 8, first / 8 + 1000)
                        .mapToObj(id -> new PbfWriter.Way(
                                id,
                                LongStream.range(8 * id, 8 * id + 8).boxed().toList(),
                                List.of("highway", "residential", "name", "Road " + random.nextInt())))
                        .toList();
                writer.write(PbfWriter.block(nodes, roads));
            }
        }
    }

    private static byte[] line(long line) {
        long first = line * NODES_PER_LINE + 1;
        List<String> signal =
                List.of("railway", "signal", "railway:signal:main", "DE-ESO:hp", "railway:signal:direction", "forward");
        List<PbfWriter.Node> nodes = LongStream.range(0, NODES_PER_LINE)
                .mapToObj(i -> new PbfWriter.Node(
                        first + i,
                        480_000_000 + 100_000 * line,
                        80_000_000 + 3500 * i,
                        i % 40 == 5 ? signal : List.of()))
                .toList();
        List<PbfWriter.Way> ways = LongStream.range(0, NODES_PER_LINE / NODES_PER_WAY - 1)
                .map(way -> first + way * NODES_PER_WAY)
                .mapToObj(from -> new PbfWriter.Way(
                        from / NODES_PER_WAY,
                        LongStream.rangeClosed(from, from + NODES_PER_WAY)
                                .boxed()
                                .toList(),
                        List.of("railway", "rail", "usage", "main", "ref", Long.toString(line), "maxspeed", "160")))
                .toList();
        return PbfWriter.block(nodes, ways);
    }
}
