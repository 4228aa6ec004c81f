package org.trasse.importer;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.situation.Disturbance;

/** The bodies of a planner's requests, as the OpenAPI description has them. */
public final class PlanningRequests {
    public static final int MOST_DRAWS = 10_000;
    public static final int MOST_SLOTS = 20;
    public static final int LONGEST_TRAIN_M = 2000;
    public static final int LONGEST_BUFFER_S = 1800;

    private static final int MOST_TRAINS = 100_000;

    private PlanningRequests() {}

    /**
     * A search for slots, with places and times as they were typed.
     *
     * @param stops places on its way at which it stops, in their order
     * @param earliest null for the start of the area's window
     * @param latest null for its end
     */
    public record Slots(
            String area,
            String from,
            String to,
            List<String> via,
            List<String> stops,
            @Nullable String earliest,
            @Nullable String latest,
            String type,
            OptionalInt lengthM,
            int bufferS,
            int count) {}

    /** A comparison. Its situation is the text of a situation file, or empty. */
    public record Compare(
            String base,
            String variant,
            OptionalInt trains,
            int draws,
            Disturbance first,
            double timeLimitS,
            String situation) {}

    public static VariantFile variant(String body) {
        Value root = root(body, List.of("file"));
        return VariantFile.ofText(root.get("file").text());
    }

    public static Slots slots(String body) {
        Value root = root(
                body,
                List.of(
                        "area",
                        "from",
                        "to",
                        "via",
                        "stops",
                        "earliest",
                        "latest",
                        "type",
                        "length",
                        "buffer",
                        "count"));
        Function<String, @Nullable String> text =
                key -> root.get(key).isPresent() ? root.get(key).text() : null;
        return new Slots(
                root.get("area").text(),
                root.get("from").text(),
                root.get("to").text(),
                root.get("via").texts(),
                root.get("stops").texts(),
                text.apply("earliest"),
                text.apply("latest"),
                Objects.requireNonNullElse(text.apply("type"), "freight"),
                optional(root.get("length"), LONGEST_TRAIN_M),
                root.get("buffer").integerOr(0, 0, LONGEST_BUFFER_S),
                root.get("count").integerOr(3, 1, MOST_SLOTS));
    }

    /** Takes the server's longest time limit. */
    public static Compare compare(String body, double longestS) {
        Value root = root(
                body,
                List.of(
                        "base",
                        "variant",
                        "trains",
                        "draws",
                        "seed",
                        "delayedShare",
                        "meanDelay",
                        "timeLimit",
                        "situation"));
        var first = new Disturbance(
                root.get("seed").integerOr(1, Integer.MIN_VALUE, Integer.MAX_VALUE),
                root.get("delayedShare").numberOr(Disturbance.PAPER_SHARE, 0, 1),
                root.get("meanDelay").numberOr(Disturbance.PAPER_MEAN_S, 0, Disturbance.LONGEST_MEAN_S));
        return new Compare(
                root.get("base").text(),
                root.get("variant").text(),
                optional(root.get("trains"), MOST_TRAINS),
                root.get("draws").integerOr(50, 2, MOST_DRAWS),
                first,
                root.get("timeLimit").numberOr(Math.min(DispatchRequest.USUAL_LIMIT_S, longestS), 0.01, longestS),
                root.get("situation").isPresent() ? root.get("situation").text() : "");
    }

    private static Value root(String body, List<String> keys) {
        Value root = Value.ofJson(SourceFile.ofText("request", body));
        root.allowOnly(keys);
        return root;
    }

    private static OptionalInt optional(Value value, int most) {
        return value.isPresent() ? OptionalInt.of(value.integer(1, most)) : OptionalInt.empty();
    }
}
