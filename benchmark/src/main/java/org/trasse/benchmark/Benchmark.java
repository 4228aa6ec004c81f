package org.trasse.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.trasse.model.InputException;

/** Measures the toolchain and the optimizer, and prints the tables of docs/performance.md. */
public final class Benchmark {
    private static final List<String> CONTENDERS = List.of("pmc-cg", "paper", "fcfs", "cp-sat");
    private static final String PRACTICE = "nuremberg:60:1000";
    private static final int DRAWS = 50;
    private static final int DRAWS_OF_ALL_TRAINS = 20;
    private static final int REPEATS = 5;
    private static final int RACES = 10;
    private static final double LIMIT_S = 60;

    private final Path area;

    private final Path data;
    private final Path problems;

    private final Processes processes;

    private Benchmark(Path root, Path data, Path problems) {
        area = root.resolve("examples/nuremberg.yaml");
        this.data = data;
        this.problems = problems;
        processes = new Processes(
                root.resolve("benchmark/target/home"), root.resolve("cli/target/unpacked/trasse/bin/trasse"));
    }

    /** Takes the checkout, the data folder, the problems folder, and the suites to run; without any, all. */
    public static void main(String[] arguments) {
        Path root = Path.of(arguments[0]);
        var benchmark = new Benchmark(root, Path.of(arguments[1]), Path.of(arguments[2]));
        Path work = root.resolve("benchmark/target");
        var dataSuites = new DataSuites(root, benchmark.data, benchmark.processes);
        Map<String, Runnable> suites = new LinkedHashMap<>();
        suites.put("large-feed", dataSuites::largeFeed);
        suites.put("regenerate", dataSuites::regenerate);
        suites.put("running-times", dataSuites::runningTimes);
        suites.put("hubs", new HubSuite(benchmark.data, work, benchmark.processes)::run);
        suites.put("displib", new DisplibSuite(benchmark.processes, benchmark.data.resolve("displib"), work)::run);
        var track = new TrackSuite(root, benchmark.data, work, benchmark.processes);
        suites.put("koeln", track::koeln);
        suites.put("large-extract", track::largeExtract);
        var orders = new OrderSuite(root, benchmark.data, benchmark.processes);
        suites.put("orders-koeln", orders::koeln);
        var live = new LiveSuite(benchmark.processes, work);
        suites.put("live-kills", live::kills);
        Set<String> selfContained = new HashSet<>(suites.keySet());
        selfContained.add("toolchain");
        var planning = new PlanningSuite(benchmark.area, benchmark.data, work, benchmark.processes);
        suites.put("planning", planning::questions);
        suites.put("whole-day", planning::wholeDay);
        suites.put("toolchain", benchmark::toolchain);
        suites.put("draws", benchmark::draws);
        suites.put("race", benchmark::race);
        suites.put("hub", benchmark::hub);
        suites.put("all-trains", benchmark::allTrains);
        suites.put("scale", benchmark::scale);
        var replay = new ReplaySuite(benchmark.processes);
        var studies = new StudySuites(benchmark.processes, root);
        suites.put("study", studies::grid);
        suites.put("study-paper", studies::paper);
        suites.put("history", studies::history);
        suites.put("web", new WebSuite(benchmark.processes, work)::run);
        suites.put("closure", new QueueSuite(benchmark.processes, work)::run);
        suites.put("blocked-lines", new BlockageSuite(benchmark.processes, work)::run);
        suites.put("replay", replay::run);
        suites.put("live-loop", live::closedLoop);
        suites.put("live-day", live::day);
        suites.put("orders", orders::nuremberg);
        suites.put("orders-closure", orders::closure);
        suites.put("orders-replay", orders::replay);
        List<String> wanted =
                arguments.length > 3 ? List.of(arguments).subList(3, arguments.length) : List.copyOf(suites.keySet());
        if (!suites.keySet().containsAll(wanted)) {
            System.err.println("The suites are " + String.join(", ", suites.keySet()) + ".");
            System.exit(2);
        }
        for (String suite : wanted) {
            if (!selfContained.contains(suite)) {
                benchmark.stage("preprocess");
                benchmark.processes.writeClassArchive();
            }
            requireNonNull(suites.get(suite)).run();
        }
    }

    private Trace stage(String stage) {
        return processes.stage(stage, area, data);
    }

