package org.trasse.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.orders.Baseline;

/** How many orders a plan needs, what they gain over the railway's rules, and whether they stay given. */
record OrderSuite(Path root, Path data, Processes processes) {
    private static final int DRAWS = 10;
    private static final int REPLAYS = 3;

    /** A run's figures. */
    private record Run(JsonNode json, double seconds) {
        long get(String key) {
            return json.get(key).asLong();
        }

        int orders() {
            return json.get("orders").size();
        }

        long gainS() {
            return bestBaselineS() - get("delay");
        }

        /** The same with and without prices, unlike the delay under first come, first served. */
        long bestBaselineS() {
            return json.get("baselines")
                    .valueStream()
                    .mapToLong(each -> each.asLong(Long.MAX_VALUE))
                    .min()
                    .orElseThrow();
        }

        long noisyS(String rule, String figure) {
            return json.get("noise").get(rule).get(figure).asLong(Long.MAX_VALUE);
        }

        long noisyBestS(String figure) {
            return Stream.of(Baseline.values())
                    .mapToLong(rule -> noisyS(rule.key(), figure))
                    .min()
                    .orElseThrow();
        }
    }

    void nuremberg() {
        draws("nuremberg");
    }

    void koeln() {
        processes.command("preprocess", root.resolve("examples/koeln.yaml"), "--data", data);
        draws("koeln");
    }

    /** Which trains get an order when four platform tracks are closed. */
    void closure() {
        Path situation = data.resolveSibling("situations/four-platforms-closed.yaml");
        Set<String> booked = processes
                .command("conflicts", "nuremberg", "--situation", situation, "--json")
                .json()
                .get("conflicts")
                .valueStream()
                .filter(conflict -> conflict.get("kind").asText().equals("closure"))
                .map(conflict -> conflict.get("second").asText())
                .collect(Collectors.toSet());
        var table = new Table(
                "Four platform tracks closed, with " + booked.size() + " trains booked on them",
                "Prices | Orders | Other trains with an order | Of those, with another platform | Delay");
        for (boolean priced : List.of(false, true)) {
            JsonNode run = processes
                    .command(Stream.concat(
                                    Stream.of("dispatch", "nuremberg", "--situation", situation, "--json"),
                                    priced ? Stream.of("--prices", "default") : Stream.empty())
                            .toArray())
                    .json();
            ToLongFunction<String> others = kind -> run.get("orders")
                    .valueStream()
                    .filter(order -> order.get("kind").asText().startsWith(kind))
                    .map(order -> order.get("train").asText())
                    .filter(train -> !booked.contains(train))
                    .distinct()
                    .count();
            table.row(
                    priced ? "default" : "none",
                    run.get("orders").size(),
                    others.applyAsLong(""),
                    others.applyAsLong("otherPlatform"),
                    run.get("delay").asLong());
        }
    }

    void replay() {
        var table = new Table(
                "Orders in a replay of Nuremberg, with default prices",
                "Seed | Orders | Changed late | Share, % | New late | Median s | 95 %, s | Best rule | Realised");
        for (int seed = 1; seed <= REPLAYS; seed++) {
            JsonNode result = processes
                    .command("replay", "nuremberg", "--seed", seed, "--prices", "default", "--json")
                    .json();
            JsonNode counts = result.get("orderCounts");
            long bestS = Stream.concat(result.get("baselines").valueStream(), Stream.of(result.get("fcfsCost")))
                    .mapToLong(each -> each.asLong(Long.MAX_VALUE))
                    .min()
                    .orElseThrow();
            table.row(
                    seed,
                    counts.get("orders").asLong(),
                    counts.get("changedLate").asLong(),
                    100
                            * counts.get("changedLate").asDouble()
                            / counts.get("orders").asDouble(),
                    counts.get("addedLate").asLong(),
                    result.at("/cycleSeconds/median").asDouble(),
                    result.at("/cycleSeconds/p95").asDouble(),
                    bestS,
                    result.get("cost").asLong());
        }
    }

