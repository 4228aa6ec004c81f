package org.trasse.usecase.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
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
        double cliqueMembers =
                sum(run -> run.statistics().cliques() * run.statistics().meanCliqueSize());
        figures.put("cliqueSize", cliqueMembers / sum(run -> run.statistics().cliques()));
        figures.put("meanSeconds", mean(Study.Result::seconds));
        figures.put("leastSeconds", each(Study.Result::seconds).min().orElse(Double.NaN));
        figures.put("greatestSeconds", each(Study.Result::seconds).max().orElse(Double.NaN));
        LongStream fcfsCosts = runs.stream().flatMapToLong(run -> run.fcfsCost().stream());
        figures.put("fcfsCost", fcfsCosts.average().orElse(Double.NaN));
        figures.put("cost", mean(Study.Result::cost));
        DoubleStream quotients = runs.stream()
                .filter(run -> run.cost() > 0 && run.fcfsCost().isPresent())
                .mapToDouble(run -> (double) run.fcfsCost().getAsLong() / run.cost());
        figures.put("delayQuotient", quotients.average().orElse(Double.NaN));
        figures.put("gapPercent", mean(run -> 100.0 * (run.cost() - run.lowerBound()) / Math.max(1, run.cost())));
        figures.put("integerPercent", mean(run -> run.statistics().integral() ? 100 : 0));
        figures.put("iterations", mean(Study.Result::iterations));
        figures.put("pricingMs", 1000 * sum(Study.Result::pricingS) / sum(Study.Result::iterations));
        figures.put("cliquesMs", 1000 * sum(Study.Result::cliquesS) / sum(Study.Result::iterations));
        figures.put("lpMs", 1000 * sum(Study.Result::lpS) / sum(Study.Result::iterations));
        Predicate<Study.Result> above = run -> run.cost() > run.optimum().orElse(Long.MAX_VALUE);
        ToDoubleFunction<Study.Result> excess =
                run -> (double) (run.cost() - run.optimum().orElse(run.cost()));
        figures.put("optimumKnown", count(run -> run.optimum().isPresent()));
        figures.put("aboveOptimum", count(above));
        figures.put("aboveOptimumInTime", count(above.and(run -> run.seconds() < CUT_OFF_SHARE * cell.timeLimitS())));
        figures.put(
                "excessPercent", 100 * sum(excess) / sum(run -> run.optimum().orElse(0)));
        figures.put("meanExcess", sum(excess) / count(above));
        figures.put("greatestExcess", each(excess).max().orElse(0));
        figures.replaceAll((name, value) -> Double.isFinite(value) ? value : Double.valueOf(Double.NaN));
        return figures;
    }

    private double count(Predicate<Study.Result> test) {
        return (double) runs.stream().filter(test).count();
    }

    private DoubleStream each(ToDoubleFunction<Study.Result> figure) {
        return runs.stream().mapToDouble(figure);
    }

    private double sum(ToDoubleFunction<Study.Result> figure) {
        return each(figure).sum();
    }

    private double mean(ToDoubleFunction<Study.Result> figure) {
        return sum(figure) / runs.size();
    }
}