    private void toolchain() {
        processes.emptyDatabase();
        var table = new Table("Toolchain", "Step | Seconds | Peak MB");
        for (String step : List.of("import", "preprocess")) {
            Trace run = stage(step);
            table.row(step, run.seconds(), run.peakMb());
        }
        double[] loads =
                DoubleStream.generate(() -> processes.secondsToLoad()).limit(6).toArray();
        table.row("load 60 trains, the first time", loads[0], "");
        double medianS = DoubleStream.of(loads).skip(1).sorted().toArray()[2];
        table.row("load 60 trains, median of the next 5", medianS, "");
        List<Trace> roots = names(60, RACES).stream()
                .map(name -> processes.cold("root", LIMIT_S, name))
                .toList();
        table.row("root relaxation, median of " + RACES + " draws", median(roots, Trace::seconds), peakMb(roots));
        table.row("root relaxation, slowest", slowestS(roots), "");
    }

    private void draws() {
        List<String> names = names(60, DRAWS);
        var table = new Table(
                "Nuremberg, 60 trains, " + DRAWS + " draws, 10 s limit",
                "Java | Median s to proof | Proven in 1 s | Proven in 10 s | Slowest return, s | Mean FCFS | Mean plan");
        for (boolean cold : List.of(true, false)) {
            List<Trace> runs = cold
                    ? IntStream.rangeClosed(1, DRAWS)
                            .mapToObj(seed -> processes
                                    .dispatch("--trains", 60, "--seed", seed)
                                    .trace())
                            .toList()
                    : processes.warm("pmc-cg", 10, PRACTICE, names);
            table.row(
                    cold ? "cold" : "warm",
                    median(runs, Trace::proofS),
                    provenWithin(runs, 1),
                    provenWithin(runs, Double.MAX_VALUE),
                    slowestS(runs),
                    mean(runs, run -> run.firstPlan().cost()),
                    mean(runs, Trace::cost));
        }
    }

    private void race() {
        List<String> names = names(60, RACES);
        Map<String, List<Trace>> runs = new LinkedHashMap<>();
        Table costs = sideBySide("Nuremberg, 60 trains, sums over " + RACES + " draws, warm");
        for (String contender : CONTENDERS) {
            runs.put(contender, processes.warm(contender, LIMIT_S, PRACTICE, names));
            sideBySideRow(costs, "", contender, requireNonNull(runs.get(contender)));
        }
        List<Trace> paper = requireNonNull(runs.get("paper"));
        List<Trace> own = requireNonNull(runs.get("pmc-cg"));
        var table = new Table(
                "Time to reach the final cost of paper",
                "Contender | Reached on draws | Geometric mean, s | Times as long as pmc-cg | Draws on which it ends below pmc-cg");
        BiFunction<List<Trace>, Integer, OptionalDouble> time =
                (traces, draw) -> traces.get(draw).timeToReach(paper.get(draw).cost());
        double ownS = geometricMean(draw -> time.apply(own, draw).orElse(LIMIT_S));
        runs.forEach((contender, traces) -> {
            if (!contender.equals("fcfs")) {
                double meanS = geometricMean(draw -> time.apply(traces, draw).orElse(LIMIT_S));
                long reached = countDraws(draw -> time.apply(traces, draw).isPresent());
                long below = countDraws(
                        draw -> traces.get(draw).cost() < own.get(draw).cost());
                table.row(contender, reached, String.format(Locale.ROOT, "%.3f", meanS), meanS / ownS, below);
            }
        });
        double returnsS = geometricMean(draw -> paper.get(draw).seconds());
        table.row("paper, until it returns", RACES, String.format(Locale.ROOT, "%.3f", returnsS), returnsS / ownS, "");
    }

    private void hub() {
        Table table = sideBySide("Synthetic hubs, 60 trains, cold");
        try (Stream<Path> files = Files.list(problems)) {
            Stream<Path> hubs =
                    files.filter(each -> String.valueOf(each.getFileName()).startsWith("hub60-"));
            for (Path file : hubs.sorted().toList()) {
                String name = String.valueOf(file.getFileName()).replaceFirst("\\..*", "");
                CONTENDERS.forEach(contender -> sideBySideRow(
                        table, name, contender, List.of(processes.cold(contender, LIMIT_S, file.toString()))));
            }
        } catch (IOException e) {
            throw InputException.cannot("read", problems, e);
        }
    }

