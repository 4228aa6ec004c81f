package org.trasse.usecase.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.trasse.model.analysis.SetDifference;
import org.trasse.model.capacity.Occupancy;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Comparison;
import org.trasse.model.run.Scenario;

/**
 * All that a comparison has found.
 *
 * @param changes a sentence for each change of the variant that its base does not have
 * @param moved the variant's trains that are new, or have other times or tracks
 * @param occupancy the parts whose occupancy differs, the greatest difference first
 * @param failures why some draws have no run
 */
public record Compared(
        int id,
        Comparison comparison,
        Scenario base,
        Scenario variant,
        List<String> changes,
        SetDifference difference,
        List<String> moved,
        List<Part> occupancy,
        PairedDraws draws,
        List<String> failures,
        String credit) {
    /** A part of the railway with its occupancy on both sides. One of them is null if that side has no such part. */
    public record Part(
            Occupancy part, @Nullable Double base, @Nullable Double variant) {
        double size() {
            return base == null || variant == null ? 0 : Math.abs(variant - base);
        }
    }

    /** The version that has the names of a part's points. */
    public ProfileSet setOf(Part part) {
        return (part.variant() == null ? base : variant).set();
    }

    public String nameOf(String point) {
        return (variant.set().points().containsKey(point) ? variant : base)
                .set()
                .nameOrCode(point);
    }

    /** What the draws say, and what limits that, in plain sentences. */
    public List<String> findings() {
        List<String> sentences = new ArrayList<>();
        draws.figures().stream()
                .filter(figure -> figure.name().equals("cost"))
                .findFirst()
                .ifPresentOrElse(
                        cost -> {
                            sentences.add(verdict(cost));
                            if (draws.unproven() > 0) {
                                boolean doubtful =
                                        Math.min(Math.abs(cost.low()), Math.abs(cost.high())) < draws.slackS()
                                                && cost.low() * cost.high() > 0;
                                sentences.add(format(
                                        "%d of %d plans are not proven optimal, so a mean cost may be up to %,.0f s too high.%s",
                                        draws.unproven(),
                                        2 * draws.count(),
                                        Math.ceil(draws.slackS()),
                                        doubtful
                                                ? " That could account for the difference; a longer time limit narrows it."
                                                : ""));
                            }
                        },
                        () -> sentences.add(
                                "Fewer than two draws have been run on both sides, which is too few to say anything about delay."));
        if (!failures.isEmpty()) {
            sentences.add(format(
                    "%d runs found no plan, and their draws are left out on both sides. The first is %s",
                    failures.size(), failures.get(0)));
        }
        return sentences;
    }

    private String verdict(Comparison.Figure cost) {
        return switch (cost.verdict()) {
            case SAME -> format("The cost is the same in all %d draws.", draws.count());
            case NOISE ->
                format(
                        "The difference in cost, %+,.0f s a draw, is within the noise of %d draws: it may be anything from %+,.0f to %+,.0f s.",
                        cost.difference(), draws.count(), cost.low(), cost.high());
            case LOWER ->
                format(
                        "The variant saves %,.0f s of %,.0f s a draw; with 95 %% confidence, from %,.0f to %,.0f s.",
                        -cost.difference(), cost.base(), -cost.high(), -cost.low());
            case HIGHER ->
                format(
                        "The variant adds %,.0f s to %,.0f s a draw; with 95 %% confidence, from %,.0f to %,.0f s.",
                        cost.difference(), cost.base(), cost.low(), cost.high());
        };
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
