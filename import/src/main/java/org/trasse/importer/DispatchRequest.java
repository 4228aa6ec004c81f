package org.trasse.importer;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.orders.Prices;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Disturbance;

/**
 * The body of a request to dispatch, as the OpenAPI description has it.
 *
 * @param trains the first so many regional and long-distance trains, or all
 * @param disturbance null unless delays are to be drawn
 * @param prices in place of those of the situation; empty for none
 * @param noise whether the orders are also to be simulated with noise
 */
public record DispatchRequest(
        String area,
        OptionalInt trains,
        @Nullable Disturbance disturbance,
        @Nullable SituationFile situation,
        Prices prices,
        boolean noise,
        Settings settings) {
    private static final List<String> KEYS = List.of(
            "area",
            "trains",
            "seed",
            "delayedShare",
            "meanDelay",
            "situation",
            "method",
            "timeLimit",
            "gap",
            "k",
            "prices",
            "noise");
    public static final double USUAL_LIMIT_S = 10;
    private static final int MOST = 100_000;

    /** Takes the server's longest time limit, and its threads. */
    public static DispatchRequest read(String body, double longestS, int threads) {
        Value root = Value.ofJson(SourceFile.ofText("request", body));
        var errors = new Errors();
        errors.check(() -> root.allowOnly(KEYS));
        String area = errors.or("", root.get("area")::text);
        int trains = errors.or(0, () -> root.get("trains").integerOr(0, 1, MOST));
        int k = errors.or(1, () -> root.get("k").integerOr(Settings.UNLIMITED, 1, MOST));
        int seed = errors.or(1, () -> root.get("seed").integerOr(1, Integer.MIN_VALUE, Integer.MAX_VALUE));
        double share = errors.or(0.0, () -> root.get("delayedShare").numberOr(Disturbance.PAPER_SHARE, 0, 1));
        double meanS = errors.or(
                0.0, () -> root.get("meanDelay").numberOr(Disturbance.PAPER_MEAN_S, 0, Disturbance.LONGEST_MEAN_S));
        double limitS =
                errors.or(1.0, () -> root.get("timeLimit").numberOr(Math.min(USUAL_LIMIT_S, longestS), 0.01, longestS));
        double gap = errors.or(0.0, () -> root.get("gap").numberOr(0, 0, 0.999));
        Method method = errors.or(Method.PMC_CG, () -> root.get("method").oneOf(Method.PMC_CG, Method.values()));
        Prices prices = errors.or(Prices.NONE, () -> PricesFile.of(root.get("prices")));
        boolean noise = errors.or(false, root.get("noise")::flag);
        errors.check(root.get("situation")::keys);
        errors.throwIfAny();
        Settings usual = Settings.of(method, limitS, threads);
        return new DispatchRequest(
                area,
                trains == 0 ? OptionalInt.empty() : OptionalInt.of(trains),
                Stream.of("seed", "delayedShare", "meanDelay")
                                .anyMatch(key -> root.get(key).isPresent())
                        ? new Disturbance(seed, share, meanS)
                        : null,
                root.get("situation").isPresent() ? SituationFile.within(root.get("situation")) : null,
                prices,
                noise,
                new Settings(method, limitS, gap, threads, usual.iterationLimit(), usual.pricing(), usual.solver(), k));
    }
}