    private void draws(String area) {
        List<Run> free = runs(area);
        List<Run> priced = runs(area, "--prices", "default", "--noise");
        var table = new Table(
                "Orders for all trains of " + area + ", " + DRAWS + " draws, 10 s limit, cold",
                "Figure | Without prices | With default prices");
        BiConsumer<String, Function<List<Run>, Object>> row =
                (name, figure) -> table.row(name, figure.apply(free), figure.apply(priced));
        row.accept("orders, median", runs -> Benchmark.median(runs, Run::orders));
        row.accept(
                "orders, most",
                runs -> runs.stream().mapToInt(Run::orders).max().orElseThrow());
        row.accept(
                "draws on which the orders alone reach the plan's delay",
                runs -> runs.stream()
                        .filter(run -> run.json().get("simulatedDelay").asLong(Long.MAX_VALUE) <= run.get("delay"))
                        .count());
        row.accept(
                "orders that are worth nothing",
                runs -> runs.stream()
                        .flatMap(run -> run.json().get("orders").valueStream())
                        .filter(order -> order.get("worth").asLong(1) <= 0)
                        .count());
        row.accept(
                "draws proven optimal by the search",
                runs -> runs.stream()
                        .filter(run -> run.get("searchCost") == run.get("lowerBound"))
                        .count());
        row.accept("mean delay", runs -> mean(runs, run -> run.get("delay")));
        row.accept(
                "less than the best baseline, %",
                runs -> 100 * Benchmark.mean(runs, Run::gainS) / Benchmark.mean(runs, Run::bestBaselineS));
        row.accept(
                "share of that gain that is kept, %",
                runs -> 100 * Benchmark.mean(runs, Run::gainS) / Benchmark.mean(free, Run::gainS));
        double bestRuleS = Benchmark.mean(free, run -> run.get("bestRuleDelay"));
        ToDoubleFunction<List<Run>> leadS = runs -> bestRuleS - Benchmark.mean(runs, run -> run.get("delay"));
        row.accept(
                "less than the best rule, with unpriced FCFS among them, %",
                runs -> 100 * leadS.applyAsDouble(runs) / bestRuleS);
        row.accept(
                "share of that gain that is kept, %",
                runs -> 100 * leadS.applyAsDouble(runs) / leadS.applyAsDouble(free));
        row.accept(
                "seconds outside the search, median",
                runs -> Benchmark.median(
                        runs, run -> run.seconds() - run.json().get("seconds").asDouble()));

        var rules = new Table(
                "The rules on the same draws", "Rule | Deadlocks | Mean delay | Mean with noise | 90th percentile");
        for (Baseline rule : Baseline.values()) {
            List<Run> ended = priced.stream()
                    .filter(run -> !run.json().get("baselines").get(rule.key()).isNull())
                    .toList();
            rules.row(
                    rule.key(),
                    DRAWS - ended.size(),
                    mean(
                            ended,
                            run -> run.json().get("baselines").get(rule.key()).asLong()),
                    mean(ended, run -> run.noisyS(rule.key(), "mean")),
                    mean(ended, run -> run.noisyS(rule.key(), "p90")));
        }
        rules.row("first come, first served", "", mean(free, run -> run.get("fcfsDelay")), "", "");
        rules.row(
                "the best baseline of each draw",
                "",
                mean(priced, Run::bestBaselineS),
                mean(priced, run -> run.noisyBestS("mean")),
                mean(priced, run -> run.noisyBestS("p90")));
        rules.row(
                "the orders, with default prices",
                "",
                mean(priced, run -> run.get("delay")),
                mean(priced, run -> run.noisyS("plan", "mean")),
                mean(priced, run -> run.noisyS("plan", "p90")));
    }

    private List<Run> runs(String area, Object... options) {
        return IntStream.rangeClosed(1, DRAWS)
                .mapToObj(seed -> processes.command(
                        Stream.concat(Stream.of("dispatch", area, "--seed", seed, "--json"), Stream.of(options))
                                .toArray()))
                .map(command -> new Run(command.json(), command.seconds()))
                .toList();
    }

    private static Object mean(List<Run> runs, ToDoubleFunction<Run> figure) {
        return runs.isEmpty() ? "-" : Math.round(Benchmark.mean(runs, figure));
    }
}
