package org.trasse.usecase.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.trasse.model.run.Study;

/** The figures of one point of a study's grid, over the draws that have been run. One that is undefined is NaN. */
record StudyFigures(Study.Cell cell, List<Study.Result> runs) {
    /** A run that ends this near its time limit was ended by it. The paper's method keeps the last tenth for its integer master. */
    private static final double CUT_OFF_SHARE = 0.9;

    /** The figures by the names that they have in JSON and CSV. */
    Map<String, Double> all() {
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("runs", (double) runs.size());
        figures.put("proven", count(run -> run.cost() == run.lowerBound()));
        figures.put("routingOptions", mean(run -> run.routingOptions().doubleValue()));
        figures.put("paths", mean(run -> run.statistics().paths()));
        figures.put("cliques", mean(run -> run.statistics().cliques()));
        figures.put(
                "cliqueSize",
                sum(run -> run.statistics().cliques() * run.statistics().meanCliqueSize())
                        / sum(run -> run.statistics().cliques()));
        figures.put("meanSeconds", mean(Study.Result::seconds));
        figures.put(
                "leastSeconds",
                runs.stream().mapToDouble(Study.Result::seconds).min().orElse(Double.NaN));
        figures.put(
                "greatestSeconds",
                runs.stream().mapToDouble(Study.Result::seconds).max().orElse(Double.NaN));
        figures.put(
                "fcfsCost",
                runs.stream()
                        .flatMapToLong(run -> run.fcfsCost().stream())
                        .average()
                        .orElse(Double.NaN));
        figures.put("cost", mean(Study.Result::cost));
        figures.put(
                "delayQuotient",
                runs.stream()
                        .filter(run -> run.cost() > 0 && run.fcfsCost().isPresent())
                        .mapToDouble(run -> (double) run.fcfsCost().getAsLong() / run.cost())
                        .average()
                        .orElse(Double.NaN));
        figures.put("gapPercent", mean(run -> 100.0 * (run.cost() - run.lowerBound()) / Math.max(1, run.cost())));
        figures.put("integerPercent", mean(run -> run.statistics().integral() ? 100 : 0));
        figures.put("iterations", mean(Study.Result::iterations));
        figures.put("pricingMs", 1000 * sum(Study.Result::pricingS) / sum(Study.Result::iterations));
        figures.put("cliquesMs", 1000 * sum(Study.Result::cliquesS) / sum(Study.Result::iterations));
        figures.put("lpMs", 1000 * sum(Study.Result::lpS) / sum(Study.Result::iterations));
        Predicate<Study.Result> above = run -> run.cost() > run.optimum().orElse(Long.MAX_VALUE);
        ToLongFunction<Study.Result> excess = run -> run.cost() - run.optimum().orElse(run.cost());
        figures.put("optimumKnown", count(run -> run.optimum().isPresent()));
        figures.put("aboveOptimum", count(above));
        figures.put("aboveOptimumInTime", count(above.and(run -> run.seconds() < CUT_OFF_SHARE * cell.timeLimitS())));
        figures.put(
                "excessPercent",
                100 * sum(excess::applyAsLong) / sum(run -> run.optimum().orElse(0)));
        figures.put("meanExcess", sum(excess::applyAsLong) / count(above));
        figures.put(
                "greatestExcess", (double) runs.stream().mapToLong(excess).max().orElse(0));
        figures.replaceAll((name, value) -> Double.isFinite(value) ? value : Double.valueOf(Double.NaN));
        return figures;
    }

    private double count(Predicate<Study.Result> test) {
        return (double) runs.stream().filter(test).count();
    }

    private double sum(ToDoubleFunction<Study.Result> figure) {
        return runs.stream().mapToDouble(figure).sum();
    }

    private double mean(ToDoubleFunction<Study.Result> figure) {
        return sum(figure) / runs.size();
    }
}