    private void allTrains() {
        var table = new Table(
                "Nuremberg, all trains, cold, 10 s limit",
                "Seed | First plan, s | FCFS | Cost | Bound | Gap % | Proof, s | Peak MB");
        for (int seed = 1; seed <= DRAWS_OF_ALL_TRAINS; seed++) {
            Trace run = processes.dispatch("--seed", seed).trace();
            table.row(
                    seed,
                    run.firstPlan().seconds(),
                    run.firstPlan().cost(),
                    run.cost(),
                    run.bound(),
                    run.gapPercent(),
                    run.timeToProof(),
                    run.peakMb());
        }
    }

    private void scale() {
        var table = new Table(
                "Ten times the trains over ten times the hours, warm",
                "Problem | First plan, s | Proof, s | Cost | Peak MB");
        List<Trace> apart = processes.warm("pmc-cg", LIMIT_S, PRACTICE, names(60, 10));
        double firstS = mean(apart, run -> run.firstPlan().seconds());
        double proofS = mean(apart, run -> run.timeToProof().orElse(LIMIT_S));
        double cost = mean(apart, Trace::cost);
        table.row(
                "60 trains, mean of 10 draws",
                firstS,
                proofS,
                cost,
                apart.get(0).peakMb());
        for (int periodH : List.of(2, 6)) {
            List<String> repeats = Collections.nCopies(REPEATS, "nuremberg:60:1:10:" + periodH);
            List<Trace> runs = processes.warm("pmc-cg", LIMIT_S, PRACTICE, repeats);
            table.row(
                    "600 trains, the same 10 draws " + periodH + " hours apart, median of " + REPEATS,
                    median(runs, run -> run.firstPlan().seconds()),
                    median(runs, Trace::proofS),
                    median(runs, Trace::cost),
                    peakMb(runs));
        }
    }

    private static Table sideBySide(String title) {
        return new Table(
                title,
                "Problem | Contender | Cost at 1 s | At 10 s | At the end | Bound | Proven | Median s to proof | Peak MB");
    }

    private static void sideBySideRow(Table table, String problem, String contender, List<Trace> runs) {
        double proofS = median(runs, Trace::proofS);
        long cost = runs.stream().mapToLong(Trace::cost).sum();
        long bound = runs.stream().mapToLong(Trace::bound).sum();
        long proven = provenWithin(runs, Double.MAX_VALUE);
        Object proof = Double.isFinite(proofS) ? proofS : "-";
        table.row(problem, contender, sumAt(runs, 1), sumAt(runs, 10), cost, bound, proven, proof, peakMb(runs));
    }

    private static OptionalLong sumAt(List<Trace> runs, double seconds) {
        long[] costs =
                runs.stream().flatMapToLong(run -> run.costAt(seconds).stream()).toArray();
        return costs.length == runs.size()
                ? OptionalLong.of(LongStream.of(costs).sum())
                : OptionalLong.empty();
    }

    private static List<String> names(int trains, int draws) {
        return IntStream.rangeClosed(1, draws)
                .mapToObj(seed -> "nuremberg:" + trains + ":" + seed)
                .toList();
    }

    private static long provenWithin(List<Trace> runs, double seconds) {
        return runs.stream().filter(run -> run.proofS() <= seconds).count();
    }

    private static OptionalDouble slowestS(List<Trace> runs) {
        return runs.stream().mapToDouble(Trace::seconds).max();
    }

    private static long peakMb(List<Trace> runs) {
        return runs.stream().mapToLong(Trace::peakMb).max().orElseThrow();
    }

    static <T> double mean(List<T> runs, ToDoubleFunction<T> figure) {
        return runs.stream().mapToDouble(figure).average().orElseThrow();
    }

    static <T> double median(List<T> runs, ToDoubleFunction<T> figure) {
        double[] sorted = runs.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static long countDraws(IntPredicate test) {
        return IntStream.range(0, RACES).filter(test).count();
    }

    private static double geometricMean(IntToDoubleFunction byDraw) {
        List<Integer> draws = IntStream.range(0, RACES).boxed().toList();
        return Math.exp(mean(draws, draw -> Math.log(byDraw.applyAsDouble(draw))));
    }
}
