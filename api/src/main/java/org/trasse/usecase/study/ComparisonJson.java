package org.trasse.usecase.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import org.trasse.model.run.Comparison;
import org.trasse.usecase.history.DifferenceJson;
import org.trasse.usecase.history.RunJson;
import org.trasse.usecase.planning.PlanningJson;

/** Comparisons as the command line and the web API both give them. Programs rely on the keys: add, but never change one. */
public final class ComparisonJson {
    private ComparisonJson() {}

    public static ObjectNode of(Comparisons.Entry entry) {
        return about(entry.id(), entry.comparison(), entry.base(), entry.variant())
                .put("runs", entry.runs());
    }

    public static ObjectNode of(Compared compared) {
        PairedDraws draws = compared.draws();
        ObjectNode json = about(
                        compared.id(),
                        compared.comparison(),
                        compared.base().area(),
                        compared.variant().area())
                .put("draws", draws.count())
                .put("unprovenRuns", draws.unproven());
        compared.changes().forEach(json.putArray("changes")::add);
        compared.findings().forEach(json.putArray("findings")::add);
        compared.failures().forEach(json.putArray("failures")::add);
        ArrayNode figures = json.putArray("figures");
        draws.figures().forEach(figure -> put(figures.addObject().put("figure", figure.name()), figure));
        ArrayNode points = json.putArray("lostTime");
        draws.byPoint()
                .forEach(figure -> put(
                        points.addObject().put("point", figure.point()).put("name", compared.nameOf(figure.point())),
                        figure));
        compared.moved().forEach(json.putArray("movedTrains")::add);
        DifferenceJson.put(json, compared.difference());
        ArrayNode parts = json.putArray("occupancy");
        compared.occupancy()
                .forEach(part -> PlanningJson.put(parts.addObject(), part.part(), compared.setOf(part))
                        .put("base", rounded(part.base()))
                        .put("variant", rounded(part.variant())));
        return compared.credit().isEmpty() ? json : json.put("credit", compared.credit());
    }

    private static ObjectNode about(int id, Comparison comparison, String base, String variant) {
        return RunJson.object()
                .put("comparison", id)
                .put("base", base)
                .put("baseProfileSet", comparison.baseId())
                .put("variant", variant)
                .put("variantProfileSet", comparison.variantId())
                .put(
                        "trains",
                        comparison.trains().isPresent()
                                ? Integer.valueOf(comparison.trains().getAsInt())
                                : null)
                .put("delayedShare", comparison.delayedShare())
                .put("meanDelay", comparison.meanDelayS())
                .put("timeLimit", comparison.timeLimitS())
                .put("situation", comparison.situation().isEmpty() ? null : comparison.situation());
    }

    private static void put(ObjectNode json, Comparison.Figure figure) {
        json.put("base", rounded(figure.base()))
                .put("variant", rounded(figure.variant()))
                .put("difference", rounded(figure.difference()))
                .put("low", rounded(figure.low()))
                .put("high", rounded(figure.high()))
                .put("verdict", figure.verdict().toString());
    }

    private static @Nullable Double rounded(@Nullable Double value) {
        return value == null ? null : RunJson.rounded(value, 4);
    }
}
