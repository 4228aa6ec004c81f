package org.trasse.usecase.study;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.trasse.model.run.Comparison;

/**
 * The draws of a comparison that have a run on both sides. Each figure is compared draw by draw, so that the luck of a draw
 * cancels out, and the mean difference gets the confidence interval of Student's paired t-test.
 */
public final class PairedDraws {
    public static final String LOST_TIME = "lostTime";

    private static final double ERROR_RATE = 0.05;
    private static final int PUNCTUAL_S = 360;
    private static final int VERY_PUNCTUAL_S = 180;

    private final List<Pair> pairs;

    private record Pair(Comparison.Result base, Comparison.Result variant) {
        /** Only the trains that run on both sides count, so that a punctual further train does not improve the others. */
        Stream<Comparison.Delay> delays(Comparison.Result side) {
            return base.delays().keySet().stream()
                    .filter(variant.delays()::containsKey)
                    .map(train -> requireNonNull(side.delays().get(train)));
        }

        double shareUnder(Comparison.Result side, int limitS) {
            return delays(side)
                    .mapToInt(delay -> delay.exitS() < limitS ? 1 : 0)
                    .average()
                    .orElse(1);
        }
    }

    PairedDraws(List<Comparison.Result> results) {
        Map<Comparison.Draw, Comparison.Result> byDraw =
                results.stream().collect(Collectors.toMap(Comparison.Result::draw, result -> result));
        pairs = results.stream()
                .filter(result -> !result.draw().ofVariant())
                .flatMap(base -> Stream.ofNullable(
                                byDraw.get(new Comparison.Draw(base.draw().seed(), true)))
                        .map(variant -> new Pair(base, variant)))
                .toList();
    }

    /** What people call one of the figures for the whole area. */
    public static String titleOf(String figure) {
        return switch (figure) {
            case "delay" -> "Delay on leaving the area";
            case "knockOnDelay" -> "Knock-on delay";
            case "under6Minutes" -> "Less than 6 minutes late";
            case "under3Minutes" -> "Less than 3 minutes late";
            default -> "Cost of the plan";
        };
    }

    /** Whether a figure is a share of the trains. The others are seconds. */
    public static boolean isShare(String figure) {
        return figure.startsWith("under");
    }

    public int count() {
        return pairs.size();
    }

    /** How many of their runs have a plan that is not proven optimal. */
    public long unproven() {
        return runs().filter(run -> run.cost() > run.lowerBound()).count();
    }

    /** By how much the mean cost of either side may lie above that of its optimal plans. */
    public double slackS() {
        return Math.max(meanGapS(Pair::base), meanGapS(Pair::variant));
    }

    /** For the whole area. There are none with fewer than two draws. */
    public List<Comparison.Figure> figures() {
        return count() < 2
                ? List.of()
                : List.of(
                        figure(
                                "delay",
                                "",
                                ERROR_RATE,
                                (pair, side) -> pair.delays(side)
                                        .mapToInt(Comparison.Delay::exitS)
                                        .sum()),
                        figure(
                                "knockOnDelay",
                                "",
                                ERROR_RATE,
                                (pair, side) -> pair.delays(side)
                                        .mapToInt(Comparison.Delay::knockOnS)
                                        .sum()),
                        figure("cost", "", ERROR_RATE, (pair, side) -> side.cost()),
                        figure("under6Minutes", "", ERROR_RATE, (pair, side) -> pair.shareUnder(side, PUNCTUAL_S)),
                        figure(
                                "under3Minutes",
                                "",
                                ERROR_RATE,
                                (pair, side) -> pair.shareUnder(side, VERY_PUNCTUAL_S)));
    }

    /**
     * The time lost at each point where it differs, the greatest difference first. Among a hundred points, five would
     * stand out by chance, so the error rate is shared among them (Bonferroni).
     */
    public List<Comparison.Figure> byPoint() {
        List<String> points = runs().flatMap(run -> run.lostS().keySet().stream())
                .distinct()
                .sorted()
                .filter(point ->
                        pairs.stream().anyMatch(pair -> lostS(pair.base(), point) != lostS(pair.variant(), point)))
                .toList();
        return count() < 2
                ? List.of()
                : points.stream()
                        .map(point -> figure(
                                LOST_TIME, point, ERROR_RATE / points.size(), (pair, side) -> lostS(side, point)))
                        .sorted(Comparator.comparingDouble(figure -> -Math.abs(figure.difference())))
                        .toList();
    }

    private Comparison.Figure figure(
            String name, String point, double errorRate, ToDoubleBiFunction<Pair, Comparison.Result> value) {
        double[] base = pairs.stream()
                .mapToDouble(pair -> value.applyAsDouble(pair, pair.base()))
                .toArray();
        double[] variant = pairs.stream()
                .mapToDouble(pair -> value.applyAsDouble(pair, pair.variant()))
                .toArray();
        double[] differences = IntStream.range(0, count())
                .mapToDouble(draw -> variant[draw] - base[draw])
                .toArray();
        double mean = mean(differences);
        double variance = DoubleStream.of(differences)
                        .map(each -> (each - mean) * (each - mean))
                        .sum()
                / (count() - 1);
        double margin = new TDistribution(count() - 1).inverseCumulativeProbability(1 - errorRate / 2)
                * Math.sqrt(variance / count());
        return new Comparison.Figure(name, point, mean(base), mean(variant), mean - margin, mean + margin);
    }

    private double meanGapS(Function<Pair, Comparison.Result> side) {
        return pairs.stream()
                .map(side)
                .mapToLong(run -> run.cost() - run.lowerBound())
                .average()
                .orElse(0);
    }

    private Stream<Comparison.Result> runs() {
        return pairs.stream().flatMap(pair -> Stream.of(pair.base(), pair.variant()));
    }

    private static int lostS(Comparison.Result run, String point) {
        return run.lostS().getOrDefault(point, 0);
    }

    private static double mean(double[] values) {
        return DoubleStream.of(values).average().orElseThrow();
    }
}
