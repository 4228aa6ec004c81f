package org.trasse.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.trasse.model.InputException;

/** Runs the real {@code solve} and {@code verify} on each DISPLIB instance that has a best known value. */
final class DisplibSuite {
    private static final int LIMIT_S = 60;
    private static final List<String> FAMILIES =
            List.of("nor1_critical|smi|swi", "nor1_full|nor2|nor3", "wab|nor4|nor5");

    private final Processes processes;
    private final Path folder;
    private final Path solution;

    /** The folder holds {@code problems/NAME.json.gz} and {@code best-known.tsv}. */
    DisplibSuite(Processes processes, Path folder, Path work) {
        this.processes = processes;
        this.folder = folder;
        solution = work.resolve("displib-solution.json");
    }

    void run() {
        var table = new Table(
                "DISPLIB",
                "Instance | Trains | First plan, s | Cost | Bound | Best known | Ratio | Fifth place | Returns, s | Peak MB");
        Map<String, Double> ratios = new LinkedHashMap<>();
        for (Map<String, String> row : rows()) {
            String name = requireNonNull(row.get("instance"));
            ToLongFunction<String> known = column -> Long.parseLong(requireNonNull(row.get(column)));
            Path problem = folder.resolve("problems/" + name + ".json.gz");
            Processes.Command run =
                    processes.command("solve", problem, "--time-limit", LIMIT_S, "--out", solution, "--json");
            Processes.Command verified = processes.command("verify", problem, solution, "--json");
            long cost = verified.json().get("cost").asLong();
            long best = known.applyAsLong("best_known");
            double ratio = cost == best ? 1 : (double) cost / (double) best;
            ratios.put(name, ratio);
            table.row(
                    name,
                    known.applyAsLong("trains"),
                    run.secondsToFirstPlan(),
                    cost,
                    run.json().get("lowerBound").asLong(),
                    best,
                    text(ratio),
                    known.applyAsLong("fifth_place_600s"),
                    run.seconds(),
                    run.peakMb());
        }
        var means = new Table("DISPLIB, cost over best known", "Instances | Geometric mean");
        for (String family : FAMILIES) {
            ratios.entrySet().stream()
                    .filter(each -> each.getKey().matches("(" + family + ")_.*"))
                    .mapToDouble(each -> Math.log(each.getValue()))
                    .average()
                    .ifPresent(mean -> means.row(family.replace("|", ", "), text(Math.exp(mean))));
        }
    }

    private List<Map<String, String>> rows() {
        Path file = folder.resolve("best-known.tsv");
        try (CSVParser parser = CSVFormat.TDF.builder().setHeader().get().parse(Files.newBufferedReader(file))) {
            return parser.stream().map(CSVRecord::toMap).toList();
        } catch (IOException e) {
            throw InputException.cannot("read", file, e);
        }
    }

    private static String text(double ratio) {
        return String.format(Locale.ROOT, "%.3f", ratio);
    }
}
